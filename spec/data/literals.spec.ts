import { readProjectFacts, readWrittenExamples } from '../../lib/read/typescript/index';

const near = require.resolve('./graph/badge');

it('reads the props that a call site writes out, and no others', () => {
  expect(Object.values(readProjectFacts(near)).flatMap((it) => it.examples)).toEqual([
    { size: 2, isOn: true, tone: 'blue', title: 'blue!', whole: [1, 2, 3, 4] },
  ]);
});

it("reads a GraphQL handler that names a generated document, in MSW's first version", () => {
  expect(readWrittenExamples(near).replies).toContainEqual(
    expect.objectContaining({ operation: 'Late', body: { data: { late: 1 } } }),
  );
});
