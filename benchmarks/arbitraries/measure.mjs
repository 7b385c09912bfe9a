// A child process, in the project: runs one part of the benchmark with both kinds of arbitrary.
import { installLoaders, projectRequire } from '../shared/environment.mjs';
import { serve } from '../shared/isolate.mjs';

installLoaders();
const { fc } = projectRequire('fuzz-prop/core');
const SIDES = ['ours', 'hand'];
const DRAWS = 5000;

/** No bug here is about `NaN` or invalid dates, so a failure on one would be no find. */
const holdsNaN = (input) => fc.stringify(input).includes('NaN');

/** Without prototypes, and with -0 as 0. */
const plain = (input) => JSON.stringify(input);

function attempt({ holds, minima, ...arbitraries }, side, seeds) {
  const property = fc.property(arbitraries[side], (input) => holds(input) || holdsNaN(input));
  const ends = seeds
    .map((seed) => fc.check(property, { seed, numRuns: 100, endOnFailure: minima.length === 0 }))
    .filter(({ failed }) => failed)
    .map(({ counterexample }) => plain(counterexample[0]));
  const missed = ends.filter((end) => !minima.map(plain).includes(end));
  return { found: ends.length, exact: ends.length - missed.length, missed: minima.length > 0 ? missed : [] };
}

/** Microseconds of CPU for each draw, as a property makes them. */
function drawCost(arbitrary, seed) {
  const start = process.cpuUsage();
  fc.assert(
    fc.property(arbitrary, () => true),
    { seed, numRuns: DRAWS },
  );
  const { user, system } = process.cpuUsage(start);
  return (user + system) / DRAWS;
}

await serve(({ part, seeds }) => {
  const { [part]: subject } = projectRequire(`./src/${part}.tsx`);
  const bySide = (measure) => Object.fromEntries(SIDES.map((side) => [side, measure(side)]));
  if (part === 'draws') return { rows: seeds.map((seed) => bySide((side) => drawCost(subject[side], seed))) };
  return { rows: subject.map((problem) => ({ id: problem.id, ...bySide((side) => attempt(problem, side, seeds)) })) };
});
