import path from 'node:path';
import type { JsonFinding, JsonResult } from '../json';
import { importSource } from '../../values/print/import';

/** A whole test file that always tries a finding's input, to be saved beside the component. */
export function regressionTest(result: JsonResult, { regression, imports = [] }: JsonFinding): string {
  const { component, file, runner, wrapper } = result;
  const local = component.replaceAll('.', '');
  const call = regression.replace(`fuzzProp(${component}`, () => `fuzzProp(${local}`);
  const names = [...(wrapper ? ['configure'] : []), 'fuzzProp'].join(', ');
  const wrapperName = local === 'Wrapper' ? 'Providers' : 'Wrapper';
  const folder = path.posix.dirname(file);
  const importOf = (name: string, from: { file: string; export: string }): string =>
    importSource({ name, export: from.export, from: `./${from.file}` }, folder);
  return [
    `import { ${names} } from "${runner === 'vitest' ? 'fuzz-prop/vitest' : 'fuzz-prop'}";`,
    ...(/\bReact\.Fragment\b/.test(call) ? ['import * as React from "react";'] : []),
    ...imports.map((it) => importSource(it, folder)),
    importOf(local, result),
    ...(wrapper ? [importOf(wrapperName, wrapper), '', `configure({ wrapper: ${wrapperName} });`] : ['']),
    `${call.replace(/;$/, '')};`,
  ].join('\n');
}

/** Where `regressionTest` is meant to be saved. */
export function regressionFile({ file }: JsonResult): string {
  return file.replace(/\.[cm]?([jt])sx?$/, '.fuzz.test.$1sx');
}
