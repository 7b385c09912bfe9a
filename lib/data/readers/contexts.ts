import path from 'node:path';
import { type AnyContext, defaultOf } from '../../setup/hook-spy';
import { Space } from '../../schema/space';
import { isPlainObject } from '../../values/value';
import { isCalledByProject } from '../calls';
import { isData, Overlay } from '../overlay';
import type { DataAccess, Reader } from '../source';

/** The project's own contexts. */
export function contexts(feed: DataAccess): Reader {
  const known = new Map<AnyContext, { overlay: Overlay; label?: string; unprovided?: unknown } | undefined>();

  function meet(context: AnyContext, isObject: boolean): void {
    if (!isCalledByProject()) return void known.set(context, undefined);
    const entry = {
      overlay: new Overlay(feed, false),
      label: undefined as string | undefined,
      unprovided: undefined as unknown,
    };
    known.set(context, entry);
    feed.call('context', (site) => {
      // A package's provider may never give what its type allows.
      if (site.context && !path.isAbsolute(site.context.id)) return;
      const label = site.context?.name ?? site.label;
      entry.overlay.learn(site, label);
      const space = site.model && new Space(site.model);
      if (isObject || !space || !isData(space, space.model.root)) return;
      // Without a provider it is `null` already.
      const members = space
        .members(space.model.root)
        .filter((it) => it.kind !== 'undefined' && !(it.kind === 'literal' && it.value === null));
      if (members.length === 0) return;
      entry.label = label;
      entry.unprovided = defaultOf(context);
      feed.declare({
        label,
        kind: 'state',
        hooks: site.hooks,
        model: { ...space.model, root: { kind: 'union', members } },
      });
    });
  }

  return {
    begin: () => known.forEach((entry) => entry?.overlay.reset()),
    context(context, value) {
      if (!known.has(context)) meet(context, isPlainObject(value));
      const entry = known.get(context);
      if (!entry) return value;
      if (!entry.label) return entry.overlay.over(value);
      const generated = feed.valueOf(entry.label) ?? value;
      // That would take its provider away.
      return generated === entry.unprovided ? value : generated;
    },
  };
}
