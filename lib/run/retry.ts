import { inputOf, INPUTS } from '../generate/judge';
import type { Task } from '../render/task';
import { Casebook } from './casebook';
import { currentHost } from './host';
import type { Case } from './investigation';
import { hasFailed, type Lab } from './lab';
import type { Settings } from './options';
import { sampleStrain } from './sample';
import { readSaved, writeSaved, type Shelf } from './saved';
import type { SearchRequest } from './search';
import type { Subject } from './subject';

/** Two tests of one component must not drop each other's failures, so what sets them apart is part of the key. */
export function shelfOf({ origin, label }: SearchRequest, subject: Subject, settings: Settings): Shelf | undefined {
  const near = currentHost()?.testFile ?? origin?.file;
  const { props = {}, check, filter, wrapper, invalid, extreme, failOn, events, updates, allow = [] } = settings;
  const fixed = Object.entries(props).map(([name, value]) =>
    Object(value) === value ? name : `${name}=${String(value)}`,
  );
  const flavour = [fixed, !!check, !!filter, wrapper?.name, invalid, extreme, failOn, events, updates, allow.length];
  const key = JSON.stringify([near, subject.space.model.file, subject.name, label, flavour]);
  return near === undefined ? undefined : { near, key };
}

/** The saved inputs that still fit the types and the options, and still fail. */
export function* retrySaved(lab: Lab, shelf: Shelf): Task<{ cases: Case[]; hadAny: boolean }> {
  const { space, settings } = lab;
  const saved = readSaved(space, shelf);
  const casebook = new Casebook(lab);
  const cases = new Set<Case>();
  for (const { sample, strain } of saved) {
    const now = sampleStrain(space, sample);
    const stillFits = INPUTS.indexOf(inputOf(now)) <= INPUTS.indexOf(inputOf(strain)) && now < Infinity;
    const isWanted = (settings.updates || !sample.update) && (settings.events || !sample.steps);
    const verdict = stillFits && isWanted && lab.admits(sample, now) ? yield* lab.repeat(sample) : undefined;
    if (hasFailed(verdict) && !verdict.isAllowed) cases.add(yield* casebook.record(verdict));
  }
  yield* casebook.finish();
  return { cases: [...cases].map((found) => ({ ...found, isSaved: true })), hadAny: saved.length > 0 };
}

export function save(shelf: Shelf, cases: Case[]): void {
  const repeatable = cases.filter(({ unshrunk, isExample }) => unshrunk !== 'flaky' && !isExample);
  writeSaved(
    shelf,
    repeatable.map(({ minimal }) => minimal),
  );
}
