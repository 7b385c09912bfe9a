import type { Schema } from '../../../schema/schema';
import { buildValue } from '../../../values/build';
import { distinct, keyOf } from '../../../values/key';
import { descendantsOf } from '../../../values/tree';
import {
  arrayOf,
  objectOf,
  type ObjectValue,
  primitive,
  type Props,
  type Value,
  withEntry,
} from '../../../values/value';
import { type Clues, cluesFrom, type ClueSources, ONE_OF_EACH_KIND } from './clues';
import type { AnyFunction } from '../inspect/closure';
import { examplesOf, interleaved, SYMBOL } from './examples';
import type { Container, Oracle, Key } from '../validate/oracle';
import { withDefaults } from '../inspect/layers';
import { learn } from './learn';
import { valuesSuggestedBy } from '../../../values/neighbours';
import { Reads } from '../validate/reads';
import { coreOf, membersOf, NEVER, NUMBER, SOMETHING, STRING, unionOf } from '../shapes';
import { Trial } from '../validate/trial';

/** What one validator allows. */
export interface Reading {
  /** Its values other than `null` and `undefined`. */
  schema: Schema;
  allowsAbsent: boolean;
  allowsUndefined: boolean;
  allowsNull: boolean;
  /** The siblings that its verdict depends on. */
  siblings?: string[];
}

/** Where a validator stands: under a key, among siblings. */
export interface Slot {
  key: Key;
  /** The simplest value of each sibling that is known to be required. */
  simplest: ObjectValue;
  defaults: Props;
  /** Every key that has a validator. */
  names: string[];
  examplesOf: (sibling: string) => Value[];
}

export const UNSATISFIED = 'its validator accepted none of the values that were tried';

const MAX_SIBLINGS = 6;
const MAX_SETTINGS_LEARNT = 4;
const UNKNOWN_SIBLING: Value[] = [
  ...[true, 'a', 1, false, 5].map(primitive),
  objectOf([['a', primitive('a')]]),
  arrayOf(['a', 'b'].map(primitive)),
];
/** How validators say that a prop is not to be used at all. */
const FORBIDS =
  /deprecated|not (supported|allowed)|(unknown|additional) prop|(null or undefined|undefined or null)|must be null|remove/i;

/** A custom validator, tried with its siblings set in different ways. */
export class CustomValidator {
  private readonly reads = new Reads();
  private readonly trials = new Map<ObjectValue, Trial>();
  private isExploring = true;
  private mentioned: string[] = [];

  constructor(
    private readonly validator: AnyFunction,
    private readonly place: Slot,
    private readonly oracle: Oracle,
  ) {}

  /** With only the required siblings set. */
  get plainTrial(): Trial {
    return this.trialIn(this.place.simplest);
  }

  /** Such as the one that `exactProp` adds: it judges the set of keys, and stands for no prop. */
  judgesOnlyKeys(): boolean {
    const reads = new Reads();
    this.oracle.complaint(this.validator, {}, this.place.key, reads);
    return (
      reads.listed &&
      reads.keys.length === 0 &&
      !ONE_OF_EACH_KIND.some(this.plainTrial.takes) &&
      this.allowsAbsent(this.place.simplest)
    );
  }

  /** Also returns a test that passes whatever some setting of the siblings lets through. */
  read(sources: ClueSources): { reading: Reading; accepts: (value: unknown) => boolean } {
    const { plainTrial } = this;
    this.mentioned = this.place.names.filter((name) => sources.hints.strings.has(name));
    const complaints = ONE_OF_EACH_KIND.map((value) => plainTrial.complaint(buildValue(value)) ?? '');
    for (const complaint of new Set(complaints)) sources.hints.addQuoted(complaint);

    let clues = cluesFrom(sources);
    let schema = learn(plainTrial, clues);
    const settings = [this.place.simplest];
    for (const missing of [undefined, null]) plainTrial.accepts(missing);
    if (this.siblings().length > 0) {
      const probes = this.explore(settings, [
        ...examplesOf(schema, sources.definitions).slice(0, 12),
        ...clues.fillers.slice(0, 24),
      ]);
      clues = cluesFrom(sources, probes);
      schema = this.learnAcross(settings, probes, clues, schema);
    }

    const accepts = (value: unknown) => settings.some((setting) => this.trialIn(setting).accepts(value));
    const complaint = complaints.find(Boolean) ?? '';
    if (schema === NEVER && !(FORBIDS.test(complaint) && sources.hints.patterns.length === 0)) {
      const said = complaint.replaceAll(/\s+/g, ' ').slice(0, 120);
      schema = { kind: 'unbuildable', reason: `${UNSATISFIED} (${JSON.stringify(said)})` };
    }
    const reading = {
      schema,
      allowsAbsent: settings.some((setting) => this.allowsAbsent(setting)),
      allowsUndefined: accepts(undefined),
      allowsNull: accepts(null),
      siblings: this.siblings(),
    };
    this.isExploring = false;
    return { reading, accepts };
  }

  private siblings(): string[] {
    // One that goes through all the keys reads those that happen to be there, and cares about those that it names.
    const keys = this.reads.listed ? this.mentioned : this.reads.keys;
    const others = typeof this.place.key === 'string' ? keys.filter((key) => key !== this.place.key) : [];
    return others.slice(0, MAX_SIBLINGS);
  }

  private containerFor(setting: ObjectValue): Container {
    return withDefaults(buildValue(setting) as Props, this.place.defaults);
  }

  private allowsAbsent(setting: ObjectValue): boolean {
    const { [this.place.key]: _own, ...siblings } = this.containerFor(setting);
    return this.oracle.complaint(this.validator, siblings, this.place.key, this.reads) === undefined;
  }

  private trialIn(setting: ObjectValue): Trial {
    let trial = this.trials.get(setting);
    if (trial) return trial;
    const { key } = this.place;
    const siblings = this.containerFor(setting);
    trial = new Trial((value) => {
      const container = typeof key === 'number' ? ([value] as object as Container) : { ...siblings, [key]: value };
      return this.oracle.complaint(this.validator, container, key, this.isExploring ? this.reads : undefined);
    });
    this.trials.set(setting, trial);
    return trial;
  }

  /** Adds a setting for each example of each sibling that is read, and returns the values to compare them by. */
  private explore(settings: ObjectValue[], known: Value[]): Value[] {
    const probes = [...known, SYMBOL];
    const add = (setting: ObjectValue) => {
      if (settings.some((other) => keyOf(other) === keyOf(setting))) return;
      settings.push(setting);
      // This may show a further sibling, which is read only in this setting.
      for (const probe of [...ONE_OF_EACH_KIND, primitive(undefined)]) this.trialIn(setting).takes(probe);
    };
    let allSet = this.place.simplest;
    for (let index = 0; index < this.siblings().length; index++) {
      const sibling = this.siblings()[index] as string;
      const declared = this.place.examplesOf(sibling);
      const largest = declared.toSorted((a, b) => keyOf(b).length - keyOf(a).length).slice(0, 2);
      const examples = declared.length > 0 ? [...new Set([...declared.slice(0, 5), ...largest])] : UNKNOWN_SIBLING;
      for (const example of examples) add(withEntry(this.place.simplest, sibling, example));

      add(
        (allSet = withEntry(
          allSet,
          sibling,
          [...largest, ...examples].find((example) => buildValue(example)),
        )),
      );
      probes.push(...interleaved(examples.map(valuesSuggestedBy)).slice(0, 12));
    }
    return [...distinct(probes)];
  }

  /** Only the most lenient setting is learnt, and each that lets a further type through. `plain` is the first's schema. */
  private learnAcross(settings: ObjectValue[], probes: Value[], clues: Clues, plain: Schema): Schema {
    const verdicts = settings.map((setting) => ({ setting, yes: probes.filter(this.trialIn(setting).takes) }));
    const checksType = ({ yes }: { yes: Value[] }) => !yes.includes(SYMBOL) || yes.length < probes.length / 2;
    const covered = new Set<string>();
    const lenient = verdicts
      .toSorted((a, b) => b.yes.length - a.yes.length)
      .filter((verdict) => {
        const types = checksType(verdict) ? verdict.yes.map(typeOf) : ['any'];
        const before = covered.size;
        types.forEach((type) => covered.add(type));
        return covered.size > before;
      });
    const learnt = lenient
      .slice(0, MAX_SETTINGS_LEARNT)
      .map(({ setting }) => (setting === this.place.simplest ? plain : learn(this.trialIn(setting), clues)));
    if (learnt.length === 0) return plain;
    // A setting that turns the check off says nothing of the type, unless `PropTypes.any` says so too.
    const telling = learnt.filter((it) => it !== NEVER && (!it.guess || clues.parts.includes(SOMETHING)));
    const members = (telling.length > 0 ? telling : learnt).flatMap((schema) => membersOf(schema, {}));

    // Where siblings decide which values pass, no one setting can be the test. The rule is left to `Model.rejects`.
    const strict = verdicts.filter(checksType);
    const varies = (type: string) => {
      const passed = strict
        .map(({ setting, yes }) => ({ setting, keys: yes.filter((it) => typeOf(it) === type).map(keyOf) }))
        .filter(({ keys }) => keys.length > 0);
      const isTakenFrom = (setting: ObjectValue, keys: string[]) => {
        const held = new Set(descendantsOf(setting).map(keyOf));
        return keys.every((key) => held.has(key));
      };
      const differs = new Set(passed.map(({ keys }) => keys.join())).size > 1;
      return differs || (passed.length > 0 && passed.every(({ setting, keys }) => isTakenFrom(setting, keys)));
    };
    const loosened = members.flatMap((member) => (varies(typeOfSchema(member)) ? widened(member) : [member]));
    const byLook = new Map(
      loosened.map((member) => [member.kind !== 'constant' ? JSON.stringify(member, withoutBigInts) : member, member]),
    );
    return unionOf([...byLook.values()]);
  }
}

function withoutBigInts(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? `${value}n` : value;
}

function typeOf(value: Value): string {
  if (value.kind === 'instance') return 'built-in';
  return value.kind === 'primitive' ? typeof value.value : value.kind;
}

function typeOfSchema(schema: Schema): string {
  const { kind } = coreOf(schema);
  return schema.kind === 'literal' ? typeof schema.value : kind === 'tuple' ? 'array' : kind;
}

/** Without the values, bounds and lengths that held in one setting. */
function widened(schema: Schema): Schema[] {
  const core = coreOf(schema);
  switch (core.kind) {
    case 'literal':
      return typeof core.value === 'boolean' ? [core] : [typeof core.value === 'string' ? STRING : NUMBER, core];
    case 'string':
      return [STRING];
    case 'number':
      return [core.integer ? { kind: 'number', integer: true } : NUMBER];
    case 'array':
      return [{ kind: 'array', item: core.item }];
    case 'tuple':
      return [{ kind: 'array', item: unionOf(core.items) }];
    default:
      return [core];
  }
}
