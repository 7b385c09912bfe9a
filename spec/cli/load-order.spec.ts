import fc from 'fast-check';
import { LoadOrder } from '../../lib/read/typescript/imports/load-order';
import type { ModuleGraph } from '../../lib/read/typescript/imports/module-facts';
import { batchesOf } from '../../lib/scan/batches';

const FILES = ['a', 'b', 'c', 'd', 'e', 'f'];
const some = (maxLength: number) => fc.shuffledSubarray(FILES, { maxLength });
const graphs = fc
  .tuple(...FILES.map(() => fc.record({ imports: some(2), changes: some(1) })))
  .map((facts): ModuleGraph => ({
    main: { imports: FILES, mayImport: [], effect: 'mounts' },
    ...Object.fromEntries(facts.map((it, index) => [FILES[index], { ...it, mayImport: [] }])),
  }));

/** Loads as a runner does. For each file that ran: those of its imports that had not run yet. */
function load(graph: ModuleGraph, files: string[]): Record<string, string[]> {
  const started = new Set<string>();
  const ran: Record<string, string[]> = {};
  const visit = (file: string): void => {
    if (started.has(file)) return;
    started.add(file);
    graph[file].imports.forEach(visit);
    ran[file] = graph[file].imports.filter((it) => !ran[it]);
  };
  files.forEach(visit);
  return ran;
}

it('lets each file find loaded what it does in the application, and loads no further file', () => {
  const property = fc.property(graphs, fc.constantFrom(...FILES), (graph, file) => {
    const ran = load(graph, [...new LoadOrder(graph, () => false).before(file), file]);
    expect(load(graph, ['main'])).toMatchObject(ran);
    expect(Object.keys(ran).sort()).toEqual(Object.keys(load(graph, [file])).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('does not enter a cycle by a file that is ignored', () => {
  const graph: ModuleGraph = {
    main: { imports: ['a'], mayImport: [], effect: 'mounts' },
    a: { imports: ['b'], mayImport: [] },
    b: { imports: ['a'], mayImport: [] },
  };
  expect(new LoadOrder(graph, () => false).before('b')).toEqual(['a']);
  expect(new LoadOrder(graph, (file) => file === 'a').before('b')).toEqual([]);
});

it('lets no file share an environment with a change that it would see and does not make alone', () => {
  const property = fc.property(graphs, fc.integer({ min: 1, max: 3 }), (graph, workers) => {
    const order = new LoadOrder(graph, () => false);
    const targets = FILES.map((file) => ({ file, names: [], ...order.changersFor(file) }));
    const batches = batchesOf(targets, workers).map((batch) => batch.map(({ file }) => file));
    expect(batches.flat().sort()).toEqual(FILES);
    for (const batch of batches) {
      for (const file of batch) {
        const alone = load(graph, [file]);
        const strangers = Object.keys(load(graph, batch)).filter((it) => !alone[it]);
        expect(strangers.flatMap((it) => graph[it].changes ?? []).filter((owner) => alone[owner])).toEqual([]);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
