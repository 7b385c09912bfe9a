// Samples in which one source takes a new value while the component is mounted, or a callback returns as a prop.
import { fieldPlace, ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import { fits } from '../schema/fit/deviation';
import { sitesOf } from '../schema/fit/sites';
import type { Field, Schema } from '../schema/schema';
import { fieldNamed, type Space } from '../schema/space';
import { callbackAt, changedSource, changeOf, feedbackOf, isChange, keyOfSource, wholeOf } from '../schema/whole';
import { type Feedback, linkOf } from '../values/feedback';
import { sameValue } from '../values/key';
import { pick, type Random } from '../values/random';
import { replaceAt } from '../values/tree';
import { arrayOf, entryOf, objectOf, primitive, type Value, withEntry } from '../values/value';
import { type Sample, sampleKey } from './sample';

interface Named {
  label: string;
}

const ATTEMPTS_PER_CHANGE = 4;

export const isLive = (label: string): boolean => isChange(label) || callbackAt(label) !== undefined;

export const hasChange = ({ data }: Sample): boolean => !!data?.entries.some(([label]) => isChange(label));

/** Also without feedback. */
export function withoutChange(sample: Sample): Sample {
  return { ...sample, data: sample.data && objectOf(sample.data.entries.filter(([label]) => !isLive(label))) };
}

/** The new values are there from the start. */
export function withEarlyChange(sample: Sample): Sample {
  const changes = sample.data?.entries.filter(([label]) => isLive(label)) ?? [];
  return changes.reduce((so, [label, value]) => giving(so, changedSource(label), value), withoutChange(sample));
}

function giving(sample: Sample, label: string, value: Value): Sample {
  return { ...sample, data: withEntry(sample.data ?? objectOf([]), label, value) };
}

const changing = (sample: Sample, label: string, from: Value, to: Value): Sample =>
  giving(giving(sample, label, from), changeOf(label), to);

function fieldOf(space: Space, label: string): Field | undefined {
  const [shape] = space.members(space.model.root);
  return shape?.kind === 'object' ? fieldNamed(shape, keyOfSource(changeOf(label))) : undefined;
}

const isFlag = (it: Schema): boolean => it.kind === 'boolean' || (it.kind === 'literal' && it.value === true);

/** Each source that is a flag, switched on and switched off. */
export function flagFlips(space: Space, { props, data }: Sample, sources: Named[]): Sample[] {
  const flags = sources.filter(({ label }) => {
    const field = fieldOf(space, label);
    return field && space.members(field.schema).some(isFlag);
  });
  // Each has one turn before any has two, and the first starts from what the run had.
  return [false, true].flatMap((isBack) =>
    flags.map(({ label }) => {
      const held = data && entryOf(data, label);
      const from = sameValue(held, primitive(true)) !== isBack;
      return changing({ props, data }, label, primitive(from), primitive(!from));
    }),
  );
}

/** Those of the samples that give each prop its first value, under a caller that feeds back in this way. */
export function withFeedback(samples: Sample[], feedback: Feedback): Sample[] {
  const links = Object.entries(feedback);
  return samples
    .filter(({ props }) => links.every(([, text]) => entryOf(props, linkOf(text)?.prop ?? '')))
    .map(({ props, data }) =>
      links.reduce<Sample>((so, [name, text]) => giving(so, feedbackOf(name), primitive(text)), { props, data }),
    );
}

/** The value with a list cut short or emptied, or with a flag flipped. The outermost come first. */
function editsOf(space: Space, sample: Sample, label: string, from: Value): Value[][] {
  const key = keyOfSource(label);
  const whole = wholeOf(giving(sample, label, from));
  const at = whole.entries.findIndex(([name]) => name === key);
  const [lists, flags]: [Value[], Value[]] = [[], []];
  for (const { path, value } of sitesOf(space, whole).filter((site) => site.path[0] === at)) {
    const edited = (next: Value): Value => entryOf(replaceAt(whole, path, next), key) as Value;
    if (value.kind === 'primitive' && typeof value.value === 'boolean') flags.push(edited(primitive(!value.value)));
    if (value.kind !== 'array' || value.items.length === 0 || lists.length > 0) continue;
    for (const length of new Set([1, 0])) lists.push(edited(arrayOf(value.items.slice(0, length))));
  }
  return [lists, flags];
}

/** A list shrinks, a flag inside a value flips, or the value becomes that of another run. `passed` keep their events. */
export function otherChanges(
  space: Space,
  passed: Sample[],
  sources: Named[],
  random: Random,
  count: number,
): Sample[] {
  const plausibles = new PlausibleValues(space, random, { fill: 1, flags: 0.5 });
  const samples = new Map<string, Sample>();
  for (let turn = 0; samples.size < count && turn < count * ATTEMPTS_PER_CHANGE; turn++) {
    const { label } = sources[turn % sources.length] as Named;
    const field = fieldOf(space, label);
    if (!field || space.members(field.schema).every(isFlag)) continue;
    const valueIn = ({ data }: Sample): Value =>
      (data && entryOf(data, label)) ?? plausibles.value(field.schema, fieldPlace(ROOT, field));
    // The runs that showed most are first, and those that pressed something have more to lose.
    const rich = passed.slice(0, Math.ceil(passed.length / 2));
    const pressed = passed.filter(({ steps }) => steps);
    const base = pick(random, pressed.length > 0 && random.nextInt(0, 3) > 0 ? pressed : rich);
    const from = valueIn(base);
    const [lists = [], flags = []] = editsOf(space, base, label, from);
    const ways = [lists, lists, flags, [valueIn(pick(random, passed))]].filter((it) => it.length > 0);
    const to = pick(random, pick(random, ways));
    const sample = changing(base, label, from, to);
    const isChanged = !sameValue(from, to) && fits(space, field.schema, from) && fits(space, field.schema, to);
    if (isChanged) samples.set(sampleKey(sample), sample);
  }
  return [...samples.values()];
}
