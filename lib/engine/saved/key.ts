import type { Origin } from '../../read/origin';
import type { Subject } from '../../schema/space';
import type { SavedKey } from './format';
import type { EngineSettings } from '../settings';

interface Searched {
  origin: Origin | undefined;
  label?: string;
  testFile?: string;
  scan?: { hasDefaultEvents?: boolean };
}

/** Two tests of one component must not drop each other's failures, so what sets them apart is part of the key. */
export function savedKeyOf(
  { origin, label, testFile, scan }: Searched,
  subject: Subject,
  settings: EngineSettings,
): SavedKey | undefined {
  const near = testFile ?? origin?.file;
  const { props = {}, check, filter, wrapper, invalid, extreme, failOn, updates, allow = [] } = settings;
  // Opening and the scan's default, like `data` and `autoSetup`, leave the key as it is without them.
  const events = settings.events === true && !scan?.hasDefaultEvents;
  const fixed = Object.entries(props).map(([name, value]) =>
    Object(value) === value ? name : `${name}=${String(value)}`,
  );
  const flavour = [fixed, !!check, !!filter, wrapper?.name, invalid, extreme, failOn, events, updates, allow.length];
  const key = JSON.stringify([near, subject.space.model.file, subject.name, label, flavour]);
  return near === undefined ? undefined : { near, key };
}
