/** Prints a Markdown table that is also aligned for the terminal. */
export function printTable(header, rows) {
  const lines = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(3, ...lines.map((row) => row[column]?.length ?? 0)));
  const format = (row) => `| ${widths.map((width, column) => (row[column] ?? '').padEnd(width)).join(' | ')} |`;
  const [top, ...body] = lines.map(format);
  console.log(['', top, format(widths.map((width) => '-'.repeat(width))), ...body, ''].join('\n'));
}

export function share(part, whole) {
  return whole === 0 ? '-' : `${((100 * part) / whole).toFixed(1)}% (${part}/${whole})`;
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of a numeric field, rounded, over the results that have it. */
export function medianOf(results, field) {
  const numbers = results.flatMap((result) => result[field] ?? []);
  return numbers.length === 0 ? '-' : Math.round(median(numbers));
}

export function clipped(text, length = 400) {
  return text.length > length ? `${text.slice(0, length)}… (${text.length} characters)` : text;
}

export function describeFinding({ input, rule, phase, jsx, updateJsx, steps, error, place, unshrunk }) {
  return [
    `[${input}, ${rule}, ${phase}${unshrunk ? `, unshrunk: ${unshrunk}` : ''}] ${clipped(jsx)}`,
    updateJsx && `then ${clipped(updateJsx)}`,
    steps?.length && `then ${clipped(JSON.stringify(steps))}`,
    `${clipped(error, 200)}  at ${place}`,
  ]
    .filter(Boolean)
    .join('\n      ');
}

/** What `--verbose` prints for the checks of one component. Each note is printed once. */
export function printChecks(id, checks) {
  const notes = new Set(checks.flatMap((check) => check.notes ?? []));
  for (const check of checks) {
    const verdict = check.verdict ? ` ${check.verdict},` : '';
    const facts = check.died
      ? `died: ${check.died}`
      : `${check.status}, ${check.source}, ${check.numRuns} runs + ${check.shrinkRuns} shrinking, ${check.ms} ms` +
        (check.stoppedEarly ? `, ${check.stoppedEarly}` : '');
    console.log(`${id}, seed ${check.seed}:${verdict} ${facts}`);
    for (const finding of check.findings ?? []) console.log(`  ${finding.hit ? '*' : '-'} ${describeFinding(finding)}`);
  }
  for (const note of notes) console.log(`  note ${clipped(note)}`);
}
