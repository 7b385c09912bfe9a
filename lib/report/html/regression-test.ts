import path from 'node:path';
import type { JsonFinding, JsonResult } from '../json';
import { sourceOf } from '../../values/print/source';
import { describeValue } from '../../values/describe';

function importLine(local: string, { file, export: name }: { file: string; export: string }, from: string): string {
  const relative = path.posix.relative(path.posix.dirname(from), file).replace(/\.[jt]sx?$/, '');
  const specifier = sourceOf(describeValue(relative.startsWith('../') ? relative : `./${relative}`));
  const binding = name === 'default' ? local : `{ ${name === local ? name : `${name} as ${local}`} }`;
  return `import ${binding} from ${specifier};`;
}

/** A whole test file that always tries a finding's input, to be saved beside the component. */
export function regressionTest(result: JsonResult, { regression }: JsonFinding): string {
  const { component, file, runner, wrapper } = result;
  const local = component.replaceAll('.', '');
  const call = regression.replace(`fuzzProp(${component}`, () => `fuzzProp(${local}`);
  const names = [...(wrapper ? ['configure'] : []), 'fuzzProp'].join(', ');
  const wrapperName = local === 'Wrapper' ? 'Providers' : 'Wrapper';
  return [
    `import { ${names} } from "${runner === 'vitest' ? 'fuzz-prop/vitest' : 'fuzz-prop'}";`,
    ...(/\bReact\.Fragment\b/.test(call) ? ['import * as React from "react";'] : []),
    importLine(local, result, file),
    ...(wrapper ? [importLine(wrapperName, wrapper, file), '', `configure({ wrapper: ${wrapperName} });`] : ['']),
    `${call.replace(/;$/, '')};`,
  ].join('\n');
}

/** Where `regressionTest` is meant to be saved. */
export function regressionFile({ file }: JsonResult): string {
  return file.replace(/\.[cm]?([jt])sx?$/, '.fuzz.test.$1sx');
}
