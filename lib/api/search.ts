import type { FuzzResult } from '../engine/result';
import type { ScanRequest } from '../engine/search';
import { searchOnSeeds } from '../engine/several-seeds';
import type { Treatment } from '../judge/evidence';
import type { Origin } from '../read/origin';
import { recording } from '../platform/basis';
import { runAsync, runSync, type Task } from '../platform/task';
import { calledName } from './called-name';
import { mayPrintWarning } from './conclude';
import { currentHost, fastCheckSettings } from './host';
import { settingsFor } from './options/configure';
import { state } from './options/state';
import { assertComponent } from './options/validate';
import { defaultSeed } from './seed';

export interface SearchRequest {
  component: unknown;
  origin: Origin | undefined;
  /** As the user gave them. */
  options: unknown;
  /** What the test's title calls it. */
  name?: string;
  /** The scan's own default. */
  runnerSeed?: number;
  /** Tells apart the tests of one component in one file. */
  label?: string;
  /** The default of `invalid` and `extreme`. */
  treatment?: Treatment;
  /** The user never gets the result of a pass. */
  isOnlyPrinted?: boolean;
  scan?: ScanRequest;
}

export function search(request: SearchRequest): FuzzResult {
  return runSync(prepare(request, true));
}

/** Searches take turns, since each takes over the console and listens for late errors. */
export async function searchAsync(request: SearchRequest): Promise<FuzzResult> {
  const task = prepare(request, false);
  const result = state.queue.then(() => runAsync(task));
  state.queue = result.then(
    () => {},
    () => {},
  );
  return result;
}

/** Reads the options at once, so that a `configure` that is undone before the search has its turn still counts. */
function prepare(
  { options, treatment = 'warn', runnerSeed, name, ...request }: SearchRequest,
  synchronous: boolean,
): Task<FuzzResult> {
  const { component, origin } = request;
  assertComponent(component, origin?.kind === 'call' ? origin.callee : 'fuzzProp');
  const ofTest = !request.isOnlyPrinted ? 'all' : mayPrintWarning() ? 'first' : 'none';
  const shownWarnings = request.scan?.onlyCountsWrongTypes ? 'doubts' : ofTest;
  const global = fastCheckSettings();
  // A count that was meant for the project's tests does not shorten a scan.
  const settings = {
    ...settingsFor(options, treatment, request.scan ? undefined : global.numRuns),
    shownWarnings,
  } as const;
  const seed = settings.seed ?? global.seed ?? runnerSeed ?? defaultSeed(name ?? calledName(component, origin) ?? '');
  const testFile = currentHost()?.testFile;
  const task = searchOnSeeds({ ...request, settings, defaultSeed: seed, testFile, synchronous }, settings.seeds);
  return recording(request.scan?.record, task);
}
