/** How far a sample strays: met in real data, allowed but rare, or not allowed by the types. */
export type InputKind = 'ordinary' | 'extreme' | 'invalid';

/** What a crash of some kind does. With `'off'`, no such input is generated. */
export type Treatment = 'fail' | 'warn' | 'off';

/** What the options say of the crashes that are not plainly bugs. */
export interface Policy {
  invalid: Treatment;
  extreme: Treatment;
  latent: 'fail' | 'warn';
}

/** Something that the component was seen to lack here, and has in its application. */
export interface Lack {
  kind: 'provider' | 'browser' | 'global' | 'asset' | 'reply' | 'value';
  /** A clause that names it. */
  what: string;
}

/** Why data is trusted not to hold a value that its type allows. */
export type Rarity = 'number' | 'date' | 'format';

/** An error that code made on purpose, and not one that it tripped over. */
export interface Refusal {
  by: 'project' | 'package';
  /** What is seen to bring it on. */
  reachedBy?: 'user' | 'example';
  /** The members of a union that the `switch` around it has no case for. */
  unhandled?: string[];
}

/** What reading and running the callers showed. `reason` is a clause that ends in a place. */
export interface CallersAnswer {
  /** `trusted`: only data could hold the value, and it is a rare or a refused one. `unused`: there is no caller to mind. */
  kind: 'send' | 'ruled-out' | 'never-sent' | 'trusted' | 'unused';
  reason: string;
  /** A constant, a user's input, a caller's own expression or its run was seen to bring the value. */
  isSeen?: boolean;
}

/** What shows that a value outside the types does come. `reason` is a clause. */
export interface Occurrence {
  by: 'example' | 'guard' | 'user' | 'flag' | 'search';
  reason: string;
}

/** What the base of `--against` did. `mounted`: it could not be given this input, but it rendered others. */
export interface Before {
  was: 'rendered' | 'mounted' | 'crashed';
  /** The input that it rendered, if that is not the smallest. */
  input?: string;
  /** How the change lets a caller send it, as a clause that ends in a place. */
  newCaller?: string;
}

/** What was observed of one crash. Detectors only add to it, and `rules.ts` alone says what follows. It is plain JSON. */
export interface Evidence {
  /** The `allow` option names it. */
  allowed?: boolean;
  /** The baseline lists it. */
  known?: boolean;
  before?: Before;
  /** An error boundary inside the component catches it. */
  caught?: boolean;
  /** One of the user's `examples` or `scenarios` crashes like this. */
  example?: boolean;
  /** The running mock or the recording whose unchanged reply crashes like this. */
  replied?: string;
  /** Every valid sample crashed, and most of them like this. */
  everyRender?: boolean;
  lack?: Lack;
  /** A provider that every mount needs, and that no path from the application's entry has. */
  neverProvided?: string;
  /** A hook threw it while it made a prop. */
  fromHook?: boolean;
  /** It needs a value that no type describes. `possible`: the renders ran out before that was settled. */
  guess?: 'shown' | 'possible';
  /** It needs a `null` that only PropTypes' "optional" allows: in a prop that is no data, or with `nulls: 'warn'`. */
  optionalNull?: 'code' | 'waived';
  /** It needs a missing item in a list, which only PropTypes allows. */
  looseItem?: boolean;
  /** It looks up the element with this id, which another file of the project renders. */
  foreignElement?: string;
  /** It needs stray text under this stored key, where only the project writes, and only JSON. */
  strayStorage?: string;
  occurs?: Occurrence;
  refusal?: Refusal;
  callers?: CallersAnswer;
  /** Generated data holds a rare value, and a usual one cures it. */
  rare?: Rarity | 'shared-id';
  /** It is the error that we gave to a request. */
  passedOn?: boolean;
  /** The component around it that reads the same data, and decides by that what to render. */
  guardedBy?: string;
  /** Two parts of the data are at odds: a flag and the value that it vouches for, or a key and its list. */
  conflict?: 'flag' | 'key';
  /** Its severity in a report that holds no evidence. */
  recorded?: 'error' | 'warning';
}
