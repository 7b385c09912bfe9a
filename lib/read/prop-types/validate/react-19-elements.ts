import { types } from 'node:util';
import { isValidElement } from 'react';
import { inFlatLayout } from '../../../platform/package-name';
import { callSites } from '../../../platform/stack';

// prop-types 15.8 knows elements by the tag that React used up to version 18, so it rejects React 19's.
const OLD_TAG = Symbol.for('react.element');
const NEW_TAG = Symbol.for('react.transitional.element');
const MAX_DEPTH = 8;

function isNewElement(value: unknown): boolean {
  return typeof value === 'object' && (value as { $$typeof?: unknown } | null)?.$$typeof === NEW_TAG;
}

/** One validator may ask both prop-types and React whether a value is an element, so each gets the tag that it knows. */
function tagForCaller(): symbol {
  const caller = inFlatLayout(callSites(1, tagForCaller)[0]?.getFileName() ?? '');
  return /[\\/]react[\\/]cjs[\\/]/.test(caller) ? NEW_TAG : OLD_TAG;
}

/**
 * A copy in which prop-types recognises the elements, or the value itself if it holds none of React 19's.
 * `forPropTypesAlone` is quicker, where nothing will look inside them.
 */
export function withOldTags(value: unknown, forPropTypesAlone = false, ancestors: unknown[] = []): unknown {
  if (typeof value !== 'object' || value === null || types.isProxy(value)) return value;
  if (isNewElement(value)) {
    if (forPropTypesAlone) return { $$typeof: OLD_TAG };
    return Object.defineProperty({ ...value }, '$$typeof', { get: tagForCaller, enumerable: true });
  }
  if (ancestors.length > MAX_DEPTH || ancestors.includes(value)) return value;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (!Array.isArray(value) && prototype && Object.getPrototypeOf(prototype)) return value;

  const inside = [...ancestors, value];
  let copy: object | undefined;
  for (const [key, item] of Object.entries(value)) {
    const retagged = withOldTags(item, forPropTypesAlone, inside);
    if (Object.is(retagged, item)) continue;
    copy ??= Array.isArray(value) ? [...value] : { ...value };
    Object.defineProperty(copy, key, { value: retagged });
  }
  return copy ?? value;
}

/** `React.Children` hands out fresh elements, which no copy of ours can retag. */
export function isKnownMisjudgement(complaint: string, value: unknown): boolean {
  const leaves: unknown[] = [value].flat(MAX_DEPTH);
  if (!/expected a (single ReactElement|ReactNode)\./.test(complaint) || !leaves.some(isNewElement)) return false;
  const isText = (leaf: unknown) => typeof leaf === 'string' || typeof leaf === 'number';
  const fits = (leaf: unknown) => isValidElement(leaf) || !leaf || (complaint.includes('ReactNode') && isText(leaf));
  return !complaint.includes('of type `array`') && leaves.every(fits);
}
