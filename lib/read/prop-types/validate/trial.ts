import type { Schema } from '../../../schema/schema';
import { buildValue } from '../../../values/build';
import { distinct } from '../../../values/key';
import type { Value } from '../../../values/value';
import { checked } from '../shapes';

const MAX_CALLS = 8000;

export interface Sorted {
  yes: Value[];
  no: Value[];
}

/** One place where a validator judges a value: a prop among its siblings, or a part of such a value. */
export class Trial {
  /** `ask` tells why a value is rejected there, if it is. */
  constructor(
    private readonly ask: (value: unknown) => string | undefined,
    private readonly budget = { callsLeft: MAX_CALLS },
  ) {}

  complaint(value: unknown): string | undefined {
    this.budget.callsLeft--;
    return this.ask(value);
  }

  /** The validator has been asked so often that no further search should start. */
  get isSpent(): boolean {
    return this.budget.callsLeft <= 0;
  }

  readonly accepts = (value: unknown): boolean => this.complaint(value) === undefined;

  readonly takes = (value: Value): boolean => {
    try {
      return this.accepts(buildValue(value));
    } catch {
      return false; // The user's constructor refused its arguments.
    }
  };

  sort(candidates: Value[]): Sorted {
    const sorted: Sorted = { yes: [], no: [] };
    for (const value of distinct(candidates)) sorted[this.takes(value) ? 'yes' : 'no'].push(value);
    return sorted;
  }

  /** What is left of `schema`, going by these values of it. */
  narrow(schema: Schema, candidates: Value[]): Schema {
    const { yes, no } = this.sort(candidates);
    return no.length === 0 && yes.length > 0 ? schema : checked(schema, this.accepts, yes, no);
  }

  /** The trial of a part, which `embed` puts into a whole value. */
  within(embed: (part: unknown) => unknown): Trial {
    return new Trial((part) => this.ask(embed(part)), this.budget);
  }
}
