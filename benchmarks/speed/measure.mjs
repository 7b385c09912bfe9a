// A child process: takes one measurement, and checks that the work was really done.
import { strict as assert } from 'node:assert';
import { installDom, installLoaders, projectRequire } from '../shared/environment.mjs';
import { serve } from '../shared/isolate.mjs';

async function timed(work) {
  const start = performance.now();
  const value = await work();
  return { ms: performance.now() - start, value };
}

const MEASUREMENTS = {
  async read({ file, prop }) {
    const { ms, value } = await timed(projectRequire(file).read);
    assert.match(value, /TypeScript/i);
    assert.match(value, new RegExp(prop));
    return { ms };
  },

  async docgen({ file, prop }) {
    const { ms, value } = await timed(() =>
      projectRequire('react-docgen-typescript')
        .withCustomConfig(projectRequire.resolve('./tsconfig.json'), {})
        .parse(projectRequire.resolve(file)),
    );
    assert.ok(
      value.some(({ props }) => prop in props),
      `react-docgen-typescript did not find the prop ${prop}.`,
    );
    return { ms };
  },

  async bareLoop({ file, seed }) {
    installDom();
    console.error = console.warn = () => {};
    const sides = await projectRequire(file).sides(seed);
    // In the order A B B A, so that neither side gains from the other's warming up.
    const total = { ours: 0, theirs: 0 };
    for (const side of ['ours', 'theirs', 'theirs', 'ours']) total[side] += (await timed(sides[side])).ms;
    return { ours: { ms: total.ours / 2 }, theirs: { ms: total.theirs / 2 } };
  },

  async checks({ file, seed, warmUp }) {
    installDom();
    projectRequire('react-dom/client');
    const { checks } = projectRequire(file);
    if (warmUp) await checks[0](0);
    const before = process.memoryUsage.rss();
    const results = [];
    const { ms } = await timed(async () => {
      for (const check of checks) results.push(await check(seed));
    });
    for (const { status, source, numRuns } of results) {
      assert.ok(
        status === 'passed' && source === 'typescript' && numRuns === 100,
        `${file} gave ${status} after ${numRuns} runs, with types from ${source}.`,
      );
    }
    const [{ numRuns, shrinkRuns, findings }] = results;
    const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20;
    return { ms, megabytes, numRuns, shrinkRuns, findings: findings.length };
  },
};

installLoaders();
await serve((unit) => MEASUREMENTS[unit.kind](unit));
