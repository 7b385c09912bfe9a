import { packageOf } from '../../platform/package-name';
import type { Task } from '../../platform/task';
import type { Outcome, Trial } from '../../render/contract';
import { componentFrames } from '../../render/errors/frames';
import type { Props } from '../../values/value';
import type { Call, Source } from '../source';
import { ANY, reachesGuess } from './guesses';
import { Probe } from './probe';
import { refine, spaceOf } from './refine';
import { Trail } from './trail';
import { withExamples } from './with-examples';

/** For one search, and for one lesson in it. */
const MAX_RENDERS = 16;
const MAX_PASSES = 5;

type Render = (trial: Trial) => Task<Outcome | undefined>;

/** What a learner needs of the feed. */
interface Feed {
  readonly sources: ReadonlyMap<string, Source>;
  declare(source: Source): void;
  refine(label: string, model: Source['model']): void;
}

/** Learns the shape of what no type describes, by answering with probes. Its renders are no runs, and find nothing. */
export class Learner {
  /** The replies without a type that the render under way is given. */
  readonly probed = new Set<string>();
  private rendersLeft = MAX_RENDERS;
  private isStopped = false;
  private readonly calls: Call[] = [];
  /** The labels that have been probed, and how many providers and replies there were by then. */
  private readonly taught = new Set<string>();
  private supplied = '';
  /** For the sources with examples: the model that those gave, and what has been learnt without them. */
  private readonly apart = new Map<string, Record<'shown' | 'learnt', Source['model']>>();
  private readonly crashedIn = new Set<string>();

  constructor(
    private readonly feed: Feed,
    private readonly ignored: readonly string[] | undefined,
  ) {}

  /** A query or a request, whose call has been read. */
  meet(call: Call): void {
    this.calls.push(call);
    const source = this.feed.sources.get(call.site?.label ?? '');
    if (!source?.examples || this.apart.has(source.label)) return;
    this.apart.set(source.label, { shown: source.model, learnt: call.declared ?? { root: ANY, definitions: {} } });
  }

  /** No round is left to gain from it. */
  stop(): void {
    this.rendersLeft = 0;
    this.isStopped = true;
  }

  /** Other props let the render get further, where it reads more. */
  startAgain(): void {
    if (this.isStopped) return;
    this.rendersLeft = MAX_RENDERS;
    this.taught.clear();
  }

  /** Probes what is new. A further provider or reply may let the render get further, so then all is probed again. */
  *learn(trial: Trial, providers: number, hasNewCalls: boolean, render: Render): Task<void> {
    if (this.rendersLeft <= 0) return;
    const sources = (): Source[] => [...this.feed.sources.values()].filter(({ kind }) => kind !== 'user');
    const supplied = (): string => `${providers} ${sources().filter(({ kind }) => kind === 'reply').length}`;
    if (supplied() !== this.supplied)
      for (const label of this.taught) if (this.feed.sources.get(label)?.kind !== 'state') this.taught.delete(label);
    const due = (all: Source[]): Source[] =>
      all.filter(({ label }) => !this.taught.has(label) && this.taught.add(label));
    const open = due(sources())
      .map((it) => ({ ...it, model: this.apart.get(it.label)?.learnt ?? it.model }))
      .filter(({ model }) => reachesGuess(spaceOf(model), model.root));
    // The request comes first, so that the application's own code makes the query's data of it.
    // Beside new calls with types, it is not known until the next run which requests a query makes.
    const untyped = (which: 'innermost' | 'any'): Source[] => (hasNewCalls ? [] : due(this.untyped(which)));
    yield* this.lesson([...open, ...untyped('innermost')], trial, render);
    yield* this.lesson(untyped('any'), trial, render);
    this.supplied = supplied();
  }

  /** The calls that nobody answers, as the sources that they would be. */
  private untyped(which: 'innermost' | 'any'): Source[] {
    const isAnswered = ({ site, isMocked }: Call): boolean => !site || !!isMocked || this.feed.sources.has(site.label);
    const sources = this.calls.flatMap((call): Source[] => {
      const inner = this.calls.filter(({ query }) => query && query.site?.label === call.site?.label);
      if (!call.site || call.site.model || isAnswered(call) || (call.query && isAnswered(call.query))) return [];
      if (which === 'innermost' ? inner.length > 0 : inner.some(isAnswered)) return [];
      const { label, hooks, query } = call.site;
      const { hasStatus, isExtra } = call;
      return [{ label, kind: 'reply', model: { root: ANY, definitions: {} }, hooks, query, hasStatus, isExtra }];
    });
    return [...new Map(sources.map((it) => [it.label, it])).values()];
  }

  private *lesson(sources: Source[], trial: Trial, render: Render): Task<void> {
    const models = new Map(sources.map(({ label, model }) => [label, model]));
    for (let pass = 0, idle = 0; sources.length > 0 && pass < MAX_PASSES && idle < 2; pass++) {
      if (this.rendersLeft-- <= 0) break;
      const trails = new Map(sources.map(({ label }) => [label, new Trail()]));
      const data = (): Props => this.dataOf(trial.data?.() ?? {}, models, trails, pass);
      for (const { label } of sources) this.probed.add(label);
      const outcome = yield* render({ ...trial, data, valid: false });
      this.probed.clear();
      for (const trail of trails.values()) trail.settle();
      for (const { file } of componentFrames((outcome?.failure ?? outcome?.handled)?.error))
        if (!packageOf(file)) this.crashedIn.add(file);
      idle++;
      for (const [label, model] of models) {
        const next = refine(model, trails.get(label) as Trail, pass, this.ignored);
        if (next) models.set(label, next);
        if (next) idle = 0;
      }
      const isUnread = ![...trails.values()].some(({ isUsed }) => isUsed);
      // A list is not touched until `Array.isArray` has passed it.
      if (outcome?.failure?.phase === 'hang' || (isUnread && !sources.some(({ model }) => model.root === ANY))) break;
    }
    for (const source of sources) {
      for (const it of [source, this.feed.sources.get(source.label)]) if (it) it.isLearnt = true;
      const model = models.get(source.label);
      if (!model || model === source.model) continue;
      const apart = this.apart.get(source.label);
      if (apart) this.feed.refine(source.label, withExamples((apart.learnt = model), apart.shown));
      else if (this.feed.sources.has(source.label)) this.feed.refine(source.label, model);
      else this.feed.declare({ ...source, model });
    }
  }

  /** The other replies succeed, since the component may wait for them all. */
  private dataOf(given: Props, models: Map<string, Source['model']>, trails: Map<string, Trail>, pass: number): Props {
    const data = { ...given };
    for (const label of new Set([...this.feed.sources.keys(), ...models.keys()])) {
      const source = this.feed.sources.get(label);
      const isReply = (source?.kind ?? 'reply') === 'reply';
      const isLacking =
        (given[label] == null || (isReply && Object(given[label]).status !== undefined)) &&
        (isReply || source?.kind === 'loaded');
      const model = models.get(label) ?? (isLacking ? source?.model : undefined);
      if (!model) continue;
      const value = new Probe(spaceOf(model), pass, this.crashedIn).value(model.root, trails.get(label) ?? new Trail());
      data[label] = isReply ? { value } : value;
    }
    return data;
  }
}
