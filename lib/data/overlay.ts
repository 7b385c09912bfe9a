import type { Schema } from '../schema/schema';
import { Space } from '../schema/space';
import { isPlainObject, type Props } from '../values/value';
import type { DataAccess, CallFacts } from './source';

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

/** A context's or a store's state, in which the parts that a component reads become sources. */
export class Overlay {
  private site: { space: Space; hooks: string[] } | undefined;
  private readonly reads = new Map<string, string[]>();
  private views = new WeakMap<object, object>();
  private readonly firstValues = new Map<string, unknown>();

  constructor(
    private readonly feed: DataAccess,
    /** Its objects at the top are slices, whose parts are varied one by one. */
    private readonly hasSlices: boolean,
    private name = 'state',
  ) {}

  get isTyped(): boolean {
    return this.site !== undefined;
  }

  learn({ model, hooks }: CallFacts, name = this.name): void {
    const space = model && new Space(model);
    if (this.site || !space?.members(space.model.root).some(({ kind }) => kind === 'object')) return;
    this.site = { space, hooks };
    this.name = name;
    for (const path of this.reads.values()) this.declare(path);
  }

  /** Before each sample. */
  reset(): void {
    this.views = new WeakMap();
    this.firstValues.clear();
  }

  /** The same for the same state, as React needs. */
  over(state: unknown, path: string[] = []): unknown {
    if (!isPlainObject(state)) return state;
    const known = this.views.get(state);
    if (known) return known;
    // Copying an object reads every key, and says nothing about which matter.
    let toCopy = 0;
    const view = new Proxy(
      { ...state },
      {
        ownKeys: (target) => ((toCopy = Object.keys(target).length), Reflect.ownKeys(target)),
        get: (target: Props, key) => {
          if (typeof key === 'symbol' || key in Object.prototype) return Reflect.get(target, key);
          return this.part(target[key], [...path, key], toCopy-- <= 0);
        },
      },
    );
    this.views.set(state, view);
    return view;
  }

  private part(real: unknown, path: string[], isRead: boolean): unknown {
    if (typeof real === 'function') return real;
    const isHolder =
      isPlainObject(real) &&
      ((this.hasSlices && path.length === 1) || Object.values(real).some((it) => typeof it === 'function'));
    if (isHolder) return path.length < MAX_DEPTH ? this.over(real, path) : real;
    const id = path.join('.');
    if (isRead && !this.reads.has(id)) {
      this.reads.set(id, path);
      this.declare(path);
    }
    if (!this.firstValues.has(id)) this.firstValues.set(id, real);
    const generated = this.site && this.feed.valueOf(`${this.name}.${id}`);
    // Once the component has changed it, it is the component's.
    return generated !== undefined && Object.is(this.firstValues.get(id), real) ? generated : real;
  }

  private declare(path: string[]): void {
    if (!this.site) return;
    const { space, hooks } = this.site;
    const root = path.reduce<Schema | undefined>((schema, key) => {
      const shapes = schema ? space.members(schema).filter((member) => member.kind === 'object') : [];
      // In a union of states, the parts cannot be varied one by one.
      return shapes.length === 1 ? shapes[0]?.fields.find(({ name }) => name === key)?.schema : undefined;
    }, space.model.root);
    if (!root || !isData(space, root)) return;
    const model = { root, definitions: space.model.definitions };
    this.feed.declare({ label: [this.name, ...path].join('.'), kind: 'state', model, hooks });
  }
}
