import { now, offTheClock, searchTime } from '../../lib/platform/clock';

it('the clock of a search leaves out work that is set aside, once where that nests', () => {
  const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  const [real, own] = [now(), searchTime()];
  offTheClock(() => offTheClock(pause));
  pause();
  const counted = searchTime() - own;
  expect(now() - real - counted).toBeGreaterThan(150);
  expect(counted).toBeGreaterThan(100);
});
