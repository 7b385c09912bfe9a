import { OBLIGING } from '../load/stand-ins';
import type { Schema } from '../schema/schema';
import { Space } from '../schema/space';
import { isPlainObject, type Props } from '../values/value';
import { isCalledByProject } from './calls';
import { type CallFacts, type DataAccess, modelOf } from './source';

const MAX_DEPTH = 3;
const DATA = new Set<Schema['kind']>([
  ...(['literal', 'undefined', 'boolean', 'string', 'number', 'template', 'array', 'tuple', 'object'] as const),
  ...(['built-in', 'map', 'set'] as const),
]);

/** Whether values of a type are plain data. Functions, refs and elements belong to their provider. */
export function isData(space: Space, schema: Schema): boolean {
  const members = space.alternatives(schema);
  const holdsFunction = (member: Schema): boolean =>
    member.kind === 'object' &&
    member.fields.some(
      (field) =>
        field.name === 'current' || (!field.optional && space.some(field.schema, ({ kind }) => kind === 'function')),
    );
  return (
    space.canBuild(schema) && !space.isGuess(schema) && members.every((it) => DATA.has(it.kind) && !holdsFunction(it))
  );
}

export const isSet = (it: Schema): boolean => it.kind !== 'undefined' && !(it.kind === 'literal' && it.value === null);

/** Two parts of an object that the application keeps in step. Only `lead` is generated. */
export interface Pairing {
  lead: string;
  follower: string;
  isIn(holder: Props): boolean;
  /** Both parts, in step. */
  from(lead: Props): Props;
}

/** A context's or a store's state, in which the parts that a component reads become sources. */
export class Overlay {
  private site: { space: Space; hooks: string[] } | undefined;
  private readonly mended = new WeakSet<object>();
  private readonly reads = new Map<string, { path: string[]; isAbsent: boolean }>();
  private views = new WeakMap<object, object>();
  private pairs = new WeakMap<object, Props>();
  private readonly firstValues = new Map<string, unknown>();
  private hasChanged = false;
  /** The component has set a part, so the application's own code may have put others in step with it. */
  private isTouched = false;

  constructor(
    private readonly feed: DataAccess,
    /** Its objects at the top are slices, whose parts are varied one by one. */
    private readonly hasSlices: boolean,
    private name = 'state',
    private readonly pairing?: Pairing,
  ) {}

  get isTyped(): boolean {
    return this.site !== undefined;
  }

  learn({ model, hooks }: CallFacts, name = this.name): void {
    const space = model && new Space(model);
    if (this.site || !space?.members(space.model.root).some(({ kind }) => kind === 'object')) return;
    this.site = { space, hooks };
    this.name = name;
    for (const { path, isAbsent } of this.reads.values()) this.declare(path, isAbsent);
  }

  /** Before each sample. */
  reset(): void {
    this.views = new WeakMap();
    this.pairs = new WeakMap();
    this.firstValues.clear();
    this.hasChanged = this.isTouched = false;
  }

  owns(label: string): boolean {
    return label.startsWith(`${this.name}.`);
  }

  /** Views made from now on have the sample's new values. Earlier ones keep theirs, as a previous state does. */
  change(isTouched = false): void {
    this.views = new WeakMap();
    this.hasChanged = true;
    this.isTouched ||= isTouched;
  }

  /** The same for the same state, as React needs. */
  over(state: unknown, path: string[] = [], views = this.views, isLate = this.hasChanged): unknown {
    if (!isPlainObject(state)) return state;
    const known = views.get(state);
    if (known) return known;
    // Copying an object reads every key, and says nothing about which matter.
    let toCopy = 0;
    const inner = (real: unknown, at: string[]): unknown => this.over(real, at, views, isLate);
    const view = new Proxy(
      { ...state },
      {
        ownKeys: (target) => ((toCopy = Object.keys(target).length), Reflect.ownKeys(target)),
        get: (target: Props, key) => {
          if (typeof key === 'symbol' || key in Object.prototype) return Reflect.get(target, key);
          const isRead = toCopy-- <= 0;
          if (isRead && path.length === 0) this.learnFromSelector(key);
          const { pairing } = this;
          if (!pairing || (key !== pairing.lead && key !== pairing.follower) || !pairing.isIn(target))
            return this.part(target[key], [...path, key], isRead, isLate, inner);
          const lead = this.part(target[pairing.lead], [...path, pairing.lead], isRead, isLate, inner);
          return lead === target[pairing.lead] || !isPlainObject(lead) ? target[key] : this.pairOf(lead)?.[key];
        },
      },
    );
    views.set(state, view);
    return view;
  }

  /** A plain state that holds what its readers have been shown. The same one, if that is nothing else. */
  applied(state: Props): Props {
    const at = (root: unknown, path: string[]): unknown => path.reduce((it, key) => (Object(it) as Props)[key], root);
    const put = (holder: unknown, [key, ...rest]: string[], value: unknown): unknown =>
      key === undefined ? value : { ...Object(holder), [key]: put(at(holder, [key]), rest, value) };
    const { pairing } = this;
    const view = this.over(state);
    return [...this.reads.values()]
      .flatMap(({ path }) =>
        pairing && path.at(-1) === pairing.lead ? [path, path.with(-1, pairing.follower)] : [path],
      )
      .reduce(
        (so, path) => (Object.is(at(view, path), at(so, path)) ? so : (put(so, path, at(view, path)) as Props)),
        state,
      );
  }

  /** No hook's call gives the type where a package hands the state to a function of the project's. */
  private learnFromSelector(key: string): void {
    if (this.site || !this.hasSlices || !isCalledByProject()) return;
    this.feed.call('selector', (site) => {
      const shapes = site.model ? new Space(site.model).members(site.model.root) : [];
      if (shapes.some((it) => it.kind === 'object' && it.fields.some(({ name }) => name === key))) this.learn(site);
    });
  }

  private pairOf(lead: Props): Props | undefined {
    if (this.pairing && !this.pairs.has(lead)) this.pairs.set(lead, this.pairing.from(lead));
    return this.pairs.get(lead);
  }

  /** Puts the pairs inside a generated value in step. */
  private mend(value: unknown): void {
    if (!this.pairing || !isPlainObject(value) || this.mended.has(value)) return;
    if (this.pairing.isIn(value)) Object.assign(value, this.pairing.from(value[this.pairing.lead] as Props));
    this.mended.add(value);
    for (const inner of Object.values(value)) this.mend(inner);
  }

  private part(
    real: unknown,
    path: string[],
    isRead: boolean,
    isLate: boolean,
    over: (real: unknown, path: string[]) => unknown,
  ): unknown {
    if (typeof real === 'function') return real;
    const isHolder =
      isPlainObject(real) &&
      ((this.hasSlices && path.length === 1) || Object.values(real).some((it) => typeof it === 'function'));
    if (isHolder) return path.length < MAX_DEPTH ? over(real, path) : real;
    const id = path.join('.');
    if (isRead && !this.reads.has(id)) {
      this.reads.set(id, { path, isAbsent: real == null });
      this.declare(path, real == null);
    }
    if (!this.firstValues.has(id)) this.firstValues.set(id, real);
    const label = `${this.name}.${id}`;
    const generated = this.feed.valueOf(label);
    this.mend(generated);
    // Once the component has changed it, it is the component's.
    if (!Object.is(this.firstValues.get(id), real) && (generated === undefined || !Object.is(generated, real))) {
      this.isTouched ||= !this.hasChanged && this.feed.has(label);
      return real;
    }
    const next = isLate ? this.feed.nextOf(label) : undefined;
    this.mend(next);
    if (next !== undefined && (!this.isTouched || typeof next === 'boolean')) return next;
    return generated === undefined ? real : generated;
  }

  private declare(path: string[], isAbsent: boolean): void {
    const { space, hooks } = this.site ?? {};
    const names = [this.name, ...path];
    const label = names.join('.');
    const isAwaited = this.feed.settings.awaited.includes(names.slice(-2).join('.'));
    // What the application has filled in by now is in every sample.
    const kind = isAwaited && isAbsent ? 'loaded' : 'state';
    const type = path.reduce<Schema | undefined>((schema, key) => {
      const shapes = schema ? (space?.members(schema).filter((member) => member.kind === 'object') ?? []) : [];
      // In a union of states, the parts cannot be varied one by one.
      return shapes.length === 1 ? shapes[0]?.fields.find(({ name }) => name === key)?.schema : undefined;
    }, space?.model.root);
    const members =
      type && space && isData(space, type) ? space.members(type).filter((it) => !isAwaited || isSet(it)) : [];
    if (type && space && members.length > 0) {
      const root: Schema = isAwaited ? { kind: 'union', members } : type;
      this.feed.declare({ label, kind, model: { root, definitions: space.model.definitions }, hooks });
    } else if (kind === 'loaded') this.feed.declare({ label, kind, model: modelOf(OBLIGING), hooks });
  }
}
