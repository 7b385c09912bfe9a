import type { CallersAnswer, Evidence, InputKind, Lack, Occurrence, Policy, Rarity, Treatment } from './evidence';

export type Consequence = Treatment | 'setup';

export interface Facts extends Evidence {
  input: InputKind;
}

export interface Rule {
  id: string;
  /** If the rule fits: why, as a clause, or `true` where the crash speaks for itself. */
  fits: (facts: Facts) => string | boolean | undefined;
  outcome: Consequence | ((policy: Policy, facts: Facts) => Consequence);
}

const RARE: Record<Rarity | 'shared-id', string> = {
  number: 'a number that is negative, fractional or NaN',
  date: 'an invalid date',
  format: 'malformed text where a format is meant',
  'shared-id': 'two items with the same id',
};
const CONFLICTS = { flag: 'a flag without the value that it vouches for', key: 'a key that its list lacks' };
const REACHERS = { user: "a user's input", example: "the project's own code" };

const asExtreme = ({ extreme }: Policy): Consequence => extreme;
const asLatent = ({ latent }: Policy): Consequence => latent;

/** Nothing promised such a value, so no option makes it fail. */
const asGuess = ({ invalid }: Policy): Consequence => (invalid === 'off' ? 'off' : 'warn');

function lacking(id: string, kind: Lack['kind']): Rule {
  return { id, fits: ({ lack }) => lack?.kind === kind && lack.what, outcome: 'setup' };
}

function byCallers(id: string, kind: CallersAnswer['kind']): Rule {
  return { id, fits: ({ callers }) => callers?.kind === kind && callers.reason, outcome: asLatent };
}

function occurring(id: string, by: Occurrence['by']): Rule {
  return { id, fits: ({ occurs }) => occurs?.by === by && occurs.reason, outcome: 'fail' };
}

/** Only a wrong type or a proof about the callers excuses a crash that the change brings. */
function whyNew({ before, input, callers, everyRender, caught, passedOn, refusal }: Facts): string | false {
  // A boundary is there for a failed request, and for what is thrown to it.
  if (caught && (passedOn || refusal?.by === 'project')) return false;
  const isRuledOut = !everyRender && (callers?.kind === 'ruled-out' || callers?.kind === 'unused');
  if (!before || before.was === 'crashed' || input === 'invalid' || isRuledOut) return false;
  if (caught) return 'it rendered before this change, and now falls into its own error boundary';
  if (before.was === 'mounted') return 'it mounted before this change, and now no sample does';
  return before.input
    ? `${before.input} rendered before this change, and now crashes like this`
    : 'the same input rendered before this change';
}

/** The first rule that fits decides. docs/verdicts.md lists them in this order. */
export const RULES: readonly Rule[] = [
  { id: 'allowed', fits: ({ allowed }) => allowed, outcome: 'off' },
  { id: 'known', fits: ({ known }) => known && 'the baseline lists it', outcome: 'warn' },
  {
    id: 'recorded',
    fits: ({ recorded }) => recorded !== undefined,
    outcome: (_, { recorded }) => (recorded === 'error' ? 'fail' : 'warn'),
  },
  {
    id: 'old',
    fits: ({ before }) => before?.was === 'crashed' && !before.newCaller && 'it crashed before this change too',
    outcome: 'warn',
  },
  { id: 'new', fits: whyNew, outcome: 'fail' },

  { id: 'caught', fits: ({ caught }) => caught && 'its own error boundary catches it', outcome: 'warn' },
  {
    id: 'never-provided',
    fits: ({ neverProvided }) =>
      neverProvided && `it needs ${neverProvided}, and the application renders it without one`,
    outcome: 'fail',
  },
  lacking('missing-provider', 'provider'),
  lacking('missing-browser', 'browser'),
  lacking('missing-global', 'global'),
  lacking('missing-asset', 'asset'),
  lacking('missing-reply', 'reply'),
  lacking('missing-value', 'value'),
  { id: 'hook-failed', fits: ({ fromHook }) => fromHook && 'a hook threw while it made a prop', outcome: 'warn' },

  {
    id: 'example',
    fits: ({ example, replied }) => example || (replied && `it happens on the reply from ${replied}, unchanged`),
    outcome: 'fail',
  },
  { id: 'every-render', fits: ({ everyRender }) => everyRender && 'no valid sample rendered', outcome: 'fail' },

  occurring('example-lacks', 'example'),
  occurring('guarded-elsewhere', 'guard'),
  occurring('parsed-text', 'user'),
  occurring('flag-left-out', 'flag'),
  occurring('no-match', 'search'),
  { id: 'wrong-type', fits: ({ input }) => input === 'invalid', outcome: ({ invalid }) => invalid },
  {
    id: 'guess',
    fits: ({ guess }) => guess === 'shown' && 'it needs a value that no type describes',
    outcome: asGuess,
  },
  {
    id: 'possible-guess',
    fits: ({ guess }) => guess && 'it may need a value that no type describes, and there were too many to try',
    outcome: asGuess,
  },
  {
    id: 'null-waived',
    fits: ({ optionalNull }) => optionalNull === 'waived' && 'it needs a null that only PropTypes allows',
    outcome: 'warn',
  },
  {
    id: 'null-for-code',
    fits: ({ optionalNull }) =>
      optionalNull && 'it needs null for a component, a function or one of a list, which only PropTypes allows',
    outcome: asExtreme,
  },
  { id: 'extreme', fits: ({ input }) => input === 'extreme' && 'it needs an extreme value', outcome: asExtreme },

  byCallers('ruled-out', 'ruled-out'),
  byCallers('never-sent', 'never-sent'),
  byCallers('unused', 'unused'),

  {
    id: 'failure-passed-on',
    fits: ({ passedOn }) => passedOn && "it is a failed request's own error, which a boundary or a handler may catch",
    outcome: asExtreme,
  },
  {
    id: 'unhandled-member',
    fits: ({ refusal }) => refusal?.unhandled && `the switch has no case for ${refusal.unhandled.join(', ')}`,
    outcome: 'fail',
  },
  {
    id: 'refusal-reached',
    fits: ({ refusal }) =>
      refusal?.reachedBy && `it is thrown on purpose, but ${REACHERS[refusal.reachedBy]} brings it on`,
    outcome: 'fail',
  },
  {
    id: 'refusal',
    fits: ({ refusal }) => refusal?.by === 'project' && 'it is thrown on purpose, and nothing is seen to bring it on',
    outcome: asLatent,
  },
  byCallers('trusted-data', 'trusted'),
  {
    id: 'loose-item',
    fits: ({ looseItem, callers }) =>
      looseItem && !callers?.isSeen && 'it needs a missing item in a list, which only PropTypes allows',
    outcome: asLatent,
  },
  {
    id: 'element-elsewhere',
    fits: ({ foreignElement }) =>
      foreignElement && `it looks up #${foreignElement}, which another part of the application renders`,
    outcome: asExtreme,
  },
  {
    id: 'stray-storage',
    fits: ({ strayStorage }) =>
      strayStorage && `it needs text in ${strayStorage} that the project does not write, and nowhere checks for`,
    outcome: asExtreme,
  },

  {
    id: 'parent-guards',
    fits: ({ guardedBy }) => guardedBy && `${guardedBy} decides by the same data whether to render it`,
    outcome: asExtreme,
  },
  { id: 'rare-data', fits: ({ rare }) => rare && `it needs ${RARE[rare]}`, outcome: asExtreme },
  { id: 'data-at-odds', fits: ({ conflict }) => conflict && `it needs ${CONFLICTS[conflict]}`, outcome: asExtreme },

  {
    id: 'new-caller',
    fits: ({ before }) => before?.newCaller && `it crashed before too, but since this change ${before.newCaller}`,
    outcome: 'fail',
  },
  { id: 'edge', fits: () => true, outcome: 'fail' },
];
