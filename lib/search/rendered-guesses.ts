import { labelBelow } from '../generate/mutation/gaps';
import { ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import { deviationOf, fits } from '../schema/fit/deviation';
import { childSites, rootSite, type Site } from '../schema/fit/sites';
import type { Schema } from '../schema/schema';
import type { Space } from '../schema/space';
import { memoized } from '../platform/memoize';
import { holds } from '../schema/map-schema';
import { pick, type Random } from '../values/random';
import { replaceAt } from '../values/tree';
import type { ObjectValue, Value } from '../values/value';
import type { Reads } from './reads';

const MAX_PLACES = 400;

/** What code most often takes an untyped value for. */
const LIKELY_KINDS = ['object', 'array', 'number', 'string', 'function', 'built-in', 'undefined'];

const hasGuesses = memoized(({ model }: Space): boolean => holds(model, ({ guess }) => guess === true));

/** The outermost guessed fields below the props themselves. */
function guessesIn(space: Space, props: ObjectValue): { site: Site; label: string }[] {
  if (!hasGuesses(space)) return [];
  const places = [{ site: rootSite(space, props), label: '' }];
  const isGuess = ({ site, label }: (typeof places)[number]): boolean =>
    site.field !== undefined && label.lastIndexOf('\n') > 0 && space.isGuess(site.field.schema);
  for (const place of places) {
    if (places.length > MAX_PLACES || space.isGuess(place.site.schema)) continue;
    places.push(
      ...childSites(space, place.site).map((site) => ({ site, label: labelBelow(place.label, site.field?.name) })),
    );
  }
  return places.filter(isGuess);
}

/** Finds, for each nested field typed `any`, a value that renders, so that it does not hide what comes after it. */
export class RenderedGuesses {
  private readonly rendered = new Map<string, Value[]>();
  private readonly turns = new Map<string, number>();

  constructor(
    private readonly space: Space,
    private readonly random: Random,
    /** The labels that any render has read. */
    private readonly read: ReadonlySet<string>,
  ) {}

  /** Props of any kind of input that did not crash. */
  notePass(props: ObjectValue, { read }: Reads): void {
    const { space } = this;
    const guesses = guessesIn(space, props);
    for (const { site, label } of guesses.filter(
      (guess, at) => at === guesses.findIndex((it) => it.label === guess.label),
    )) {
      if (read.has(label) && deviationOf(space, site.schema, site.value) === 0) {
        this.rendered.set(label, [...(this.rendered.get(label) ?? []), site.value]);
      }
    }
  }

  /** The items of a list all get the same value. */
  settle(root: ObjectValue): ObjectValue {
    const chosen = new Map<string, Value | undefined>();
    const guesses = guessesIn(this.space, root);
    return guesses.reduce((so, { site, label }) => {
      if (!chosen.has(label)) chosen.set(label, this.read.has(label) ? this.valueFor(label, site.schema) : undefined);
      const value = chosen.get(label);
      return value && fits(this.space, site.schema, value) ? replaceAt(so, site.path, value) : so;
    }, root);
  }

  private valueFor(label: string, schema: Schema): Value | undefined {
    const { space, random } = this;
    const rendered = this.rendered.get(label);
    if (rendered) return pick(random, rendered);
    // While none has rendered, each kind of value has its turn.
    const members = LIKELY_KINDS.flatMap((kind) => space.members(schema).filter((member) => member.kind === kind));
    const turn = this.turns.get(label) ?? 0;
    this.turns.set(label, turn + 1);
    const member = members[turn % members.length];
    return member && new PlausibleValues(space, random).value(member, { ...ROOT, depth: 2 });
  }
}
