const textOf = ({ name, message }) => `${name}: ${message}`;
const firstLine = (error) => textOf(error).split('\n')[0].slice(0, 120);

/** Whether the scan failed on this edit's crash, and if not, what it made of it. */
export function outcomeOf({ file, error: expected }, results) {
  const isTheCrash = (result, { error, location }) =>
    new RegExp(expected).test(textOf(error)) &&
    (result.file === file || location?.file === file || error.stack.includes(file));
  const seen = results.flatMap((result) =>
    [...result.findings, ...(result.aborted ? [result.aborted] : [])]
      .filter((it) => isTheCrash(result, it))
      .map((it) => ({ ...it, result, detail: [it.rule ?? it.reason, it.change, `in ${result.component}`] })),
  );
  const isError = (it) => it.severity === 'error' || !('severity' in it);
  const outcomes = {
    failed: (it) => it.result.status === 'failed' && isError(it),
    'set-up': (it) => it.result.status === 'needs-setup',
    latent: (it) => it.latent,
    warning: () => true,
  };
  for (const [outcome, fits] of Object.entries(outcomes)) {
    const best = seen.find(fits);
    if (best) return { outcome, detail: best.detail.filter(Boolean).join(', ') };
  }
  const own = results.filter((result) => result.file === file);
  if (own.length === 0) return { outcome: 'not found', detail: 'no component of its file was scanned' };
  return { outcome: 'not found', detail: own.map(describe).join('; ') };
}

export function describe({ component, status, shallow, numRuns, findings, aborted, differences = [] }) {
  const finding = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  const { error } = aborted ?? finding ?? {};
  return [
    `${component} ${status}${shallow ? ' (shallow)' : ''} in ${numRuns} runs`,
    finding?.rule,
    finding?.change,
    error && firstLine(error),
    ...differences.map(({ kind }) => kind),
  ]
    .filter(Boolean)
    .join(', ');
}
