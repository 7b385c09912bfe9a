import { rootSite, childSites, type Site } from '../../schema/fit/sites';
import { innerSchemas } from '../../schema/map-schema';
import type { Space } from '../../schema/space';
import { isRecording, noted } from '../../platform/basis';
import { readEntry, removeEntry, writeEntry } from '../../platform/cache';
import { primitiveSource } from '../../values/key';
import { descendantsOf, mapChildren } from '../../values/tree';
import { type Entry, type Maker, objectOf, type ObjectValue, type Primitive, type Value } from '../../values/value';
import { mapValues, mapWholes, type Sample, valuesOf } from '../../search/sample';

const AREA = 'failures';
const VERSION = 2;

/** Whose failures these are. */
export interface SavedKey {
  /** A file of the project. */
  near: string;
  key: string;
}

/** A failing input, and how far it strayed from the types of its day. */
export interface SavedFailure {
  sample: Sample;
  deviation: number;
}

/** As the format names its fields. */
export interface StoredFailure {
  sample: Sample;
  strain: number;
}

function canBeSaved({ sample }: SavedFailure): boolean {
  return valuesOf(sample)
    .flatMap(descendantsOf)
    .every((node) => node.kind !== 'given' || node.recipe);
}

/** JSON has no `undefined`, `NaN`, `-0` or `bigint`, so each primitive is kept as its source text. */
function encode(value: Value): Value {
  if (value.kind === 'primitive') return { kind: 'primitive', value: primitiveSource(value.value) };
  if (value.kind === 'instance' && value.maker)
    return { kind: 'instance', of: value.of, args: value.args.map(encode) } as Value;
  return value.kind === 'given' ? ({ kind: 'given', recipe: value.recipe } as Value) : mapChildren(value, encode);
}

function parsePrimitive(text: string): Primitive {
  if (text === 'undefined') return undefined;
  if (/^-?\d+n$/.test(text)) return BigInt(text.slice(0, -1));
  return /^("|true|false|null)/.test(text) ? JSON.parse(text) : Number(text);
}

function decode(value: Value, makers: ReadonlyMap<string, Maker>): Value {
  if (value.kind === 'primitive') return { kind: 'primitive', value: parsePrimitive(String(value.value)) };
  const isCall = value.kind === 'instance' && value.of.includes('(');
  // The text of a saved call is never run. It only names one that the types make today.
  const maker = isCall ? makers.get(value.of) : undefined;
  if (value.kind === 'given' || (isCall && !maker))
    return { ...value, kind: 'given', make: () => undefined, supplier: {} };
  return mapChildren(maker ? ({ ...value, maker } as Value) : value, (child) => decode(child, makers));
}

function makersIn({ model }: Space): Map<string, Maker> {
  const makers = new Map<string, Maker>();
  const pending = new Set([model.root, ...Object.values(model.definitions)]);
  for (const schema of pending) {
    if (schema.kind === 'call') makers.set(schema.of, schema.maker);
    for (const inner of schema.kind === 'checked' ? [schema.inner] : innerSchemas(schema)) pending.add(inner);
  }
  return makers;
}

/** Draws the user's own values again, from whatever supplies them now. */
function resupply(space: Space, site: Site): Value {
  const { value, schema } = site;
  if (value.kind === 'given') {
    const supplier = space.members(schema).find((member) => member.kind === 'supplied');
    return supplier?.supply(value.recipe ?? []) ?? value;
  }
  const sites = childSites(space, site);
  return mapChildren(value, (child, index) => (sites[index] ? resupply(space, sites[index]) : child));
}

/** Version 1 kept the data among the props, and again in the update, under keys that start with a NUL. */
export function migrated({ sample, strain }: StoredFailure): StoredFailure {
  const isData = ([key]: Entry): boolean => key.startsWith('\0');
  const data = sample.props.entries.filter(isData).map(([key, value]): Entry => [key.slice(1), value]);
  if (data.length === 0) return { sample, strain };
  const own = mapValues(sample, (values) => ({ ...values, entries: values.entries.filter((it) => !isData(it)) }));
  return { sample: { ...own, data: objectOf(data) }, strain };
}

/** From either version. */
export function fromStored(space: Space, stored: StoredFailure): SavedFailure {
  const { sample, strain } = migrated(stored);
  const makers = makersIn(space);
  const restored = (whole: ObjectValue): ObjectValue =>
    resupply(space, rootSite(space, decode(whole, makers))) as ObjectValue;
  return { sample: mapWholes(sample, restored), deviation: strain };
}

/** Nothing for an input that holds a value of the user's which cannot be made again. */
export function toStored(failure: SavedFailure): StoredFailure | undefined {
  if (!canBeSaved(failure)) return undefined;
  return { sample: mapValues(failure.sample, (values) => encode(values) as ObjectValue), strain: failure.deviation };
}

function readStored({ near, key }: SavedKey): StoredFailure[] {
  const data = readEntry(near, AREA, key) as { version?: number; failures: StoredFailure[] } | undefined;
  return data?.version === 1 || data?.version === VERSION ? data.failures : [];
}

/** The next search starts from these, so it goes the same way only while they are as this one left them. */
export function noteSaved({ near, key }: SavedKey): void {
  if (isRecording()) noted(['saved', [near, AREA, key]], readEntry(near, AREA, key));
}

export function readSaved(space: Space, key: SavedKey): SavedFailure[] {
  return readStored(key).map((stored) => fromStored(space, stored));
}

/** The sources of data that the saved failures, and these others, give a value. */
export function sourcesIn(key: SavedKey | undefined, others: StoredFailure[]): string[] {
  const all = [...(key ? readStored(key) : []), ...others];
  return all.flatMap((stored) => migrated(stored).sample.data?.entries.map(([label]) => label) ?? []);
}

export function writeSaved({ near, key }: SavedKey, all: SavedFailure[]): void {
  const failures = all.flatMap((failure) => toStored(failure) ?? []);
  if (failures.length > 0) writeEntry(near, AREA, key, { version: VERSION, failures });
  else removeEntry(near, AREA, key);
}
