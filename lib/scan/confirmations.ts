import { causeOf, sharedCauseOf } from '../judge/same-failure';
import type { StoredFailure } from '../engine/saved/format';
import type { JsonFinding, JsonResult } from '../report/json';
import { fails, setupKeyOf, setupErrorOf } from '../report/overview';

const UNCONFIRMED = {
  code: 'unconfirmed',
  message: 'The scan ended before it ran this file alone, so the cause may be something that another file left behind.',
};

const keyOf = (result: JsonResult): string => `${result.export} ${result.file}`;

/** Of the reasons for which it fails, those that something left behind by another file could explain. */
function causesOf(result: JsonResult): string[] {
  const { status, aborted, findings } = result;
  if (!fails(result) || aborted?.reason === 'cannot-generate') return [];
  if (status === 'needs-setup' || aborted)
    return [JSON.stringify([setupKeyOf(result), aborted ? '' : setupErrorOf(result).location])];
  return findings
    .filter(({ severity, known }) => severity === 'error' && !known)
    .map((finding) => sharedCauseOf(finding, keyOf(result)));
}

/** A scan's results. One that fails the scan from a shared environment is in doubt until its cause has been seen alone. */
export class Confirmations {
  private readonly byExport = new Map<string, JsonResult>();
  private readonly shared = new Set<string>();
  private readonly confirmed = new Set<string>();
  private readonly doubted = new Set<string>();
  /** Whether a result has changed since `results` was last read. */
  hasNews = false;

  /** `mindsWarnings`: a crash that only warns may yet fail, as a new one does. */
  constructor(private readonly mindsWarnings = false) {}

  get results(): JsonResult[] {
    this.hasNews = false;
    return [...this.byExport.values()];
  }

  /** For a scan that was stopped. */
  get partialResults(): JsonResult[] {
    return this.results.map((it) => (this.doubtsOn(it).length > 0 ? { ...it, notes: [...it.notes, UNCONFIRMED] } : it));
  }

  add(result: JsonResult, isShared: boolean): void {
    const [key, causes] = [keyOf(result), causesOf(result)];
    const first = this.byExport.get(key);
    this.shared[isShared ? 'add' : 'delete'](key);
    if (!isShared) for (const cause of causes) this.confirmed.add(cause);
    const isGone = (old: JsonFinding): boolean =>
      old.input !== 'invalid' && !result.findings.some((it) => causeOf(it) === causeOf(old));
    const isSame = first?.status === result.status && causesOf(first).sort().join() === causes.sort().join();
    const isFuller = first?.findings.some((it) => it.isPutOff) && !result.findings.some((it) => it.isPutOff);
    if (isSame && !isFuller && !(this.mindsWarnings && first.findings.some(isGone))) return;
    // The first search saved its failures, which does not make them those of an earlier run.
    const isFresh = first && !first.findings.some(({ saved }) => saved);
    const findings = isFresh ? result.findings.map((finding) => ({ ...finding, saved: undefined })) : result.findings;
    this.byExport.set(key, { ...result, findings });
    this.hasNews = true;
  }

  /** Takes the result of replaying a component's failing inputs alone. What failed there needs no second search. */
  addReplay(replay: JsonResult): void {
    for (const finding of replay.findings)
      if (finding.input !== 'invalid') this.confirmed.add(sharedCauseOf(finding, keyOf(replay)));
  }

  /** For each cause in doubt that a stored input brings on, one component with such inputs. */
  toReplay(judged: readonly JsonResult[]): [JsonResult, StoredFailure[]][] {
    const covered = new Set<string>();
    return judged.flatMap((result): [JsonResult, StoredFailure[]][] => {
      const doubts = this.doubtsOn(result);
      const inputs = result.findings.flatMap((finding) => {
        const cause = sharedCauseOf(finding, keyOf(result));
        // Whether a crash meets every render takes a search to tell.
        if (!finding.stored || finding.evidence?.everyRender || !doubts.includes(cause) || covered.has(cause))
          return [];
        covered.add(cause);
        return finding.stored;
      });
      return inputs.length > 0 ? [[result, inputs]] : [];
    });
  }

  /** Of the results as judged, those to run alone: one for each cause, and all that have a cause which did not hold. */
  toConfirm(judged: readonly JsonResult[]): JsonResult[] {
    const refuted = new Set(this.doubted);
    return judged.filter((result) => {
      const doubts = this.doubtsOn(result);
      const isNeeded = doubts.some((cause) => refuted.has(cause) || !this.doubted.has(cause));
      for (const cause of doubts) this.doubted.add(cause);
      return isNeeded;
    });
  }

  private doubtsOn(result: JsonResult): string[] {
    return this.shared.has(keyOf(result)) ? causesOf(result).filter((cause) => !this.confirmed.has(cause)) : [];
  }
}
