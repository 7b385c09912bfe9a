// A crash's input and its bounds, as a baseline keeps them.
import type { Bounds } from '../../examine/bounds';
import { type Value, withEntry } from '../../values/value';
import { migrated, type SavedFailure, type StoredFailure, toStored } from './format';

const HALVES = ['props', 'update', 'data'] as const;
/** A baseline is read by people. */
const LONGEST_CHANGE = 2000;

/** What an input has in place of another's props or sources. `null`: it lacks that one. */
export type Changes = Partial<Record<(typeof HALVES)[number], Record<string, Value | null>>>;

export interface StoredBounds {
  /** Inputs that rendered, as changes to the one that crashed. */
  renders?: Changes[];
  /** For each union of literals that decides it, the members that did not render. */
  members?: Record<string, string[]>;
  /** The props that broke the first of `renders` when they changed. */
  props?: string[];
  /** Only switching something off ended it. */
  wide?: true;
}

/** What a search is given of an entry. */
export interface KnownInput extends StoredBounds {
  id: string;
  input: StoredFailure;
}

export function toStoredBounds(failure: SavedFailure, { renders, members, props, isWide }: Bounds): StoredBounds {
  const from = toStored(failure)?.sample;
  const all = renders.map((sample): Changes | undefined => {
    const to = toStored({ ...failure, sample })?.sample;
    const changes: Changes = {};
    for (const half of from && to ? HALVES : []) {
      const [old, next] = [new Map(from?.[half]?.entries), new Map(to?.[half]?.entries)];
      for (const key of new Set([...old.keys(), ...next.keys()]))
        if (JSON.stringify(old.get(key)) !== JSON.stringify(next.get(key)))
          changes[half] = { ...changes[half], [key]: next.get(key) ?? null };
    }
    return Object.keys(changes).length > 0 && JSON.stringify(changes).length <= LONGEST_CHANGE ? changes : undefined;
  });
  return {
    renders: all.filter((it) => it !== undefined),
    members: Object.keys(members).length > 0 ? members : undefined,
    props: all[0] && props,
    wide: isWide || undefined,
  };
}

export function withChanges(input: StoredFailure, changes: Changes): StoredFailure {
  const sample = { ...migrated(input).sample };
  for (const half of HALVES)
    for (const [key, value] of Object.entries(changes[half] ?? {}))
      sample[half] = withEntry(sample[half] ?? { kind: 'object', entries: [] }, key, value ?? undefined);
  return { ...input, sample };
}
