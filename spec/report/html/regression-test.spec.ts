import { regressionFile, regressionTest } from '../../../lib/report/html/regression-test';
import { finding, result } from '../../cli/results';

it("imports a default export, the wrapper and the runner's entry", () => {
  const wrapper = { file: 'test/providers.tsx', export: 'AllProviders' };
  const list = result('List', { file: 'src/list/index.jsx', export: 'default', runner: 'vitest', wrapper });
  expect(regressionFile(list)).toBe('src/list/index.fuzz.test.jsx');
  expect(regressionTest(list, finding())).toBe(`import { configure, fuzzProp } from "fuzz-prop/vitest";
import List from "./index";
import { AllProviders as Wrapper } from "../../test/providers";

configure({ wrapper: Wrapper });
fuzzProp(List, { examples: [{ items: [] }] });`);
});

it('binds an export to the name that the report uses', () => {
  const item = result('Menu.Item', { file: 'Menu.tsx', export: 'Item' });
  expect(regressionTest(item, finding({ regression: 'fuzzProp(Menu.Item, {})' }))).toMatch(
    /import \{ Item as MenuItem \} from "\.\/Menu";\n\nfuzzProp\(MenuItem, \{\}\);$/,
  );
});
