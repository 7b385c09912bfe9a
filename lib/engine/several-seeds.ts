import type { Task } from '../platform/task';
import { depthOf, distinctFindings, totalsOf } from './combine';
import { compareFindings } from './findings';
import type { Finding, FuzzResult } from './result';
import { type Search, searchComponent } from './search';

/** A test's searches on consecutive seeds. It is red if any one of them alone would be. */
export function* searchOnSeeds(search: Search, seeds: number): Task<FuzzResult> {
  const identities = new Map<Finding, string>();
  const identityOf = (finding: Finding): string => identities.get(finding) as string;
  let result = yield* searchComponent({ ...search, identities });
  // Later searches also meet what this test's earlier ones have just saved.
  const saved = new Set(result.findings.filter((it) => it.saved).map(identityOf));
  const isOver = (): boolean => result.stoppedEarly === 'exhausted' || result.status === 'needs-setup';
  for (let index = 1; index < seeds && !isOver(); index++) {
    const seed = (result.seed + index) | 0;
    const settings = search.settings.seed === undefined ? search.settings : { ...search.settings, seed };
    const next = yield* searchComponent({ ...search, settings, defaultSeed: seed, identities });
    for (const finding of next.findings) if (!saved.has(identityOf(finding))) delete finding.saved;
    const status = result.status === 'failed' ? result.status : next.status;
    // While something is lacking, the other crashes of that search may come of it too.
    const found = [...result.findings, ...(next.status === 'needs-setup' ? [] : next.findings)];
    const findings =
      status === 'needs-setup' ? next.findings : distinctFindings(found, identityOf).sort(compareFindings);
    const joined = { ...result, ...totalsOf(result, next), status, findings };
    result = { ...joined, ...depthOf(joined, result, next) };
  }
  return result;
}
