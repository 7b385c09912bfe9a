import { isValid } from '../shared/findings.mjs';

/** In the order of preference. The first two are "found". */
export const OUTCOMES = ['failure', 'latent', 'warning', 'set-up', 'shallow', 'missed'];

const isOrdinary = (finding) => finding.input === 'ordinary' && isValid(finding);

const FRAME = /([^\s(]+):(\d+):\d+\)?$/gm;

/** The line of the innermost frame in this file. */
function lineIn(file, { location, error }) {
  if (location?.file === file) return location.line;
  return Number([...error.stack.matchAll(FRAME)].find(([, name]) => name === file)?.[2]);
}

/**
 * What a scan made of a mutant. A finding counts only if it is thrown in the code that the guard protected, and the scan
 * of the unchanged file has no such error on that line.
 */
export function outcomeOf({ file, lines: [first, last] }, results, unchanged) {
  const own = results.filter((result) => result.file === file);
  const before = unchanged.filter((result) => result.file === file).flatMap(({ findings }) => findings);
  const isOld = (finding) =>
    before.some(
      (old) =>
        lineIn(file, old) === lineIn(file, finding) &&
        old.error.name === finding.error.name &&
        // A crash on props of a wrong type is not the one that valid props now cause.
        (isOrdinary(old) || !isOrdinary(finding)),
    );
  const seen = own.flatMap(({ status, findings }) =>
    findings
      .filter((finding) => lineIn(file, finding) >= first && lineIn(file, finding) <= last && !isOld(finding))
      .map((finding) => {
        const verdict = finding.latent ? 'latent' : finding.severity === 'error' ? 'failure' : 'warning';
        return {
          outcome: status === 'needs-setup' ? 'set-up' : verdict,
          rule: finding.rule,
          why: finding.reason ?? finding.latent ?? finding.caller?.reason,
        };
      }),
  );
  const [best] = seen.toSorted((a, b) => OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome));
  if (best) return best;
  if (own.some(({ status }) => status === 'needs-setup')) return { outcome: 'set-up' };
  return { outcome: own.some(({ shallow }) => shallow) ? 'shallow' : 'missed' };
}

/** How many guards each rule kept from failing the scan, the most first. One that made no finding goes by its outcome. */
export function missesByRule(judged) {
  const counts = new Map();
  for (const { outcome, rule = `no finding (${outcome})` } of judged) {
    if (outcome !== 'failure') counts.set(rule, (counts.get(rule) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** Groups mutants for one scan each. In a group, none is in a file that another's file renders, however indirectly. */
export function roundsOf(mutants, renders) {
  const reach = (file) => {
    const found = new Set([file]);
    for (const next of found) for (const rendered of renders[next] ?? []) found.add(rendered);
    return found;
  };
  const reached = new Map(mutants.map(({ file }) => [file, reach(file)]));
  const meet = (a, b) => reached.get(a.file).has(b.file) || reached.get(b.file).has(a.file);
  const rounds = [];
  for (const mutant of mutants) {
    const round = rounds.find((others) => !others.some((other) => meet(mutant, other)));
    if (round) round.push(mutant);
    else rounds.push([mutant]);
  }
  return rounds;
}

/** With as many lines as before, so that the two scans can be compared. */
export function mutated(source, { start, end, text }) {
  return source.slice(0, start) + text + source.slice(start, end).replaceAll(/[^\n]/g, '') + source.slice(end);
}
