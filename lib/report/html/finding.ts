import { alsoFromLine, type Crash } from '../crashes';
import type { CallerRun, JsonError, JsonFinding, JsonResult } from '../json';
import { callerRunTitle, placeOf, remarksOn, ruleTag, setupLines, stepText } from '../phrases';
import { type Markup, markup } from './markup';
import { regressionFile, regressionTest } from './regression-test';

const INPUT_LABELS = { ordinary: 'ordinary props', extreme: 'extreme value', invalid: 'wrong type' };

function copyable(text: string, kind: string, label: string): Markup {
  return markup`<div class="copyable"><pre class="${kind}">${text}</pre><button type="button" aria-label="Copy ${label}">Copy</button></div>`;
}

export function errorLine({ name, message }: JsonError): Markup {
  return markup`<p class="error"><b>${name}:</b> ${message}</p>`;
}

export function stackOf({ stack }: JsonError): Markup | undefined {
  return stack ? markup`<details><summary>Stack</summary><pre>${stack}</pre></details>` : undefined;
}

function excerptOf({ excerpt, location }: JsonFinding): Markup | undefined {
  const lines = excerpt?.lines.map((text, index) => {
    const line = excerpt.firstLine + index;
    return line === location?.line
      ? markup`<mark data-line="${line}">${text}\n</mark>`
      : markup`<span data-line="${line}">${text}\n</span>`;
  });
  return lines && markup`<pre class="excerpt">${lines}</pre>`;
}

function inputOf(
  { jsx, updateJsx, dataLines, steps = [] }: JsonFinding | CallerRun,
  setup: JsonResult['setup'],
): Markup {
  return markup`${copyable(jsx, 'jsx', 'the JSX')}
${updateJsx !== undefined && [markup`<p class="quiet">Then rendered again as</p>`, copyable(updateJsx, 'jsx', 'the second JSX')]}
${dataLines?.map((line) => markup`<pre class="jsx">with ${line}</pre>`)}
${steps.map((step) => markup`<p>${stepText(step)}</p>`)}
${setupLines(setup).map((line) => markup`<p><code>${line}</code></p>`)}`;
}

export function findingBlock(result: JsonResult, finding: JsonFinding, crash?: Crash): Markup {
  const { input, severity, error, seed } = finding;
  const run = finding.caller?.run;
  return markup`<article class="finding">
<p><span class="badge ${severity === 'error' ? 'crashed' : 'warned'}">${INPUT_LABELS[input]}</span> ${finding.latent !== undefined && markup`<span class="badge warned">latent</span> `}<span class="quiet">${placeOf(finding)}${ruleTag(finding)}, seed ${seed}</span></p>
${inputOf(finding, result.setup)}
${errorLine(error)}
${[...remarksOn(finding), ...(crash ? alsoFromLine(crash) : [])].map((remark) => markup`<p class="quiet">${remark}</p>`)}
${run && [markup`<p>${callerRunTitle(run)}</p>`, inputOf(run, run.setup)]}
${excerptOf(finding)}
<details${severity === 'error' && markup` open`}><summary>Regression test <span class="quiet">${regressionFile(result)}</span></summary>${copyable(regressionTest(result, finding), 'regression', 'the test')}</details>
${stackOf(error)}
</article>`;
}
