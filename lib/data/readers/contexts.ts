import path from 'node:path';
import { OBLIGING } from '../../load/stand-ins';
import { type AnyContext, defaultOf } from '../../setup/hook-spy';
import { Space } from '../../schema/space';
import { isPlainObject } from '../../values/value';
import { isCalledByProject } from '../calls';
import { isData, Overlay } from '../overlay';
import { type DataAccess, modelOf, type Reader } from '../source';

interface Entry {
  overlay: Overlay;
  label?: string;
  unprovided?: unknown;
  /** It had no value when it was last read. */
  isEmpty?: boolean;
  /** The source only stands in while no provider gives a value. */
  isStandIn?: boolean;
}

/** The project's own contexts. */
export function contexts(feed: DataAccess): Reader {
  const known = new Map<AnyContext, Entry | undefined>();

  function meet(context: AnyContext, isObject: boolean): void {
    if (!isCalledByProject()) return void known.set(context, undefined);
    const entry: Entry = { overlay: new Overlay(feed, false) };
    known.set(context, entry);
    feed.call('context', (site) => {
      // A package's provider may never give what its type allows.
      if (site.context && !path.isAbsolute(site.context.id)) return;
      const label = site.context?.name ?? site.label;
      entry.overlay.learn(site, label);
      const space = site.model && new Space(site.model);
      const isUntyped = !space || space.isGuess(space.model.root);
      // The application always has its provider here, which could not be made to show its children.
      if (isUntyped && entry.isEmpty && feed.awaited.includes(site.context?.id ?? '')) {
        Object.assign(entry, { label, isStandIn: true });
        return feed.declare({ label, kind: 'loaded', hooks: site.hooks, model: modelOf(OBLIGING) });
      }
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
      entry.isEmpty = value == null && value === defaultOf(context);
      if (!entry.label || (entry.isStandIn && !entry.isEmpty)) return entry.overlay.over(value);
      const generated = feed.valueOf(entry.label) ?? value;
      // That would take its provider away.
      return generated === entry.unprovided ? value : generated;
    },
  };
}
