import type { Model } from '../../schema/schema';
import { realFs } from '../../platform/built-in-modules';
import { packageOf } from '../../platform/package-name';
import { wrappersOf } from './from-value';
import { exportsOf, isProjectSource } from './loaded-modules';
import { ask, host } from './outside';
import type { Candidate } from './protocol';

/** A barrel or two may export the same value, and one of them may have lost its type. */
const MAX_EXPORTS_TRIED = 4;

/** What a value shows of its declaration. */
interface Likeness {
  /** The name of the function inside any `memo` and `forwardRef`. */
  name: string;
  displayName?: string;
  file?: string;
  text: string;
}

function evidenceOf(component: unknown): Likeness | undefined {
  const layers = wrappersOf(component);
  const fn = layers.at(-1);
  if (typeof fn !== 'function') return undefined;
  const displayName = layers.find((layer) => layer.displayName)?.displayName;
  return {
    name: String((fn as Function).name),
    displayName: typeof displayName === 'string' ? displayName : undefined,
    file: host().fileOf(fn),
    text: Function.prototype.toString.call(fn),
  };
}

function fits(candidate: Candidate, { name, displayName, file, text }: Likeness): boolean {
  if (candidate.words) {
    // Compilers name an anonymous function after where it stands, and number a name that would shadow another.
    const names = [name, name.replace(/^_|\d$/g, ''), /^_?default$|_default(?:_export__)?_*$/.test(name) ? '' : name];
    return (
      (file === undefined || file.replaceAll('\\', '/') === candidate.file) &&
      names.some((known) => candidate.names.includes(known)) &&
      candidate.words.every((word) => text.includes(word))
    );
  }
  // Without a function in view, a name is evidence only inside the package that declares it.
  const owner = packageOf(candidate.file);
  if (!owner || !file || owner !== packageOf(file)) return false;
  return candidate.names.includes(displayName?.split(/[/.]/).at(-1) ?? name);
}

/** The only one that fits, or the one whose words include those of all the others. */
function best<Match extends Candidate>(matches: Match[]): Match | undefined {
  return matches.find((match) =>
    matches.every(
      ({ identity, words }) =>
        identity === match.identity ||
        (words &&
          match.words &&
          words.length < match.words.length &&
          words.every((word) => match.words?.includes(word))),
    ),
  );
}

/**
 * Finds the declaration of a component that reached us through a variable: as the very value that a module exports, or
 * else among the components that `files` mention. In doubt it finds nothing, rather than another component's types.
 */
export function matchValue(component: unknown, files: string[]): Model | undefined {
  if (Object(component) !== component) return undefined;
  for (const { file, name, members } of exportsOf(component).slice(0, MAX_EXPORTS_TRIED)) {
    if (!realFs.existsSync(file)) continue;
    const model = ask({ about: 'model', file, subject: { kind: 'export', name, members } });
    if (model.source !== 'none') return model;
  }
  const evidence = evidenceOf(component);
  if (!evidence) return undefined;
  const sources = [...new Set([...files, evidence.file ?? ''])].filter(
    (file) => isProjectSource(file) && realFs.existsSync(file),
  );
  const match = best(
    sources.flatMap((mentionedIn) =>
      ask({ about: 'candidates', file: mentionedIn })
        .filter((candidate) => fits(candidate, evidence))
        .map((candidate) => ({ ...candidate, mentionedIn })),
    ),
  );
  return match && ask({ about: 'model', file: match.mentionedIn, subject: match.subject });
}
