import { sample, stringMatching, type Arbitrary, type Size } from 'fast-check';
import type { Schema, SchemaOf, StringShape } from '../schema';
import { FORMATS } from './formats';
import { memoized } from '../../platform/memoize';
import { simplerStrings } from './strings';

/** Which strings a string or template type allows. */
export interface TextRule {
  fits: (text: string) => boolean;
  /** Strings that fit, the simplest first. Empty if none could be found. */
  samples: string[];
}

const UNCONSTRAINED: TextRule = { fits: () => true, samples: ['', 'a'] };
const FALLBACKS = ['', 'a', 'A', '0', 'abc', 'ABC', '123', 'Abc123', 'Abcdef12!', 'a-b', 'a b'];

const constrainedRule = memoized((shape: SchemaOf<'string' | 'template'>): TextRule => {
  const fits = shape.kind === 'template' ? templateTest(shape.parts) : stringTest(shape);
  const found = [...new Set(shape.kind === 'template' ? templateSamples(shape.parts) : stringSamples(shape))].filter(
    fits,
  );
  const [shortest] = found.toSorted((a, b) => a.length - b.length);
  const isRigid = shape.kind === 'string' && FORMATS.get(shape.format ?? '')?.isRigid;
  return { fits, samples: shortest === undefined || isRigid ? found : [simplify(shortest, fits), ...found] };
});

export function textRule(shape: SchemaOf<'string' | 'template'>): TextRule {
  const free =
    shape.kind === 'string' && !shape.minLength && !shape.pattern && !shape.format && shape.maxLength === undefined;
  return free ? UNCONSTRAINED : constrainedRule(shape);
}

function simplify(text: string, fits: TextRule['fits']): string {
  for (const simpler of simplerStrings(text)) if (fits(simpler)) return simplify(simpler, fits);
  return text;
}

function compile({ pattern, patternFlags = '' }: StringShape): RegExp | undefined {
  if (pattern === undefined) return undefined;
  try {
    return new RegExp(pattern, patternFlags.replaceAll(/[gy]/g, ''));
  } catch {
    return /(?!)/; // Nothing fits a broken pattern, which leads to the note on types that cannot be built.
  }
}

function stringTest(shape: StringShape): TextRule['fits'] {
  const { minLength = 0, maxLength = Infinity } = shape;
  const pattern = compile(shape);
  const format = FORMATS.get(shape.format ?? '');
  return (text) =>
    text.length >= minLength &&
    text.length <= maxLength &&
    (pattern?.test(text) ?? true) &&
    (format?.fits(text) ?? true);
}

function stringSamples(shape: StringShape): string[] {
  const seeds = [...(FORMATS.get(shape.format ?? '')?.samples ?? []), ...matching(shape), ...FALLBACKS];
  const lengths = [shape.minLength, shape.maxLength].filter((it) => it !== undefined).filter((it) => it <= 10_000);
  const resized = lengths.flatMap((length) => seeds.map((seed) => seed.padEnd(length, seed.at(-1)).slice(0, length)));
  return [...seeds, ...resized];
}

function matching(shape: StringShape): string[] {
  const arbitrary = patternArbitrary(shape, 'small');
  return arbitrary ? samplesOf(arbitrary, 40) : [];
}

/** The same ones on every call. */
export function samplesOf<Type>(arbitrary: Arbitrary<Type>, numRuns: number): Type[] {
  return sample(arbitrary, { seed: 1, numRuns, examples: [], path: '' });
}

/** What fast-check cannot generate is dropped from the pattern, so the whole of it must still judge each string. */
export function patternArbitrary(shape: StringShape, size: Size): Arbitrary<string> | undefined {
  const pattern = compile(shape);
  if (!pattern) return undefined;
  const loosened = pattern.source.replaceAll(/\\b|\(\?<?[=!][^()]*\)/g, '');
  try {
    return stringMatching(new RegExp(loosened, pattern.flags.replaceAll(/[^su]/g, '')), { size });
  } catch {
    return undefined;
  }
}

type Part = string | Schema;

function partSamples(part: Part): string[] {
  if (typeof part === 'string') return [part];
  switch (part.kind) {
    case 'number':
      return ['1', '0', '-1', '0.5', '100'];
    case 'bigint':
      return part.digits ? [part.digits] : ['1', '0', '-1'];
    case 'boolean':
      return ['false', 'true'];
    case 'literal':
      return [String(part.value)];
    case 'undefined':
      return ['undefined'];
    case 'union':
      return part.members.flatMap(partSamples);
    case 'template':
      return textRule(part).samples;
    default:
      return ['a', '', 'A', '(', 'a b', '😀', ...(part.kind === 'string' ? textRule(part).samples : [])];
  }
}

function partFits(part: Part, text: string): boolean {
  if (typeof part === 'string') return part === text;
  if (part.kind === 'number') return text.trim() !== '' && Number.isFinite(Number(text));
  if (part.kind === 'bigint' && !part.digits) return /^(0|-?[1-9]\d*)$/.test(text);
  if (part.kind === 'union') return part.members.some((member) => partFits(member, text));
  if (part.kind === 'string' || part.kind === 'template') return textRule(part).fits(text);
  return part.kind === 'open' || partSamples(part).includes(text);
}

/** The first sample of each part, then one part varied at a time. */
function templateSamples(parts: Part[]): string[] {
  const choices = parts.map(partSamples);
  const firsts = choices.map((samples) => samples[0] ?? '');
  return choices.flatMap((samples, index) => samples.map((text) => firsts.with(index, text).join('')));
}

/** Splits as TypeScript does: a placeholder ends at the first match of the next text, or after one character. */
function templateTest(allParts: Part[]): TextRule['fits'] {
  const parts = allParts.filter((part) => part !== '');
  return (text) => {
    let at = 0;
    const matches = parts.every((part, index) => {
      const next = parts[index + 1];
      let end = at + 1;
      if (typeof part === 'string') end = at + part.length;
      else if (next === undefined) end = text.length;
      else if (typeof next === 'string')
        end = index + 2 === parts.length ? text.length - next.length : text.indexOf(next, at);
      const fits = end >= at && end <= text.length && partFits(part, text.slice(at, end));
      at = end;
      return fits;
    });
    return matches && at === text.length;
  };
}
