// Puts real objects and schemas in the place of the types that have a provenance.
import { simplestValue } from '../generate/simplest';
import { checked } from '../generate/validated/checked';
import {
  isStandardSchema,
  narrowedBy,
  passing,
  passingProps,
  validatorOf,
  withGuessedEdges,
} from '../generate/validated/standard-schema';
import { objectsOf } from '../integrations';
import { runSync, type Task } from '../platform/task';
import { innerSchemas, mapSchema } from '../schema/map-schema';
import type { Field, Model, Provenance, Schema } from '../schema/schema';
import { ANYTHING, Space } from '../schema/space';
import { cannotGenerate } from '../schema/unbuildable';
import { buildValue } from '../values/build';
import type { Note } from '../values/note';
import { loadExports, type Loaded } from './exports';
import { callOf, libraryType } from './library-type';
import { Loader } from './loader';

export interface LoadSettings {
  /** The caller cannot wait. */
  synchronous: boolean;
  /** A file of the project, from which its packages are found. */
  near: string | undefined;
  /** Paths that must not be imported, beside those in .gitignore. */
  ignored?: readonly string[];
  /** The model is of a component's props, and this is its source. */
  source?: string;
  /** The values are rendered by us, so hooks can be called for them. */
  hasHooks?: boolean;
}

type Of<Kind extends Provenance['kind']> = Extract<Provenance, { kind: Kind }>;

/** A hook's result is put only into arrays and plain objects. */
const PLAIN: readonly Schema['kind'][] = ['object', 'array', 'tuple', 'union'];

function keyOf({ args: _args, ...provenance }: Provenance): string {
  return provenance.kind === 'option' ? '' : JSON.stringify(provenance);
}

export function* withLoadedTypes(model: Model, settings: LoadSettings): Task<Model> {
  const loader = new Loader(settings.synchronous, settings.near, settings.ignored);
  const loaded = new Map<string, Loaded>();
  const pending = new Set([model.root]);
  for (const schema of pending) {
    const { provenance } = schema;
    if (provenance && !loaded.has(keyOf(provenance)))
      loaded.set(keyOf(provenance), yield* loadExports(loader, provenance, settings.near));
    const target = schema.kind === 'reference' ? model.definitions[schema.id] : undefined;
    for (const inner of target ? [target] : innerSchemas(schema)) pending.add(inner);
  }
  return loaded.size === 0 ? model : new Replacer(model, settings, loaded).replaced();
}

/** For a caller that can neither wait nor call a hook. */
export function withLoadedTypesSync(model: Model, settings: Pick<LoadSettings, 'near' | 'source' | 'ignored'>): Model {
  return runSync(withLoadedTypes(model, { ...settings, synchronous: true }));
}

class Replacer {
  private readonly definitions: Model['definitions'];
  private readonly done = new Set<string>();
  private readonly notes = new Map<string, Note>();
  private rejects: Model['rejects'];

  constructor(
    private readonly model: Model,
    private readonly settings: LoadSettings,
    private readonly loaded: ReadonlyMap<string, Loaded>,
  ) {
    this.definitions = { ...model.definitions };
    this.rejects = model.rejects;
  }

  replaced(): Model {
    const { model, settings, definitions } = this;
    const root = this.replace(model.root, settings.hasHooks ?? false, settings.source !== undefined);
    return { ...model, root, definitions, rejects: this.rejects, notes: [...model.notes, ...this.notes.values()] };
  }

  /** Of the definitions as they are by now. */
  private space(): Space {
    return new Space({ ...this.model, definitions: this.definitions });
  }

  private replace(schema: Schema, hasHooks: boolean, isProps = false): Schema {
    if (schema.kind === 'reference') return this.replaceDefinition(schema, hasHooks, isProps);
    const { provenance, ...own } = schema;
    const plain = (): Schema =>
      mapSchema(own, (inner) =>
        this.replace(inner, hasHooks && PLAIN.includes(own.kind), isProps && own.kind === 'union'),
      );
    if (!provenance) return plain();
    if (provenance.kind === 'lookalike') return mapSchema(schema, (inner) => this.replace(inner, false));
    const loaded = this.loaded.get(keyOf(provenance)) ?? [];
    if (provenance.kind === 'inferred' || provenance.kind === 'option')
      return this.validated(plain(), provenance, loaded, isProps);
    if (isProps) return plain();

    const args = provenance.args.map((arg) => this.replace(arg, false));
    const real =
      typeof loaded === 'string'
        ? loaded
        : provenance.kind === 'extension'
          ? callOf('Object.assign($0, $1)', args)
          : provenance.kind === 'class'
            ? this.constructed(provenance, args, loaded)
            : this.ofLibrary(provenance, args, loaded, hasHooks);
    if (typeof real !== 'string') return { ...real, name: own.name };
    if (own.kind !== 'unbuildable') return plain();
    if (provenance.kind !== 'class') return { ...own, reason: real };
    return { ...own, reason: `${own.reason}, and ${real}`, provenance: { kind: 'lookalike', args: args.slice(1) } };
  }

  /** A definition may be used both where hooks can be called and where they cannot. */
  private replaceDefinition(
    reference: Extract<Schema, { kind: 'reference' }>,
    hasHooks: boolean,
    isProps: boolean,
  ): Schema {
    const original = this.model.definitions[reference.id];
    if (!original || isProps) return original ? this.replace(original, hasHooks, true) : reference;
    const id = hasHooks === (this.settings.hasHooks ?? false) ? reference.id : `${reference.id} without hooks`;
    if (!this.done.has(id)) {
      this.done.add(id);
      // The original serves while a recursive type is under way.
      this.definitions[id] = original;
      this.definitions[id] = this.replace(original, hasHooks);
    }
    return { ...reference, id };
  }

  private constructed(
    { name, settable }: Of<'class'>,
    [parameters, members]: Schema[],
    loaded: Exclude<Loaded, string>,
  ): Schema | string {
    const space = this.space();
    const fields = (members?.kind === 'object' ? members.fields : [])
      .filter((it) => settable.includes(it.name) && space.canBuild(it.schema))
      .filter((it) => !space.some(it.schema, ({ kind }) => kind === 'function'))
      .map((it): Field => ({ ...it, optional: true, exact: true }));
    const fresh = callOf(`new ${name}(...$0)`, [parameters as Schema], loaded);
    const used = callOf('Object.assign($0, $1)', [fresh, { kind: 'object', fields }]);
    const [first, ...others] = [fresh, ...(fields.length > 0 ? [used] : [])].flatMap(
      (call) => checked(space, call, (made) => made !== undefined) ?? [],
    );
    if (!first) return 'its constructor took none of the arguments tried';
    return others.length > 0 ? { kind: 'union', members: [first, ...others] } : first;
  }

  private ofLibrary(
    { library, type }: Of<'library'>,
    args: Schema[],
    loaded: Exclude<Loaded, string>,
    hasHooks: boolean,
  ): Schema | string {
    const space = this.space();
    const schema = objectsOf(library)?.types[type]?.(libraryType(space, args, loaded, this.settings.source ?? ''));
    if (schema?.kind === 'call' && schema.maker.isHook)
      return hasHooks ? schema : `${type} comes from a hook, which is called only for the props of a render`;
    const isMade = schema && space.canBuild(schema) && buildValue(simplestValue(space, schema)) !== undefined;
    return isMade ? schema : `no ${type} could be made with ${library}`;
  }

  private validated(declared: Schema, provenance: Of<'inferred' | 'option'>, loaded: Loaded, isProps: boolean): Schema {
    const space = this.space();
    const standard =
      provenance.kind === 'option' ? provenance.schema : typeof loaded === 'string' ? undefined : loaded[0]?.value;
    const unreached = (schema: Schema, reason: string): Schema => {
      const message = `The schema ${provenance.name} was not followed: ${reason}. A crash on a text, number, date or empty list that it may forbid is only a warning.`;
      this.note(
        'unreached-schema',
        `${message} Export a schema of just this type, or give the values in the props or types option.`,
      );
      return withGuessedEdges(space, schema);
    };
    if (!isStandardSchema(standard))
      return unreached(declared, typeof loaded === 'string' ? loaded : 'it is no Standard Schema');

    const validator = validatorOf(standard);
    const [only] = declared.kind === 'union' && declared.members.length === 1 ? declared.members : [declared];
    const isKnown = only?.kind !== 'open' && space.canBuild(declared);
    const inner = narrowedBy(space, isKnown ? declared : ANYTHING, standard);
    const schema = (isProps ? passingProps : passing)(space, inner, validator);
    const reason =
      'no value of the type was found that passes it, as happens if it transforms its input or is asynchronous';
    if (!schema && provenance.kind === 'option')
      throw cannotGenerate(
        `Cannot follow the schema in ${provenance.name}: ${reason}. Pass an arbitrary there instead.`,
      );
    if (!schema) return unreached(inner, reason);
    if (isProps) {
      const others = this.rejects;
      // A rule over the whole names no prop, so any of them may be changed.
      this.rejects = (props) => [
        ...(others?.(props) ?? []),
        ...validator(props).flatMap(({ path }) => path[0] ?? Object.keys(props)),
      ];
    }
    return { ...schema, name: declared.name };
  }

  private note(code: string, message: string): void {
    this.notes.set(message, { code, message });
  }
}
