import { alsoFromLine, type Crash } from '../crashes';
import type { CallerRun, JsonError, JsonFinding, JsonResult } from '../json';
import { callerRunTitle, placeOf, remarksOn, ruleTag, setupLines, stepText } from '../phrases';
import { laidOut } from '../../values/print/layout';
import { namesThatMatter } from '../short-input';
import { type Content, type Markup, markup } from './markup';
import { regressionFile, regressionTest } from './regression-test';

const INPUT_LABELS = { ordinary: 'ordinary props', extreme: 'extreme value', invalid: 'wrong type' };

/** A string, or the name of an attribute or a field with its value if that holds nothing more. */
const PART =
  /((?<=\s)(?:[\w$-]+|"(?:[^"\\]|\\.)*")(?:(?:=|: )(?:"(?:[^"\\]|\\.)*"|\{(?:\[\]|\{\}|[\w.-]+)\}|\[\]|\{\}|[\w.-]+(?=[,\s]))|(?=[=:]|\s+(?:\/?>|[\w$-]+[=\s])|>))|"(?:[^"\\]|\\.)*")/;

/** Laid out, with the parts of these names marked. */
function marked(source: string, names: ReadonlySet<string>): Content {
  return laidOut(source)
    .split(PART)
    .map((text, index) => {
      const name = /^"([^"]*)":|^[\w$-]+/.exec(text);
      return index % 2 === 1 && name && names.has(name[1] ?? name[0]) ? markup`<mark>${text}</mark>` : text;
    });
}

function copyable(text: Content, kind: string, label: string): Markup {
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
  names: ReadonlySet<string>,
): Markup {
  return markup`${copyable(marked(jsx, names), 'jsx', 'the JSX')}
${updateJsx !== undefined && [markup`<p class="quiet">Then rendered again as</p>`, copyable(marked(updateJsx, names), 'jsx', 'the second JSX')]}
${dataLines?.map((line) => markup`<pre class="jsx">with ${marked(line, names)}</pre>`)}
${steps.map((step) => markup`<p>${stepText(step)}</p>`)}
${setupLines(setup).map((line) => markup`<p><code>${line}</code></p>`)}`;
}

export function findingBlock(result: JsonResult, finding: JsonFinding, crash?: Crash): Markup {
  const { input, severity, error, seed } = finding;
  const run = finding.caller?.run;
  const names = namesThatMatter(finding);
  // The line at fault may name props that can be anything.
  const { dependsOn } = finding;
  if (dependsOn) for (const prop of Object.keys(finding.props)) if (!dependsOn.includes(prop)) names.delete(prop);
  for (const prop of dependsOn ?? []) names.add(prop);
  // They are saved under one name, so the test of any crash keeps them all.
  const kept = severity === 'error' ? result.findings.filter((it) => it.severity === 'error') : [];
  return markup`<article class="finding">
<p><span class="badge ${severity === 'error' ? 'crashed' : 'warned'}">${INPUT_LABELS[input]}</span> ${finding.latent !== undefined && markup`<span class="badge warned">latent</span> `}<span class="quiet">${placeOf(finding)}${ruleTag(finding)}, seed ${seed}</span></p>
${inputOf(finding, result.setup, names)}
${errorLine(error)}
${[...remarksOn(finding), ...(crash ? alsoFromLine(crash) : [])].map((remark) => markup`<p class="quiet">${remark}</p>`)}
${run && [markup`<p>${callerRunTitle(run)}</p>`, inputOf(run, run.setup, names)]}
${excerptOf(finding)}
<details${severity === 'error' && markup` open`}><summary>Regression test <span class="quiet">${regressionFile(result)}</span></summary>${copyable(regressionTest(result, ...new Set([...kept, finding])), 'regression', 'the test')}</details>
${stackOf(error)}
</article>`;
}
