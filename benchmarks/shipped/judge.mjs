/** In the order of preference. */
const OUTCOMES = ['failure', 'latent', 'warning', 'set-up'];

/** What the scan without the fix made of the bug: a finding with its error, which passes through its file. */
export function outcomeOf({ error, thrownIn }, results) {
  const isTheBug = (finding) =>
    new RegExp(error).test(`${finding.error.name}: ${finding.error.message}`) &&
    (!thrownIn || `${finding.location?.file}\n${finding.error.stack}`.includes(thrownIn));
  const seen = results.flatMap(({ status, findings }) =>
    findings.filter(isTheBug).map(({ severity, latent, rule }) => {
      const verdict = latent ? 'latent' : severity === 'error' ? 'failure' : 'warning';
      return { outcome: status === 'needs-setup' && verdict === 'failure' ? 'set-up' : verdict, rule };
    }),
  );
  const [best] = seen.toSorted((a, b) => OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome));
  if (best) return best;
  if (results.some(({ status }) => status === 'needs-setup')) return { outcome: 'set-up' };
  return { outcome: results.some(({ shallow }) => shallow) ? 'shallow' : 'missed' };
}

export const isQuiet = (results) => results.length > 0 && results.every(({ status }) => status === 'passed');
