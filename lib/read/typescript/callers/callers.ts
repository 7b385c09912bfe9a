import path from 'node:path';
import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import type { View } from '../compiler/view';
import { exportsOf } from '../component/locate';
import { isFunctionNode } from '../component/syntax';
import { resolved, valueDeclarationOf } from '../component/trail';
import { type Call, conditionsAt, traceAtCall } from './call-props';
import { ancestors, type CallSite, CallSites } from './call-sites';
import { traceExpression } from './expressions';
import { isNullish, PRESENT } from './need';
import { fromOutside } from './outside-values';
import { sitesThroughTable } from './parsed-text';
import { requiredAt, staticEntry } from './prop-types';
import type { Obstacle, Package, Supply } from './protocol';
import { append, References } from './references';
import {
  below,
  type DeadEnd,
  isLive,
  isOwner,
  obstacle,
  type Parameter,
  type Provenance,
  type Supplier,
  supply,
  type Tracer,
  type Want,
  withDefault,
  within,
} from './source';

/** A recursive component asks about ever deeper parts of one value, which say nothing new. */
const MAX_PATH = 12;
const MAX_DEPTH = 300;
/** For one crash. A state that hundreds of places set could otherwise be followed for many minutes. */
const MAX_STEPS = 20_000;

/** The most telling first. A guard on one way proves nothing while data is only trusted on another. */
const OBSTACLES: Obstacle[] = [
  'other-constant',
  'trusted',
  'guard',
  'default',
  'type',
  'different',
  'not-passed',
  'unused',
];
const SUPPLIES: Supply[] = [
  'parsed',
  'user',
  'data',
  'computed',
  'constant',
  'omitted',
  'passed-on',
  'published',
  'no-caller',
];

export interface Outcome {
  source: Supplier | DeadEnd;
  /** The index of the want that `source` is about. */
  want?: number;
  site?: CallSite;
  /** The functions whose unread code every supply passes. Empty if one passes none. */
  doubts: ast.Node[];
}

const supplies = ({ source }: Outcome): boolean => source.is === 'supply';

function rankOf({ source, doubts }: Outcome): number {
  if (source.is === 'obstacle') return 200 + OBSTACLES.indexOf(source.kind);
  return (doubts.length > 0 ? 100 : 0) + SUPPLIES.indexOf(source.kind);
}

/** Of alternatives, the one that comes nearest to sending the value. */
function anyOf(outcomes: Outcome[]): Outcome | undefined {
  const best = outcomes.reduce((a, b) => (a && rankOf(a) <= rankOf(b) ? a : b), outcomes[0]);
  return best && best.doubts.length > 0
    ? { ...best, doubts: [...new Set(outcomes.flatMap(({ doubts }) => doubts))] }
    : best;
}

const isMerePresence = (want: Want | undefined): boolean => !!want?.values.includes(PRESENT) && !want.open;

/** Of parts that must all be sent, the one that decides. */
function allOf(outcomes: Outcome[], wants: Want[]): Outcome | undefined {
  const stopped = outcomes.filter((it) => !supplies(it));
  const certain = stopped.filter(({ source }) => source.kind !== 'other-constant');
  const proved = certain.filter(({ source }) => /^(?:guard|default|type)$/.test(source.kind));
  const doubted = outcomes.filter(({ doubts }) => doubts.length > 0);
  // A constant that may crash would have shown itself, unless it takes certain data too.
  const isCertainData = ({ source, want = -1 }: Outcome): boolean =>
    /^(?:data|user|computed)$/.test(source.kind) && !isMerePresence(wants[want]);
  const varying = stopped.length > 0 ? outcomes.filter(isCertainData) : [];
  return anyOf([proved, certain, varying, stopped, doubted, outcomes].find((group) => group.length > 0) ?? []);
}

/** Answers what the callers of a package's functions can send. Each expression is asked each question once. */
export class Callers implements Tracer {
  readonly checker: Checker;
  readonly references: References;
  readonly callSites: CallSites;
  private stepsLeft = MAX_STEPS;
  private readonly ids = new Map<object | undefined, number>();
  private readonly answers = new Map<string, { value: unknown; isAsked?: boolean }>();
  private readonly answered: string[] = [];
  private readonly unused = new Map<ast.Node, boolean>();
  private readonly published: Set<ast.Node | undefined>;
  private readonly open: { isAsked: boolean; isStale: boolean }[] = [];

  constructor(
    private readonly view: View,
    private readonly home: Package,
  ) {
    this.checker = view.checker;
    this.references = new References(view, home.files);
    this.callSites = new CallSites(this.references);
    const entries = home.entries === 'all' ? home.files : home.entries;
    this.published = new Set(entries.flatMap((file) => this.exportsIn(file, new Set())));
  }

  /** Starts on another crash. What was cut short for the last one is forgotten. */
  begin(): void {
    if (this.stepsLeft <= 0) this.answers.clear();
    this.stepsLeft = MAX_STEPS;
  }

  trace(node: ast.Node, want: Want): Provenance[] {
    if (want.path.length > MAX_PATH) return [];
    if (this.open.length > MAX_DEPTH) return supply('data', node);
    const look = (): Provenance[] =>
      this.stepsLeft-- > 0 ? this.condensed(traceExpression(this, node, want)) : supply('data', node);
    return this.once(`${this.idOf(node)} ${this.keyOf(want)}`, [], look, (sources) => sources.some(isLive));
  }

  /** A value that comes from itself adds nothing. What was answered on that assumption is forgotten if it has a source. */
  private once<Value>(key: string, nothing: Value, look: () => Value, hasSource: (value: Value) => boolean): Value {
    const known = this.answers.get(key);
    if (known) return Object.assign(known, { isAsked: true }).value as Value;
    const entry = { value: nothing, isAsked: false, isStale: false };
    const start = this.answered.length;
    this.answers.set(key, entry);
    this.open.push(entry);
    try {
      entry.value = look();
    } catch (error) {
      this.answers.clear();
      throw error;
    } finally {
      this.open.pop();
    }
    if (entry.isStale || (entry.isAsked && hasSource(entry.value))) {
      // Only the outermost such question forgets, or every order of a state's updates would be tried.
      const outer = this.open.find(({ isAsked }) => isAsked);
      if (outer) outer.isStale = true;
      else for (const it of this.answered.splice(start)) this.answers.delete(it);
    }
    this.answered.push(key);
    return entry.value;
  }

  parameter(owner: ast.Node, index: number, want: Want): Provenance[] {
    const [prop, ...rest] = want.path;
    const entry = (table: 'propTypes' | 'defaultProps'): ast.Node | undefined =>
      index === 0 ? staticEntry(this.references, this.callSites.holdersOf(owner), table, prop) : undefined;
    const isAbsence = want.values.length > 0 && want.values.every(isNullish);
    const excludedAt =
      want.excludedAt ?? (isAbsence ? requiredAt(this.references, entry('propTypes'), rest) : undefined);
    const sent = (it: Want): Provenance[] => [
      { is: 'parameter', node: owner, index, want: { ...it, excludedAt, conditions: undefined } },
    ];
    const fallback = entry('defaultProps');
    return prop && fallback ? withDefault(this, below(want), fallback, (it) => sent(within(it, prop))) : sent(want);
  }

  canSupply(sources: Provenance[], kind?: Supply): boolean {
    return sources.some((source) =>
      this.settle(source).some((it) => supplies(it) && (!kind || it.source.kind === kind)),
    );
  }

  /** The calls of a function, but for those in the unused parts of a vendored kit. */
  callsOf(owner: ast.Node): CallSite[] {
    return this.callSites.of(owner).filter(({ node }) => !this.isUnusedKit(ancestors(node).findLast(isOwner)));
  }

  /** Whether one call can give a parameter all that is wanted of it. Nothing while that very question is open. */
  outcomeOf(owner: ast.Node, index: number, wants: Want[]): Outcome | undefined {
    const key = `${this.idOf(owner)} ${index} ${wants.map((want) => this.keyOf(want)).join()}`;
    const look = (): Outcome | undefined => this.atCalls(owner, index, wants);
    return this.once(key, undefined, look, (outcome) => !!outcome && supplies(outcome));
  }

  private atCalls(owner: ast.Node, index: number, wants: Want[]): Outcome | undefined {
    const sites = this.callsOf(owner).flatMap((site) =>
      site.kind === 'value' && wants[0]?.origin ? [site, ...sitesThroughTable(this.references, site.node)] : site,
    );
    const outcomes: Outcome[] = [];
    for (const site of sites) {
      const outcome =
        site.kind === 'value'
          ? this.unknown(owner, index, wants, 'passed-on', site.node)
          : this.atCall(site, index, wants);
      if (outcome) outcomes.push({ ...outcome, site });
    }
    const why = this.isPublished(owner) ? 'published' : this.hasNoCaller(owner) ? 'no-caller' : undefined;
    if (why === 'no-caller' && this.isUnusedKit(owner))
      outcomes.push({ source: { is: 'obstacle', kind: 'unused', node: owner }, doubts: [] });
    else if (why) outcomes.push(...[this.unknown(owner, index, wants, why, owner) ?? []].flat());
    return anyOf(outcomes);
  }

  private atCall(site: Call, index: number, wants: Want[]): Outcome | undefined {
    if (wants.length === 0) return { source: { is: 'supply', kind: 'data', node: site.node }, doubts: [] };
    const conditions = [undefined, true].map((update) =>
      conditionsAt(
        site,
        wants.filter((it) => it.update === update),
      ),
    );
    const outcomes: Outcome[] = [];
    // Props that are handed down together must come from one call of the parent too.
    const handedDown = new Map<string, { source: Parameter; want: number; stopped: Outcome[] }[]>();
    for (const [at, want] of wants.entries()) {
      const sources = traceAtCall(this, site, index, { ...want, conditions: conditions[Number(want.update ?? 0)] });
      const [only, ...others] = sources.filter((it) => it.is !== 'obstacle' || it.kind === 'other-constant');
      if (only?.is === 'parameter' && !only.doubt && others.length === 0) {
        const source = { ...only, want: { ...only.want, update: want.update } };
        const stopped = sources.flatMap((it) => (it === only ? [] : this.settle(it)));
        append(handedDown, `${this.idOf(only.node)} ${only.index}`, { source, want: at, stopped });
        continue;
      }
      const outcome = anyOf(sources.flatMap((source) => this.settle(source)));
      if (!outcome) return undefined;
      outcomes.push({ ...outcome, want: at });
    }
    for (const group of handedDown.values()) {
      const { node, index: position } = (group[0] as { source: Parameter }).source;
      const outcome = this.outcomeOf(
        node,
        position,
        group.map(({ source }) => source.want),
      );
      if (!outcome) return undefined;
      const { want, stopped = [] } = group[outcome.want ?? 0] ?? {};
      outcomes.push({ ...(anyOf([outcome, ...stopped]) ?? outcome), want });
    }
    return areRelated(wants) ? anyOf(outcomes) : allOf(outcomes, wants);
  }

  /** With callers that are not known, only the parameter's type limits what it gets. */
  private unknown(owner: ast.Node, index: number, wants: Want[], why: Supply, at: ast.Node): Outcome | undefined {
    if (wants.length === 0) return { source: { is: 'supply', kind: why, node: at }, doubts: [] };
    const parameter = isFunctionNode(owner) ? owner.parameters[index] : undefined;
    const isCallback = (at === owner || at === owner.parent) && why === 'passed-on';
    const outcomes = wants.flatMap((want, position) => {
      const sources = parameter
        ? fromOutside(this, isCallback ? parameter : at, want, isCallback ? 'data' : why, parameter)
        : want.excludedAt || want.strict
          ? obstacle(want.strict ? 'trusted' : 'type', want.excludedAt ?? at)
          : supply(why, at);
      return sources.flatMap((source) => this.settle(source)).map((it) => ({ ...it, want: position }));
    });
    return allOf(outcomes, wants);
  }

  private settle(source: Provenance): Outcome[] {
    const outcome =
      source.is === 'parameter' ? this.outcomeOf(source.node, source.index, [source.want]) : { source, doubts: [] };
    const doubt = source.is === 'obstacle' ? undefined : source.doubt;
    return outcome ? [doubt && supplies(outcome) ? { ...outcome, doubts: [doubt] } : outcome] : [];
  }

  /** One source of each kind is enough, however long a constant list is. */
  private condensed(sources: Provenance[]): Provenance[] {
    const kept = new Map<string, Provenance>();
    for (const source of sources) {
      const what =
        source.is === 'parameter'
          ? `${this.idOf(source.node)} ${source.index} ${this.keyOf(source.want)}`
          : source.kind;
      const key = `${what} ${source.is !== 'obstacle' && this.idOf(source.doubt)}`;
      if (!kept.has(key)) kept.set(key, source);
    }
    return [...kept.values()];
  }

  private hasNoCaller(owner: ast.Node): boolean {
    return this.callsOf(owner).every(({ node }) => ancestors(node).includes(owner));
  }

  private isUnusedKit(owner: ast.Node | undefined): boolean {
    const file = owner && path.resolve(owner.getSourceFile().fileName);
    if (!owner || !this.home.vendored.some((folder) => file?.startsWith(folder + path.sep))) return false;
    if (!this.unused.has(owner))
      this.unused.set(owner, false).set(owner, !this.isPublished(owner) && this.hasNoCaller(owner));
    return this.unused.get(owner) === true;
  }

  private isPublished(owner: ast.Node): boolean {
    return [...this.callSites.holdersOf(owner)].some((holder) => this.published.has(holder));
  }

  /** With those of `export * as Menu`. */
  private exportsIn(file: string, seen: Set<string>): (ast.Node | undefined)[] {
    if (seen.has(file)) return [];
    seen.add(file);
    return [...exportsOf(this.view, file).values()]
      .map((symbol) => valueDeclarationOf(resolved(this.checker, symbol)))
      .flatMap((node) =>
        node && ast.isSourceFile(node) && this.references.isOwn(node) ? this.exportsIn(node.fileName, seen) : [node],
      );
  }

  private idOf(object: object | undefined): number {
    if (!this.ids.has(object)) this.ids.set(object, this.ids.size);
    return this.ids.get(object) ?? 0;
  }

  private keyOf(want: Want): string {
    const { path: keys, values, open, strict, origin, update, excludedAt, spreadAt, isWritten, conditions } = want;
    const guards = conditions?.map(({ node, holds }) => `${this.idOf(node)}${holds}`) ?? [];
    return JSON.stringify([keys, values, open, strict, origin, update, !!excludedAt, spreadAt, isWritten, guards]);
  }
}

export { isOwner };

/** Such wants are met if any of the props varies. */
const areRelated = (wants: Want[]): boolean => wants.every(({ values }) => values.length === 0);
