import { isPlainObject } from '../../values/describe';
import { isCallingHook } from '../calls';
import type { DataAccess, Reader } from '../source';

const TYPED_HOOKS = /use(?:LoaderData|Search|Params)$/;

/** A route's hooks select from the router's store, and the project's routes give their results a type. */
export function tanstackRouter(feed: DataAccess): Reader {
  let hasRouter = false;
  return {
    context(_context, value) {
      hasRouter ||= 'routeTree' in Object(value);
      return value;
    },
    store(_subscribe, snapshot) {
      const isUnset = snapshot === undefined || (isPlainObject(snapshot) && Object.keys(snapshot).length === 0);
      if (!hasRouter || !isUnset || !isCallingHook(TYPED_HOOKS)) return snapshot;
      const call = feed.call('result', ({ label, model, hooks, callee }) => {
        if (model && TYPED_HOOKS.test(callee)) feed.declare({ label, kind: 'loaded', model, hooks });
      });
      return (call?.site && feed.valueOf(call.site.label)) ?? snapshot;
    },
  };
}
