import { Panel, type PanelProps } from '../frames/Panel';

type Activity =
  | { type: 'joined'; team: string }
  | { type: 'commented'; excerpt: string }
  | { type: 'mentioned'; people: { handle: string }[] }
  | { type: 'left' };

function describe(activity: Activity) {
  switch (activity.type) {
    case 'joined':
      return `joined ${activity.team}`;
    case 'commented':
      return `said ${activity.excerpt}`;
    case 'mentioned':
      return `mentioned @${activity.people[0].handle}`;
    case 'left':
      return 'left';
  }
}

export function ActivityItem({ activity, ...panel }: PanelProps & { activity: Activity }) {
  return <Panel {...panel}>{describe(activity)}</Panel>;
}
