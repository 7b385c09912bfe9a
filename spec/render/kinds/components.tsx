// For each kind of crash that a first render hides: a component that has it, and its corrected twin.
import React, { Component, lazy, Suspense, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';

interface Labelled {
  title?: string;
  compact?: boolean;
}

interface StepsProps extends Labelled {
  steps: string[];
}

function useFirstStep(focus: (step: HTMLElement | null) => void) {
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => focus(list.current!.querySelector('li')), [focus]);
  return list;
}

const stepItems = (steps: string[]) => steps.map((step, index) => <li key={index}>{step}</li>);

export const Wizard = ({ steps, title }: StepsProps) => (
  <ol title={title} ref={useFirstStep((step) => step!.scrollIntoView())}>
    {stepItems(steps)}
  </ol>
);
export const FixedWizard = ({ steps, title }: StepsProps) => (
  <ol title={title} ref={useFirstStep((step) => step?.scrollIntoView())}>
    {stepItems(steps)}
  </ol>
);

interface TooltipProps extends Labelled {
  open: boolean;
}

function useWidth(open: boolean, measure: (bubble: HTMLElement | null) => number) {
  const bubble = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => setWidth(measure(bubble.current)), [measure]);
  return open && <b ref={bubble} style={{ left: -width / 2 }} />;
}

export const Tooltip = ({ open }: TooltipProps) => useWidth(open, (bubble) => bubble!.offsetWidth);
export const FixedTooltip = ({ open }: TooltipProps) => useWidth(open, (bubble) => bubble?.offsetWidth ?? 0);

interface FieldProps extends Labelled {
  onReady?: (input: HTMLInputElement) => void;
}

export const Field = ({ onReady, title }: FieldProps) => (
  <input title={title} ref={(it) => void (it && onReady!(it))} />
);
export const FixedField = ({ onReady }: FieldProps) => <input ref={(it) => void (it && onReady?.(it))} />;

interface TrackerProps extends Labelled {
  pages: string[];
}

export class Tracker extends Component<TrackerProps> {
  componentDidMount() {
    document.title = this.props.pages.at(-1)!.trim();
  }
  render() {
    return <h1>{this.props.title}</h1>;
  }
}
export class FixedTracker extends Tracker {
  componentDidMount() {
    document.title = this.props.pages.at(-1)?.trim() ?? '';
  }
}

interface PollerProps extends Labelled {
  paused?: boolean;
}

function useSubscription(paused: boolean | undefined, end: (subscription?: AbortController) => void) {
  useEffect(() => {
    const subscription = paused ? undefined : new AbortController();
    return () => end(subscription);
  }, [paused, end]);
  return <output />;
}

const abort = (subscription?: AbortController) => subscription!.abort();
export const Poller = ({ paused }: PollerProps) => useSubscription(paused, abort);
export const FixedPoller = ({ paused }: PollerProps) => useSubscription(paused, (it) => it?.abort());

interface DialogProps extends Labelled {
  open?: boolean;
  actions: string[];
}

const Primary = ({ label }: { label: string }) => <button>{label.toUpperCase()}</button>;
export const Dialog = ({ open, actions }: DialogProps) =>
  open && createPortal(<Primary label={actions[0]} />, document.body);
export const FixedDialog = ({ open, actions }: DialogProps) =>
  open && createPortal(<Primary label={actions[0] ?? 'OK'} />, document.body);

export function Segments({ steps }: StepsProps) {
  const id = useRef('segments');
  if (steps.length === 0) return null;
  const [active] = useState(0);
  return <p id={id.current}>{steps[active]}</p>;
}
export function FixedSegments({ steps }: StepsProps) {
  const [active] = useState(0);
  return steps.length > 0 && <p>{steps[active]}</p>;
}

export function History({ steps }: StepsProps) {
  const [latest] = useState(steps.length - 1);
  return latest >= 0 && <p>{steps[latest].trim()}</p>;
}
export function FixedHistory({ steps }: StepsProps) {
  const [latest] = useState(steps.length - 1);
  return latest >= 0 && <p>{steps[latest]?.trim()}</p>;
}

interface RowProps extends Labelled {
  onDelete?: () => void;
}

function ConfirmingRow({ title, onConfirm }: { title?: string; onConfirm: () => void }) {
  const [asking, setAsking] = useState(false);
  return (
    <p>
      <input defaultValue={title} onChange={() => {}} />
      <button name="delete" onClick={() => setAsking(true)} />
      {asking && <button name="confirm" onClick={onConfirm} />}
    </p>
  );
}
export const Row = ({ title, onDelete }: RowProps) => <ConfirmingRow title={title} onConfirm={() => onDelete!()} />;
export const FixedRow = ({ title, onDelete }: RowProps) => (
  <ConfirmingRow title={title} onConfirm={() => onDelete?.()} />
);

const Summary = lazy(async () => ({ default: ({ first }: { first: string }) => <p>{first.trim()}</p> }));
export const Report = ({ steps }: StepsProps) => <Suspense fallback="…">{<Summary first={steps[0]} />}</Suspense>;
export const FixedReport = ({ steps }: StepsProps) => (
  <Suspense fallback="…">{<Summary first={steps[0] ?? ''} />}</Suspense>
);

interface InboxProps extends Labelled {
  subjects: Promise<string[]>;
}

export const Inbox = ({ subjects }: InboxProps) => <p>{React.use(subjects)[0].trim()}</p>;
export const FixedInbox = ({ subjects }: InboxProps) => <p>{React.use(subjects)[0]?.trim()}</p>;

export const Digest = async ({ subjects }: InboxProps) => <p>{(await subjects)[0].trim()}</p>;
export const FixedDigest = async ({ subjects }: InboxProps) => <p>{(await subjects)[0]?.trim()}</p>;

interface FeedProps extends Labelled {
  load: () => Promise<string[]>;
}

function useLoaded<Value>(load: () => Promise<string[]>, pick: (items: string[]) => Value) {
  const [value, setValue] = useState<Value>();
  useEffect(() => void load().then((items) => setValue(pick(items))), [load]);
  return value;
}
export const Feed = ({ load }: FeedProps) => <p>{useLoaded(load, (items) => items)?.[0].trim()}</p>;
export const FixedFeed = ({ load }: FeedProps) => <p>{useLoaded(load, (items) => items)?.[0]?.trim()}</p>;
export const Headline = ({ load }: FeedProps) => <p>{useLoaded(load, (items) => items[0].trim())}</p>;
export const FixedHeadline = ({ load }: FeedProps) => <p>{useLoaded(load, (items) => items[0]?.trim())}</p>;

interface ToastProps extends Labelled {
  autoHide?: boolean;
  onClose?: () => void;
}

function useAutoHide(enabled: boolean | undefined, hide: () => void) {
  useEffect(() => {
    const timer = enabled ? setTimeout(hide, 4000) : undefined;
    return () => clearTimeout(timer);
  }, [enabled, hide]);
  return <p role="status" />;
}
export const Toast = ({ autoHide, onClose }: ToastProps) => useAutoHide(autoHide, () => onClose!());
export const FixedToast = ({ autoHide, onClose }: ToastProps) => useAutoHide(autoHide, () => onClose?.());

interface GridProps {
  columns: 0 | 2 | 3;
  title?: string;
}

export function Grid({ columns }: GridProps) {
  let rows = 0;
  for (let cell = 0; cell < 12; cell += columns) rows = (rows + 1) % 1000;
  return <p>{rows}</p>;
}
export const FixedGrid = ({ columns }: GridProps) => <Grid columns={columns || 2} />;

interface FilterProps {
  tags?: string[];
}

const NO_TAGS: string[] = [];
export function Filter({ tags = [] }: FilterProps) {
  const [chosen, setChosen] = useState<string[]>([]);
  useEffect(() => setChosen(tags.filter(Boolean)), [tags]);
  return <p>{chosen.length}</p>;
}
export const FixedFilter = ({ tags = NO_TAGS }: FilterProps) => <Filter tags={tags} />;

export function Strict({ steps }: StepsProps) {
  if (steps.length === 0) throw undefined;
  return <ol>{stepItems(steps)}</ol>;
}
export const FixedStrict = ({ steps }: StepsProps) => steps.length > 0 && <Strict steps={steps} />;

const middleOf = (items: string[], base: (length: number) => boolean): string =>
  base(items.length) ? items.join() : middleOf(items.slice(1, -1), base).trim();
export const Median = ({ steps }: StepsProps) => <p>{middleOf(steps, (length) => length === 1 || length === 2)}</p>;
export const FixedMedian = ({ steps }: StepsProps) => <p>{middleOf(steps, (length) => length <= 2)}</p>;

export const Tags = ({ steps }: StepsProps) => (
  <ul>
    {steps.map((step) => (
      <li key={step}>{step}</li>
    ))}
  </ul>
);
export const FixedTags = ({ steps }: StepsProps) => <ul>{stepItems(steps)}</ul>;

interface ScoresProps extends Labelled {
  scores: (1 | 2 | 3)[];
}

const mean = (scores: number[]) => scores.reduce((sum, score) => sum + score, 0) / scores.length;
export const Average = ({ scores }: ScoresProps) => <p>Average: {mean(scores)}</p>;
export const FixedAverage = ({ scores }: ScoresProps) => <p>Average: {scores.length > 0 ? mean(scores) : '–'}</p>;

export const Ranking = ({ scores }: ScoresProps) => <p>{scores.sort().join()}</p>;
export const FixedRanking = ({ scores }: ScoresProps) => <p>{[...scores].sort().join()}</p>;

export const Heading = (props: Labelled) => <h1>{props.compact ? (props as any).shortTitle : props.title}</h1>;
export const FixedHeading = (props: Labelled) => <h1>{props.compact ? props.title?.slice(0, 9) : props.title}</h1>;
