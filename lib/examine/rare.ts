// Types allow more than a server sends or a caller passes. These values are rare, in props and in data alike.
import type { Rarity } from '../judge/evidence';
import type { Task } from '../platform/task';
import { dateAt, timeOf } from '../schema/kinds/built-ins';
import { isOddNumber } from '../schema/kinds/numbers';
import { primitive, type Value } from '../values/value';
import type { Change, Experiment, Part } from './experiment';

/** `twin` looks like `text` but is malformed. `names` only says which to try together, where several formats are meant. */
const FORMATS = [
  { text: '2024-01-15T12:00:00.000Z', twin: '2024-91-95T92:00:00.000Q', names: /date|time|at$/i },
  { text: 'USD', twin: 'U$D', names: /currency/i },
  { text: 'en', twin: 'e!', names: /locale|lang/i },
  { text: 'UTC', twin: 'U$C', names: /zone|tz/i },
  { text: 'https://example.com/a.png', twin: 'ht tps//example.com/a.png', names: /ur[li]|href|src/i },
  { text: '{}', twin: '}{', names: /json/i },
  { text: '#000000', twin: '?zzzzzz', names: /colou?r/i },
  // A key that a program joins from parts. Spaces and dots are left out, since people's names and files may lack those.
  { text: [...':/-_@|,#'].map((it) => `a${it}b${it}c${it}d`).join(''), twin: 'abcd', names: /^$/ },
] as const;

type Format = (typeof FORMATS)[number];

const MAX_PARTS = 24;

/** What a value shows by itself. Only an experiment shows that text is malformed. */
function rarityOf(value: Value): Rarity | undefined {
  if (Number.isNaN(timeOf(value))) return 'date';
  return value.kind === 'primitive' && typeof value.value === 'number' && isOddNumber(value.value)
    ? 'number'
    : undefined;
}

const usualFor = (part: Part): Change => [part, rarityOf(part.value) === 'date' ? dateAt(0) : primitive(1)];

export function isFreeText({ space }: Experiment, { value, schema }: Part): boolean {
  return (
    value.kind === 'primitive' && typeof value.value === 'string' && space.some(schema, ({ kind }) => kind === 'string')
  );
}

/** The parts where a format is meant: text of that format cures the crash, and its malformed twin does not. */
export function* malformedAmong(experiment: Experiment, parts: Part[], besides: Change[] = []): Task<Part[]> {
  const texts = parts.filter((part) => isFreeText(experiment, part)).slice(0, MAX_PARTS);
  if (texts.length === 0 || experiment.isHang) return [];
  const byName = (part: Part): Format => FORMATS.findLast(({ names }) => names.test(part.key ?? '')) ?? FORMATS[0];
  for (const formatOf of [byName, ...FORMATS.map((format) => () => format)]) {
    const cures = (spoilt?: Part): Task<boolean> => {
      const changes = texts.map((part): Change => [part, primitive(formatOf(part)[part === spoilt ? 'twin' : 'text'])]);
      return experiment.isCuredBy(experiment.varied(...besides, ...changes));
    };
    if (!(yield* cures())) continue;
    const malformed: Part[] = [];
    for (const part of texts) if (!(yield* cures(part)) && !experiment.isUnfinished) malformed.push(part);
    if (malformed.length > 0) return malformed;
    // Another text may have been the cure, as a name is that no longer matches a search.
    for (const part of texts) {
      const curesAlone = (text: string): Task<boolean> =>
        experiment.isCuredBy(experiment.varied(...besides, [part, primitive(text)]));
      const { text, twin } = formatOf(part);
      if (texts.length < 2 || !(yield* curesAlone(text))) continue;
      if (!(yield* curesAlone(twin)) && !experiment.isUnfinished) return [part];
    }
  }
  return [];
}

/**
 * The rare value that a crash needs among these parts. If `null` or nothing in its place fails alike, there is none, and
 * that sample becomes the experiment's.
 */
export function* rareAmong(experiment: Experiment, parts: Part[]): Task<Rarity | undefined> {
  const odd = parts.filter(({ value }) => rarityOf(value)).slice(0, MAX_PARTS);
  const isOdd = odd.length > 0 && (yield* experiment.isCuredBy(experiment.varied(...odd.map(usualFor))));
  const rare = isOdd ? odd : yield* malformedAmong(experiment, parts, odd.map(usualFor));
  for (const part of rare) {
    for (const nothing of [primitive(null), undefined]) {
      const others = odd.filter((it) => it !== part).map(usualFor);
      const run = yield* experiment.run(experiment.varied(...others, [part, nothing]));
      if (run?.identity !== experiment.failed.identity) continue;
      experiment.failed = { ...experiment.failed, ...run };
      return undefined;
    }
  }
  return rare[0] && (rarityOf(rare[0].value) ?? 'format');
}

/** Whether it needs two items of a list to share their id. The name only says which field to try. */
export function* needsSharedId(experiment: Experiment, parts: Part[]): Task<boolean> {
  const ids = parts.filter(
    (part) =>
      /^_?(?:uu)?id$/i.test(part.key ?? '') &&
      part.parent?.parent?.value.kind === 'array' &&
      isFreeText(experiment, part),
  );
  const cures = (idAt: (index: number) => string): Task<boolean> =>
    experiment.isCuredBy(experiment.varied(...ids.map((part, index): Change => [part, primitive(idAt(index))])));
  return ids.length > 1 && (yield* cures((index) => `id${index}`)) && !(yield* cures(() => 'id0'));
}
