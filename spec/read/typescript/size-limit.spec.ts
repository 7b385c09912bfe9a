import { Space } from '../../../lib/schema/space';
import { assertBuildable, unbuildableNotes } from '../../../lib/schema/unbuildable';
import { Project } from './project';

it('blames the prop that is past the size limit, and reads the others', () => {
  const digit = '0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9';
  const project = new Project({
    'a.tsx': `type D = ${digit};
      type Grid = { [Key in \`k\${0 | 1}\${D}\${D}\${D}\${D}\`]: [Key] };
      export const Subject = (_: { title: { text: { value: string } }; grid: Grid }) => null;`,
  });
  const space = new Space(project.read('a.tsx'));
  const cause = 'the limit of 20,000 types in all was reached, mostly by "grid". Pass a narrower type';
  expect(() => assertBuildable(space, 'Subject')).toThrow(`Cannot generate Subject's props: ${cause}`);
  expect([...space.model.notes, ...unbuildableNotes(space)]).toMatchObject([{ code: 'type-cut', prop: 'grid' }]);
});
