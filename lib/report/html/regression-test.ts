import path from 'node:path';
import type { JsonFinding, JsonResult } from '../json';
import { keptCalls, keptImports } from '../keep';
import { importSource } from '../../values/print/import';

/** A whole test file that always tries these findings' inputs, to be saved beside the component. */
export function regressionTest(result: JsonResult, ...findings: JsonFinding[]): string {
  const { component, file, runner, wrapper } = result;
  const local = component.replaceAll('.', '');
  const calls = keptCalls(findings).map((call) => call.replace(`fuzzProp(${component}`, () => `fuzzProp(${local}`));
  const names = [...(wrapper ? ['configure'] : []), 'fuzzProp'].join(', ');
  const wrapperName = local === 'Wrapper' ? 'Providers' : 'Wrapper';
  const folder = path.posix.dirname(file);
  const importOf = (name: string, from: { file: string; export: string }): string =>
    importSource({ name, export: from.export, from: `./${from.file}` }, folder);
  return [
    `import { ${names} } from "${runner === 'vitest' ? 'fuzz-prop/vitest' : 'fuzz-prop'}";`,
    ...keptImports(findings, folder),
    importOf(local, result),
    ...(wrapper ? [importOf(wrapperName, wrapper), '', `configure({ wrapper: ${wrapperName} });`] : ['']),
    ...calls.map((call) => `${call.replace(/;$/, '')};`),
  ].join('\n');
}

/** Where `regressionTest` is meant to be saved. */
export function regressionFile({ file }: JsonResult): string {
  return file.replace(/\.[cm]?([jt])sx?$/, '.fuzz.test.$1sx');
}
