import type { Origin } from '../../read/origin';
import type { Subject } from '../../schema/space';
import type { SavedKey } from './format';
import type { EngineSettings } from '../settings';

/** Two tests of one component must not drop each other's failures, so what sets them apart is part of the key. */
export function savedKeyOf(
  { origin, label, testFile }: { origin: Origin | undefined; label?: string; testFile?: string },
  subject: Subject,
  settings: EngineSettings,
): SavedKey | undefined {
  const near = testFile ?? origin?.file;
  const { props = {}, check, filter, wrapper, invalid, extreme, failOn, updates, allow = [] } = settings;
  // Opening, like `data` and `autoSetup`, leaves the key as it is without it.
  const events = settings.events === true;
  const fixed = Object.entries(props).map(([name, value]) =>
    Object(value) === value ? name : `${name}=${String(value)}`,
  );
  const flavour = [fixed, !!check, !!filter, wrapper?.name, invalid, extreme, failOn, events, updates, allow.length];
  const key = JSON.stringify([near, subject.space.model.file, subject.name, label, flavour]);
  return near === undefined ? undefined : { near, key };
}
