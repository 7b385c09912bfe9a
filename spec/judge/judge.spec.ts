import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import type { Evidence, InputKind, Policy } from '../../lib/judge/evidence';
import { judge, ruleFor } from '../../lib/judge/judge';
import { RULES } from '../../lib/judge/rules';

const DEFAULTS: Policy = { invalid: 'warn', extreme: 'warn', latent: 'warn' };
const STRICT: Policy = { invalid: 'fail', extreme: 'fail', latent: 'fail' };
const lack = (kind: any): Evidence => ({ lack: { kind, what: 'something' } });
const callers = (kind: any): Evidence => ({ callers: { kind, reason: 'so' } });
const crash = (evidence: Evidence, input: InputKind = 'ordinary') => ({ input, evidence });

/** A rule, the least that it takes, and what follows by default and with every option at 'fail'. */
const TABLE: [string, ReturnType<typeof crash>, string, string][] = [
  ['allowed', crash({ allowed: true }), 'off', 'off'],
  ['known', crash({ known: true }), 'warn', 'warn'],
  ['recorded', crash({ recorded: 'error' }), 'fail', 'fail'],
  ['old', crash({ before: { was: 'crashed' }, everyRender: true }), 'warn', 'warn'],
  ['new', crash({ before: { was: 'rendered' }, ...lack('provider') }, 'extreme'), 'fail', 'fail'],
  ['caught', crash({ caught: true, passedOn: true, before: { was: 'rendered' } }), 'warn', 'warn'],
  ['never-provided', crash({ neverProvided: 'a provider' }), 'fail', 'fail'],
  ['missing-provider', crash(lack('provider')), 'setup', 'setup'],
  ['missing-browser', crash(lack('browser')), 'setup', 'setup'],
  ['missing-global', crash(lack('global')), 'setup', 'setup'],
  ['missing-asset', crash(lack('asset')), 'setup', 'setup'],
  ['missing-reply', crash(lack('reply')), 'setup', 'setup'],
  ['missing-value', crash(lack('value')), 'setup', 'setup'],
  ['hook-failed', crash({ fromHook: true }), 'warn', 'warn'],
  ['example', crash({ example: true }, 'invalid'), 'fail', 'fail'],
  ['every-render', crash({ everyRender: true, ...callers('ruled-out') }), 'fail', 'fail'],
  ['example-lacks', crash({ occurs: { by: 'example', reason: 'seen' } }, 'invalid'), 'fail', 'fail'],
  ['guarded-elsewhere', crash({ occurs: { by: 'guard', reason: 'seen' } }, 'invalid'), 'fail', 'fail'],
  ['parsed-text', crash({ occurs: { by: 'user', reason: 'seen' }, guess: 'shown' }), 'fail', 'fail'],
  ['flag-left-out', crash({ occurs: { by: 'flag', reason: 'seen' } }, 'invalid'), 'fail', 'fail'],
  ['no-match', crash({ occurs: { by: 'search', reason: 'seen' }, guess: 'shown' }), 'fail', 'fail'],
  ['wrong-type', crash({}, 'invalid'), 'warn', 'fail'],
  ['guess', crash({ guess: 'shown' }), 'warn', 'warn'],
  ['possible-guess', crash({ guess: 'possible' }), 'warn', 'warn'],
  ['null-waived', crash({ optionalNull: 'waived' }), 'warn', 'warn'],
  ['null-for-code', crash({ optionalNull: 'code' }), 'warn', 'fail'],
  ['extreme', crash({}, 'extreme'), 'warn', 'fail'],
  ['ruled-out', crash(callers('ruled-out')), 'warn', 'fail'],
  ['never-sent', crash(callers('never-sent')), 'warn', 'fail'],
  ['unused', crash(callers('unused')), 'warn', 'fail'],
  ['failure-passed-on', crash({ passedOn: true }), 'warn', 'fail'],
  ['unhandled-member', crash({ refusal: { by: 'project', unhandled: ['"c"'] } }), 'fail', 'fail'],
  ['refusal-reached', crash({ refusal: { by: 'project', reachedBy: 'user' } }), 'fail', 'fail'],
  ['refusal', crash({ refusal: { by: 'project' }, ...callers('send') }), 'warn', 'fail'],
  ['trusted-data', crash(callers('trusted')), 'warn', 'fail'],
  ['loose-item', crash({ looseItem: true, ...callers('send') }), 'warn', 'fail'],
  ['element-elsewhere', crash({ foreignElement: 'list' }), 'warn', 'fail'],
  ['stray-storage', crash({ strayStorage: 'localStorage.a' }), 'warn', 'fail'],
  ['parent-guards', crash({ guardedBy: 'Layout' }), 'warn', 'fail'],
  ['rare-data', crash({ rare: 'date' }), 'warn', 'fail'],
  ['data-at-odds', crash({ conflict: 'key' }), 'warn', 'fail'],
  ['new-caller', crash({ before: { was: 'crashed', newCaller: 'so' } }), 'fail', 'fail'],
  ['edge', crash({ refusal: { by: 'package' }, ...callers('send') }), 'fail', 'fail'],
];

test.each(TABLE)('%s', (rule, observed, usual, strict) => {
  expect(ruleFor(observed, DEFAULTS)).toMatchObject({ rule, outcome: usual });
  expect(ruleFor(observed, STRICT)).toMatchObject({ rule, outcome: strict });
});

test('this table and the manual list every rule, in order', () => {
  const ids = RULES.map(({ id }) => id);
  const manual = readFileSync(path.join(__dirname, '../../docs/verdicts.md'), 'utf8');
  expect(TABLE.map(([id]) => id)).toEqual(ids);
  expect([...manual.matchAll(/^\| `([a-z-]+)` /gm)].map(([, id]) => id)).toEqual(ids);
});

const crashes = fc.array(fc.constantFrom(...TABLE.map(([, observed]) => observed)), { maxLength: 5 });
const treatments = fc.constantFrom('fail', 'warn', 'off');
const policies = fc.record<Policy>({
  invalid: treatments,
  extreme: treatments,
  latent: fc.constantFrom('fail', 'warn'),
});

test('a component passes exactly when none of its findings is an error, in any order', () => {
  const property = fc.property(crashes, policies, (some, policy) => {
    const { status, verdicts } = judge(some, policy);
    expect(status === 'passed').toBe(verdicts.every((verdict) => verdict?.severity !== 'error'));
    expect(judge(some.toReversed(), policy).status).toBe(status);
  });
  fc.assert(property, { seed: 1 });
});

test('every excused crash on valid input says why', () => {
  for (const [, observed] of TABLE) {
    const { outcome, reason } = ruleFor(observed, DEFAULTS);
    if (outcome !== 'fail' && outcome !== 'off' && observed.input !== 'invalid') expect(reason).toMatch(/\w/);
  }
});

test('a crash fails beside a lack, unless that lack met every render', () => {
  expect(judge([crash(lack('provider')), crash({})], DEFAULTS).status).toBe('failed');
  expect(judge([crash({ ...lack('provider'), everyRender: true }), crash({})], DEFAULTS).status).toBe('needs-setup');
});
