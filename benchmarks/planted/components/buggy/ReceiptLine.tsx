import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  product: string;
  cents?: number;
}

const LINE_WIDTH = 40;

export function ReceiptLine({ product, cents = 0, ...panel }: Props) {
  const dots = '.'.repeat(LINE_WIDTH - product.length);
  return (
    <Panel {...panel}>
      <pre>
        {product}
        {dots}
        {cents / 100}
      </pre>
    </Panel>
  );
}
