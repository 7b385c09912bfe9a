import type { ShownDifference } from '../change';
import type { Crash } from '../crashes';
import type { JsonFinding, JsonResult } from '../json';
import { notesOf, remedyFor, type SetupGroup, type ShallowGroup } from '../overview';
import { plural, setupLines, shareText } from '../phrases';
import type { PropCoverage } from '../../engine/result';
import { errorLine, findingBlock, stackOf } from './finding';
import { type Markup, markup } from './markup';

const SOURCES: Record<JsonResult['source'], string> = {
  typescript: 'types from TypeScript',
  jsdoc: 'types from JSDoc',
  'prop-types': 'types from PropTypes',
  inferred: 'types inferred',
  none: 'no types',
};
const STOPS = {
  exhausted: 'every possible sample',
  settled: 'until nothing new showed',
  'time-limit': 'cut short by the time limit',
};

function coverageRow({ prop, runs, members = [] }: PropCoverage): Markup {
  const chips = members.map(({ type, runs: uses }) =>
    uses > 0
      ? markup`<span class="member"><code>${type}</code> ${uses}</span> `
      : markup`<span class="member untried"><code>${type}</code> not tried</span> `,
  );
  return markup`<tr><th scope="row"><code>${prop}</code></th><td${runs === 0 && markup` class="untried"`}>${runs || 'not tried'}</td><td>${chips}</td></tr>`;
}

function coverageOf({ coverage, findings }: JsonResult): Markup | undefined {
  if (coverage.length === 0) return undefined;
  const tried = coverage.filter(({ runs }) => runs > 0).length;
  return markup`<details class="coverage"${findings.length === 0 && markup` open`}><summary>Props tried <span class="quiet">${tried} of ${coverage.length}</span></summary>
<table><thead><tr><th>Prop</th><th>Runs</th><th>Union members, with their runs</th></tr></thead><tbody>${coverage.map(coverageRow)}</tbody></table></details>`;
}

function codeCoverageOf({ codeCoverage }: JsonResult): Markup | undefined {
  if (!codeCoverage) return undefined;
  const { statements, branches, missedLines } = codeCoverage;
  const missed =
    missedLines.length > 0 && ` Not run: ${missedLines.length > 1 ? 'lines' : 'line'} ${missedLines.join(', ')}.`;
  return markup`<p class="code-coverage">Ran ${shareText([statements], 'statement')} and ${shareText([branches], 'branch', 'branches')}.${missed}</p>`;
}

function factsOf(result: JsonResult): string {
  const { aborted, numRuns, source, stoppedEarly } = result;
  const notes = notesOf(result);
  if (aborted) return 'not fuzzed';
  const ran = result.codeCoverage && shareText([result.codeCoverage.statements], 'statement');
  const facts = [plural(numRuns, 'run'), ran, stoppedEarly && STOPS[stoppedEarly], SOURCES[source]];
  return [...facts, notes.length > 0 && plural(notes.length, 'note')].filter(Boolean).join(' · ');
}

/** What the filter looks through. */
function keywordsOf({ component, file, findings, aborted }: JsonResult): string {
  const errors = [...findings, ...(aborted ? [aborted] : [])].map(({ error }) => `${error.name}: ${error.message}`);
  return [component, file, ...errors, ...findings.map(({ jsx }) => jsx)].join(' ').toLowerCase();
}

export function componentCard(result: JsonResult, isOpen: boolean, causes: readonly Crash[] = []): Markup {
  const { component, file, findings, aborted, status } = result;
  const blocksOf = (kind: JsonFinding['severity']): Markup[] =>
    findings
      .filter(({ severity }) => severity === kind)
      .map((finding) =>
        findingBlock(
          result,
          finding,
          causes.find((it) => it.finding === finding),
        ),
      );
  const [crashes, warnings] = [blocksOf('error'), blocksOf('warning')];
  return markup`<details class="component" data-keywords="${keywordsOf(result)}"${isOpen && markup` open`}>
<summary><b>${component}</b> <span class="file">${file}</span> <span class="quiet facts">${factsOf(result)}</span></summary>
<div class="body">
${aborted && [errorLine(aborted.error), status === 'failed' && markup`<p>${remedyFor(result)}</p>`, stackOf(aborted.error)]}
${!aborted && result.change === 'new' && markup`<p>${remedyFor(result)}</p>`}
${crashes}
${
  crashes.length > 0 && warnings.length > 0
    ? markup`<details><summary>${plural(warnings.length, 'warning')}</summary>${warnings}</details>`
    : warnings
}
${notesOf(result).map(({ message }) => markup`<p class="note">${message}</p>`)}
${findings.length === 0 && setupLines(result.setup).map((line) => markup`<p class="quiet">Rendered <code>${line}</code></p>`)}
${codeCoverageOf(result)}
${coverageOf(result)}
${!aborted && result.coverage.length === 0 && markup`<p class="quiet">No props were generated.</p>`}
</div></details>`;
}

export function setupCard({ error, location, reason, remedy, results }: SetupGroup): Markup {
  return markup`<div class="group">${errorLine(error)}${location && markup`<p class="quiet">at ${location.file}:${location.line}:${location.column}</p>`}${reason && markup`<p>Why: ${reason}.</p>`}${remedy.includes('\n') ? markup`<pre>${remedy}</pre>` : markup`<p>${remedy}</p>`}${results.map((result) => componentCard(result, false))}</div>`;
}

export function doubtCard([excuse, lines]: [string, string[]]): Markup {
  const entries = lines.map(
    (line) => markup`<p data-keywords="${`${line} ${excuse}`.toLowerCase()}"><code>${line}</code></p>`,
  );
  return markup`<div class="group"><p><b>Excused because ${excuse}</b></p>${entries}</div>`;
}

export function differenceCard({ result, title, lines }: ShownDifference): Markup {
  const keywords = [title, result.file, ...lines].join(' ').toLowerCase();
  return markup`<div class="group"><div data-keywords="${keywords}"><p><b>${title}</b> <span class="file">${result.file}</span></p><pre>${lines.join('\n')}</pre></div></div>`;
}

export function shallowCard({ what, remedy, results }: ShallowGroup): Markup {
  return markup`<div class="group"><p><b>${plural(results.length, 'component')} ${what}.</b> ${remedy}</p>${results.map((result) => componentCard(result, false))}</div>`;
}
