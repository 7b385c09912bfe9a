import { buildSync } from 'esbuild';
import path from 'node:path';
import { folderWith, repository, startNode } from '../../cli/project';

/** Each runs in a process of its own, which a stray termination would end. */
function run(script: string) {
  const contents = `import { Guard } from './guard'; import { watchOwnership } from '../environment/ownership';\n${script}`;
  const stdin = { contents, resolveDir: path.join(repository, 'lib/render/hangs') };
  const { outputFiles } = buildSync({ stdin, bundle: true, write: false, platform: 'node' });
  return startNode(folderWith({ 'script.cjs': outputFiles[0].text }), ['script.cjs']);
}

it('needs no signal, so it does not mind who listens for one', async () => {
  const { ended } = run(`
    process.kill = () => console.log('signalled');
    const listener = () => console.log('heard');
    console.log(new Guard().run(() => { process.on('SIGINT', listener).off('SIGINT', listener); for (;;); }, 25));`);
  expect(await ended).toEqual({ code: 0, stdout: 'time\n', stderr: '' });
});

it("never strikes outside the work, however close to its end the work's time runs out", async () => {
  const { ended } = run(`
    const guard = new Guard();
    const spin = (ms) => { for (const end = performance.now() + ms; performance.now() < end; ); };
    guard.run(() => { for (;;); }, 1);
    let after = 0;
    for (let ms = 20; ms < 60; ms += 2) { guard.run(() => spin(ms), 1); spin(5); after++; }
    console.log(after);`);
  expect(await ended).toEqual({ code: 0, stdout: '20\n', stderr: '' });
});

it.each([
  ['goes on', 'Promise.resolve()'],
  ['returns', 'return'],
])('repeats an interruption that was lost in a promise hook, if the work %s', async (_, rest) => {
  const { ended } = run(`
    watchOwnership();
    let isFirst = true;
    require('node:v8').promiseHooks.onSettled(() => {
      if (isFirst) for (isFirst = false; ; );
    });
    let wentOn = false;
    const work = () => {
      // V8 calls the hooks of a rejection from C++, which swallows the interruption.
      Promise.reject().catch(() => {});
      for (wentOn = true; ; ) ${rest};
    };
    console.log(new Guard().run(work, 25), wentOn);`);
  expect(await ended).toEqual({ code: 0, stdout: 'time true\n', stderr: '' });
});

it("lets the user's Ctrl-C end the process during a render", async () => {
  const { child, ended } = run(`
    new Guard().run(() => { require('node:fs').writeSync(1, 'started'); for (;;); }, 60_000);
    setTimeout(() => console.log(' survived'), 5000);`);
  child.stdout!.once('data', () => child.kill('SIGINT'));
  expect(await ended).toMatchObject({ stdout: 'started' });
  expect(child.signalCode).toBe('SIGINT');
});
