import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  reviews: { author: string; stars: number }[];
}

export function AverageRating({ reviews, ...panel }: Props) {
  const total = reviews.map((review) => review.stars).reduce((sum, stars) => sum + stars);
  return <Panel {...panel}>{(total / reviews.length).toFixed(1)} out of 5</Panel>;
}
