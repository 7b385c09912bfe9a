import { Panel, type PanelProps } from '../frames/Panel';

interface Dialect {
  delimiter: string;
  header: boolean;
  maxRows: number;
}

const DEFAULTS: Dialect = { delimiter: ',', header: true, maxRows: 5 };

export function CsvPreview({ dialect, ...panel }: PanelProps & { dialect?: Partial<Dialect> }) {
  const { delimiter, header, maxRows } = { ...DEFAULTS, ...dialect };
  return (
    <Panel {...panel}>
      {maxRows} rows split on {delimiter.trim() || 'space'}
      {header && ', with a header'}
    </Panel>
  );
}
