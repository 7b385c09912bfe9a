import type { Node } from 'typescript/ast';
import type { Checker, Symbol as TsSymbol, Type } from 'typescript/sync';
import type { Schema } from '../../../schema/schema';
import type { Note } from '../../../values/note';
import type { View } from '../compiler/view';
import type { Constraints } from './constraint-types';
import { link, type Linked } from './link';
import { TagCheck } from './tag-check';
import type { Step } from './step';

/** Each array, union, function and object on the way to a type is one or two levels. */
export const MAX_LEVELS = 1000;
export const MAX_TYPES = 20_000;

/** A kit's theme and slots lead to the props of every other component in it. */
const SURE_PACKAGE_DEPTH = 3;
const SURE_PACKAGE_TYPES = 1000;

/** A generic type inside itself, with new arguments each time, may go on for ever. */
const MAX_NESTED_INSTANCES = 12;
const MAX_INSTANCES_WHILE_NESTING = 200;

/** How a type was reached. */
export interface Nesting {
  /** The prop that it belongs to, for notes. */
  prop?: string;
  /** How many objects enclose it. */
  depth: number;
  /** The generic types that enclose it, innermost first. */
  within?: { symbol: TsSymbol; outer: Nesting['within'] };
  /** It lies inside an inherited prop, where a few typical values will do. */
  inherited?: boolean;
  /** It lies inside a generic method or constructor, with these of its type parameters known. The others are guesses. */
  bindings?: ReadonlyMap<Type, Type>;
  /** It lies inside a type that was inferred from a schema. */
  isInferred?: boolean;
}

export interface TypeSite extends Nesting {
  /** How it was written. The checker forgets the order of a union, and an alias of a primitive. */
  node?: Node;
  constraints?: Constraints;
  /** It is the type of an optional field, which adds `undefined` by itself. */
  isOptional?: boolean;
  /** It is a component's whole props, or a branch of them. */
  isProps?: boolean;
}

/** What the parts of a type inherit from its site. */
export function placeOf({ prop, depth, within, inherited, bindings, isInferred }: Nesting): Nesting {
  return { prop, depth, within, inherited, bindings, isInferred };
}

export type Describe = (walk: Walk, type: Type, site: TypeSite) => Step<Schema>;

/** Describes a type and all that it holds, breadth first, so that each level takes a few round trips however wide it is. */
export class Walk {
  readonly checker: Checker;
  readonly tags: TagCheck = new TagCheck();
  private readonly ids = new Map<string, string>();
  private readonly nodeIds = new Map<Node, number>();
  private readonly described = new Map<string, Schema>();
  private readonly instances = new Map<TsSymbol, Set<Type>>();
  private readonly notes = new Map<string, Note>();
  private typesBeforeLevel = 0;
  private typesRead = 0;
  private waiting: { id: string; type: Type; site: TypeSite }[] = [];

  constructor(
    readonly view: View,
    private readonly describe: Describe,
    /** The props that the component's own code names. They are the author's, whoever declared them. */
    readonly usedProps: ReadonlySet<string> = new Set(),
  ) {
    this.checker = view.checker;
  }

  /** Stands for the type's schema, which a later level describes. */
  refer(type: Type, site: TypeSite): Schema {
    if (site.node && !this.nodeIds.has(site.node)) this.nodeIds.set(site.node, this.nodeIds.size);
    const bound = site.bindings && [...site.bindings.values()].map(({ id }) => id).join();
    const flags = `${+!!site.isOptional}${+!!site.isProps}${+!!site.inherited}${+!!site.isInferred} ${bound}`;
    const key = `${type.id} ${site.node && this.nodeIds.get(site.node)} ${flags} ${JSON.stringify(site.constraints)}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      this.ids.set(key, (id = String(this.ids.size)));
      this.waiting.push({ id, type, site });
    }
    return { kind: 'reference', id };
  }

  /** The place inside an instance of a generic type, or nothing if it seems to expand for ever. */
  enter<Where extends Nesting>(symbol: TsSymbol, type: Type, place: Where): Where | undefined {
    const instances = this.instances.get(symbol) ?? new Set();
    this.instances.set(symbol, instances.add(type));
    let nested = 0;
    for (let outer = place.within; outer; outer = outer.outer) if (outer.symbol === symbol) nested++;
    if (nested >= (instances.size > MAX_INSTANCES_WHILE_NESTING ? 4 : MAX_NESTED_INSTANCES)) return undefined;
    return { ...place, within: { symbol, outer: place.within } };
  }

  /** Whether the optional fields that installed packages declare are too many by now, at this depth, to follow. */
  isOutOfReach({ depth }: Nesting): boolean {
    return depth >= SURE_PACKAGE_DEPTH && this.typesBeforeLevel > SURE_PACKAGE_TYPES;
  }

  note(note: Note): void {
    const key = `${note.code} ${note.code === 'type-cut' ? '' : note.message}`;
    if (!this.notes.has(key)) this.notes.set(key, note);
  }

  /** Ends the walk at this place. `reason` is a clause. */
  cut({ prop }: Nesting, reason: string): Schema {
    const subject = prop === undefined ? 'The type' : `The type of "${prop}"`;
    const message = `${subject} was read only in part: ${reason}. Values stop there; give deeper ones with the props or types option.`;
    this.note({ code: 'type-cut', prop, message });
    return { kind: 'unbuildable', reason };
  }

  finish(root: Schema): Linked & { notes: Note[] } {
    for (let level = 0; this.waiting.length > 0; level++) {
      const waiting = this.waiting;
      this.typesBeforeLevel = this.ids.size;
      this.waiting = [];
      const isTooMany = this.typesRead + waiting.length > MAX_TYPES;
      const batch = isTooMany ? this.withinLimit(waiting) : waiting;
      this.typesRead += batch.length;
      const schemas =
        level >= MAX_LEVELS
          ? batch.map(({ site }) => this.cut(site, `it is more than ${MAX_LEVELS} levels deep`))
          : batch.length > 0
            ? this.view.api.batch(...batch.map(({ type, site }) => this.attempt(type, site)))
            : [];
      batch.forEach(({ id }, index) => this.described.set(id, schemas[index] as Schema));
    }
    for (const note of this.tags.notes(this.described)) this.note(note);
    return { ...link(root, this.described), notes: [...this.notes.values()] };
  }

  /** Cuts the largest props first, and leaves half of the room for the levels below. Returns what is still to be read. */
  private withinLimit(waiting: Walk['waiting']): Walk['waiting'] {
    const counts = new Map<string | undefined, number>();
    for (const { site } of waiting) counts.set(site.prop, (counts.get(site.prop) ?? 0) + 1);
    const sizeOf = ({ prop, isOptional }: TypeSite): number => (counts.get(prop) ?? 0) + (isOptional ? 0.5 : 0);
    const sorted = waiting.toSorted((a, b) => sizeOf(a.site) - sizeOf(b.site));
    const rest = sorted.splice(Math.floor((MAX_TYPES - this.typesRead) / 2));
    const largest = rest.at(-1)?.site.prop;
    const prop = (counts.get(largest) ?? 0) > waiting.length / 2 ? largest : undefined;
    const reason = `the limit of ${MAX_TYPES.toLocaleString('en')} types in all was reached${prop ? `, mostly by "${prop}"` : ''}`;
    const remedy =
      'Pass a narrower type, such as a cast to FC<Pick<Props, …>>, and give what it leaves out with the props option.';
    this.note({ code: 'type-cut', prop, message: `The types were read only in part: ${reason}. ${remedy}` });
    for (const { id } of rest) this.described.set(id, { kind: 'unbuildable', reason, remedy });
    return sorted;
  }

  /** One type that the compiler chokes on should not cost the others. */
  private *attempt(type: Type, site: TypeSite): Step<Schema> {
    try {
      return yield* this.describe(this, type, site);
    } catch (error) {
      const reason = `the compiler failed with "${String((error as Error).message).split('\n')[0]}"`;
      const message = `The type of "${site.prop ?? 'the props'}" could not be read: ${reason}. Give values with the props option.`;
      this.note({ code: 'unread-type', prop: site.prop, message });
      return { kind: 'unbuildable', reason };
    }
  }
}
