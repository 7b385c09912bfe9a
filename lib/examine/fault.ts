import { packageOf } from '../platform/package-name';
import { readFaultFacts } from '../read/typescript/index';
import type { Operand, Origin } from '../read/typescript/project/facts';
import { componentFrames, framesOf } from '../render/errors/frames';
import { messageOf, nameOf } from '../values/print/thrown';

const MAX_FRAMES = 4;

/** One position holds a read, a call and what the call throws. The engine's words only say which of them to follow. */
function operandOf(error: unknown): Operand {
  const message = messageOf(error);
  if (nameOf(error) === 'ReferenceError') return 'name';
  if (/ is not a (?:function|constructor)/.test(message)) return 'callee';
  return /^Cannot (?:read|set|destructure)| is not iterable/.test(message) ? 'holder' : 'input';
}

/** Where the value that a crash tripped over, or refused, comes from. Nothing if no code of the project's can be read for it. */
export function originsOf(error: unknown): Origin[] | undefined {
  const frames = componentFrames(error);
  const start = frames.findIndex(({ file }) => !packageOf(file));
  const isInnermost = start === 0 && framesOf(error)[0]?.file === frames[0]?.file;
  let origins: Origin[] | undefined;
  let isRefused = false;
  for (const frame of start < 0 ? [] : frames.slice(start, start + MAX_FRAMES)) {
    const passed = origins?.filter(({ kind }) => kind === 'parameter');
    const others = origins?.filter(({ kind }) => kind !== 'parameter') ?? [];
    // A package has called the project's function, with a theme or a state of its own.
    if (packageOf(frame.file)) return [...others, ...(passed ?? []).map((it): Origin => ({ ...it, kind: 'hook' }))];
    const facts = readFaultFacts(frame, passed ? 'passed' : isInnermost ? operandOf(error) : 'input');
    if (!facts || (passed?.length === 0 && !facts.asserts)) break;
    isRefused ||= facts.refuses;
    const isKey = isRefused || passed?.some((it) => it.isKey);
    origins = [...others, ...facts.origins.map((it) => ({ ...it, isKey: it.isKey || isKey }))];
  }
  return origins;
}
