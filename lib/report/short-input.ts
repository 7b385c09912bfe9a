import type { JsonFinding, JsonResult } from './json';
import { callerRunTitle, setupLines, stepText } from './phrases';

type Input = Pick<JsonFinding, 'jsx' | 'updateJsx' | 'dataLines' | 'steps' | 'needs' | 'excerpt' | 'location'>;

const MAX_LENGTH = 160;
const MAX_MEMBERS = 3;
const TOKEN = /"(?:[^"\\]|\\.)*"|[()[\]{},]|[^"()[\]{},]+|"/g;
const KEY = /^ (?:([\w$]+)|"((?:[^"\\]|\\.)*)"): /;

/** Source text in which each wide object has `…` for the members that do not lead to one of the names. */
function elide(source: string, names: ReadonlySet<string>): string {
  const tokens = source.match(TOKEN) ?? [];
  /** Reads to the end of the bracket that has just opened. */
  const group = (opening: string): { text: string; matters: boolean } => {
    const parts = [{ text: '', matters: false }];
    let closing = '';
    for (let token; !closing && (token = tokens.shift());) {
      const part = parts.at(-1)!;
      if (token === ',') parts.push({ text: '', matters: false });
      else if (opening && ')]}'.includes(token)) closing = token;
      else {
        const inner = '([{'.includes(token) ? group(token) : { text: token, matters: false };
        part.text += inner.text;
        part.matters ||= inner.matters;
      }
    }
    const keys = parts.map(({ text }) => KEY.exec(text)?.slice(1).find(Boolean));
    const named = parts.filter(({ matters }, index) => matters || names.has(keys[index] ?? ''));
    // What is missing has no name here. Shrinking empties a list that plays no part, so one with a row is the place.
    const kept = named.length > 0 ? named : parts.filter(({ text }) => text.includes('[{ ') || text.includes('[{}'));
    const isWide = opening === '{' && parts.length > MAX_MEMBERS && keys.every(Boolean) && kept.length < parts.length;
    const texts = isWide ? [...kept.map(({ text }) => text.trimEnd()), ' … '] : parts.map(({ text }) => text);
    return { text: opening + texts.join(',') + closing, matters: named.length > 0 };
  };
  return group('').text;
}

/** The names of the parts that the crash needs, or that the code at fault names. */
export function namesThatMatter({ needs = [], excerpt, location }: Input): Set<string> {
  const line = excerpt && location ? excerpt.lines[location.line - excerpt.firstLine] : undefined;
  return new Set([...needs.flatMap(({ path }) => path), ...(line?.match(/[\w$]+/g) ?? [])]);
}

/** A finding's JSX or data, for a line of a terminal. The parts that matter are kept. */
export function shortJsx(jsx: string, finding: Input): string {
  if (jsx.length <= MAX_LENGTH) return jsx;
  const names = namesThatMatter(finding);
  return names.size > 0 ? elide(jsx, names) : jsx;
}

/** All that it takes to reproduce a finding, in order. */
export function inputLines({ setup }: Pick<JsonResult, 'setup'>, finding: Input): string[] {
  const { jsx, updateJsx, dataLines = [], steps = [] } = finding;
  return [
    shortJsx(jsx, finding),
    ...dataLines.map((line) => `with ${shortJsx(line, finding)}`),
    ...setupLines(setup),
    ...(updateJsx ? [`then ${shortJsx(updateJsx, finding)}`] : []),
    ...steps.map(stepText),
  ];
}

/** The run of a caller that crashes at the same place, under a line that says so. */
export function callerRunLines({ caller, excerpt, location }: JsonFinding): string[] {
  if (!caller?.run) return [];
  const { run } = caller;
  return [callerRunTitle(run), ...inputLines(run, { ...run, excerpt, location }).map((line) => `  ${line}`)];
}
