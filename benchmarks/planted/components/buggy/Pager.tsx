import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  page: number;
  pageCount: number;
  endNote?: { text: string };
}

export function Pager({ page, pageCount, endNote, ...panel }: Props) {
  if (pageCount <= 1) return null;
  return <Panel {...panel}>{page === pageCount ? endNote!.text : <button>Next</button>}</Panel>;
}
