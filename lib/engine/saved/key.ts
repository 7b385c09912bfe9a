import type { Origin } from '../../read/origin';
import type { Subject } from '../../schema/space';
import { isPlainObject } from '../../values/value';
import type { SavedKey } from './format';
import type { EngineSettings } from '../settings';

interface Searched {
  origin: Origin | undefined;
  label?: string;
  testFile?: string;
  scan?: { hasDefaultEvents?: boolean };
}

function outlineOf(value: unknown, depth = 0): unknown {
  if (!isPlainObject(value) || depth > 8) return Object(value) === value ? null : String(value);
  return Object.entries(value).map(([name, it]) => [name, value.$$typeof ? null : outlineOf(it, depth + 1)]);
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
  const nested = settings.fields ? [outlineOf(settings.fields)] : [];
  const key = JSON.stringify([near, subject.space.model.file, subject.name, label, flavour, ...nested]);
  return near === undefined ? undefined : { near, key };
}
