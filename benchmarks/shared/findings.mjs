import path from 'node:path';

const POSITION = /^\s+at (?:.*? \()?(?!node:)([^()]+?):(\d+):(\d+)\)?$/gm;

/** Where a failure was thrown. This does not use fuzz-prop's own idea of "the same failure", which is under test. */
export function placeOf({ phase, error }) {
  if (phase === 'hang') return 'a hang';
  const frames = [...String(error?.stack).matchAll(POSITION)].map(([, file, line, column]) => ({
    file: path.relative('.', file).replace(/^node_modules\//, ''),
    position: `${line}:${column}`,
  }));
  if (frames.length === 0) return 'an unknown place';
  if (!/Maximum call stack size/.test(error.message)) return `${frames[0].file}:${frames[0].position} (${error.name})`;
  // The stack runs out at any line of the recursion, or of something that it calls, so go by the commonest file.
  const count = (file) => frames.filter((frame) => frame.file === file).length;
  return `${frames.toSorted((a, b) => count(b.file) - count(a.file))[0].file} (stack overflow)`;
}

/** Whether the types allow its input. A guess is measured as ordinary, but no type promised it. */
export const isValid = ({ input, rule }) => input !== 'invalid' && rule !== 'guess' && rule !== 'possible-guess';

export function firstLineOf(error) {
  return (error?.message === undefined ? String(error) : `${error.name}: ${String(error.message).trim()}`).split(
    '\n',
  )[0];
}

/** Calls a caller file's `check`, and returns its result as JSON. `judge` adds fields to each finding. */
export async function checkAndSummarise({ check }, seed, judge = () => ({})) {
  const start = performance.now();
  const { status, source, numRuns, shrinkRuns, stoppedEarly, notes, findings } = await check(seed);
  return {
    ms: Math.round(performance.now() - start),
    status,
    source,
    numRuns,
    shrinkRuns,
    stoppedEarly,
    notes: notes.map(({ code, message }) => `${code}: ${message}`),
    findings: findings.map((finding) => {
      const { jsx, updateJsx, steps, input, rule, phase, unshrunk, error } = finding;
      const described = { error: firstLineOf(error), place: placeOf(finding) };
      return { jsx, updateJsx, steps, input, rule, phase, unshrunk, ...described, ...judge(finding) };
    }),
  };
}
