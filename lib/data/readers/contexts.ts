import path from 'node:path';
import { createElement, type ReactElement } from 'react';
import { OBLIGING } from '../../load/stand-ins';
import { type AnyContext, defaultOf } from '../../setup/hook-spy';
import { Space } from '../../schema/space';
import { isPlainObject } from '../../values/value';
import { isCalledByProject } from '../calls';
import { isData, isSet, Overlay } from '../overlay';
import { type DataAccess, modelOf, type Reader } from '../source';
import { Relay } from './relay';

interface Entry {
  overlay: Overlay;
  label?: string;
  unprovided?: unknown;
  hasChanged?: boolean;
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
      if (isUntyped && entry.isEmpty && feed.settings.awaited.includes(site.context?.id ?? '')) {
        Object.assign(entry, { label, isStandIn: true });
        return feed.declare({ label, kind: 'loaded', hooks: site.hooks, model: modelOf(OBLIGING) });
      }
      if (isObject || !space || !isData(space, space.model.root)) return;
      // Without a provider it is `null` already.
      const members = space.members(space.model.root).filter(isSet);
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

  function wholeValue({ label = '', hasChanged, unprovided }: Entry, real: unknown): unknown {
    const generated = (hasChanged ? feed.nextOf(label) : undefined) ?? feed.valueOf(label) ?? real;
    // That would take its provider away.
    return generated === unprovided ? real : generated;
  }

  function relaying(context: AnyContext, entry: Entry): (element: ReactElement) => ReactElement {
    let renderAgain: (() => void) | undefined;
    feed.onChange('state', () => {
      entry.hasChanged = true;
      entry.overlay.change();
      renderAgain?.();
    });
    const copies = new WeakMap<object, object>();
    const valueFor = (real: unknown): unknown => {
      if (entry.label) return wholeValue(entry, real);
      if (!entry.hasChanged || !isPlainObject(real)) return real;
      return copies.get(real) ?? copies.set(real, { ...real }).get(real);
    };
    return (element) => createElement(Relay, { context, valueFor, onRender: (it) => (renderAgain = it) }, element);
  }

  return {
    begin() {
      for (const entry of known.values()) {
        entry?.overlay.reset();
        if (entry) entry.hasChanged = false;
      }
    },
    around(labels) {
      const relays = [...known].flatMap(([context, entry]) =>
        entry && labels.some((it) => it === entry.label || entry.overlay.owns(it)) ? relaying(context, entry) : [],
      );
      return (element) => relays.reduce((inner, relay) => relay(inner), element);
    },
    context(context, value) {
      if (!known.has(context)) meet(context, isPlainObject(value));
      const entry = known.get(context);
      if (!entry) return value;
      entry.isEmpty = value == null && value === defaultOf(context);
      if (!entry.label || (entry.isStandIn && !entry.isEmpty)) return entry.overlay.over(value);
      return wholeValue(entry, value);
    },
  };
}
