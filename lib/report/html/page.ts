import { createHash } from 'node:crypto';
import { comparisonLines, DIFFERENCES_TITLE, differencesOf } from '../change';
import { crashesOf } from '../crashes';
import { byExcuse, doubtsOf } from '../doubts';
import type { JsonReport } from '../json';
import { overviewOf } from '../overview';
import { coverageText, plural } from '../phrases';
import { SCRIPT } from './behaviour';
import { componentCard, differenceCard, doubtCard, setupCard, shallowCard } from './component';
import { Markup, markup } from './markup';
import { STYLES } from './styles';

/** Past this many, open cards would bury the sections below them. */
const MAX_OPEN = 20;
const ALWAYS_COUNTED = new Set(['crashed', 'setup', 'passed']);

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** One page that needs nothing else. Its policy lets only our own script and styles run, and no request leave. */
export function toHtml(report: JsonReport): string {
  const { results, shard, partial } = report;
  const causes = crashesOf(results);
  const { crashed, reaching, known, setup, shallow, warned, clean, counts } = overviewOf(results);
  const doubts = doubtsOf(results);
  const differences = differencesOf(results);
  const sections = [
    {
      kind: 'crashed',
      title: 'Crashed',
      count: counts.crashed,
      cards: crashed.map((result, index) => componentCard(result, index < MAX_OPEN, causes)),
    },
    {
      kind: 'reaching',
      title: 'Reach the same crash',
      count: counts.reaching,
      cards: reaching.map((result) => componentCard(result, false)),
    },
    { kind: 'setup', title: 'Needs set-up', count: counts.needsSetup, cards: setup.map(setupCard) },
    { kind: 'worse', title: DIFFERENCES_TITLE, count: differences.length, cards: differences.map(differenceCard) },
    { kind: 'doubt', title: 'Crashes in doubt', count: doubts.length, cards: byExcuse(doubts).map(doubtCard) },
    { kind: 'known', title: 'Known', count: counts.known, cards: known.map((result) => componentCard(result, false)) },
    { kind: 'shallow', title: 'Shallow', count: counts.shallow, cards: shallow.map(shallowCard) },
    {
      kind: 'warned',
      title: 'Passed with warnings',
      count: warned.length,
      cards: warned.map((result) => componentCard(result, false)),
    },
    {
      kind: 'passed',
      title: 'Passed',
      count: clean.length,
      cards: clean.map((result) => componentCard(result, false)),
    },
  ];
  const runs = results.reduce((sum, { numRuns }) => sum + numRuns, 0);
  const files = new Set(results.map(({ file }) => file)).size;
  const policy = `default-src 'none'; style-src ${hashOf(STYLES)}; script-src ${hashOf(SCRIPT)}`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>fuzz-prop: ${counts.crashed} of ${plural(results.length, 'component')} crashed</title>
<style>${new Markup(STYLES)}</style>
</head>
<body>
<h1>fuzz-prop report</h1>
<p class="quiet">${plural(results.length, 'component')} in ${plural(files, 'file')}, ${plural(runs, 'run')}${shard && `, shard ${shard.index} of ${shard.count}`}</p>
${partial && markup`<p class="note"><b>Partial:</b> the scan was stopped after ${results.length} of ${plural(partial.components, 'component')}.</p>`}
${comparisonLines(report).map((line) => markup`<p class="note">${line}</p>`)}
${coverageText(report).map((line) => markup`<p class="quiet">${line}</p>`)}
<nav aria-label="Filter">
${sections.map(({ kind, title, count }) => (count > 0 || ALWAYS_COUNTED.has(kind)) && markup`<label class="${kind}"><input type="checkbox" value="${kind}" checked> <b>${count}</b> ${title}</label>\n`)}
<input id="search" type="search" placeholder="Filter by name, file or error" aria-label="Filter by name, file or error">
</nav>
<main>
${sections.map(({ kind, title, count, cards }) => count > 0 && markup`<section id="${kind}" class="${kind}"><h2>${title}</h2>\n${cards}</section>\n`)}
<p id="nothing" hidden>No component matches.</p>
</main>
<script>${new Markup(SCRIPT)}</script>
</body>
</html>
`.source;
}
