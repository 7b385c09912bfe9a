import { setTimeout as delay } from 'node:timers/promises';
import { heartbeat } from '../../lib/scan/runners/heartbeat';

it('beats while a search only waits, and no more once it is stopped', async () => {
  let beats = 0;
  const { stop } = await new Promise<ReturnType<typeof heartbeat>>((resolve) => {
    const running = heartbeat(() => void (++beats === 3 && resolve(running)), 1, Infinity);
  });
  stop();
  await delay(20);
  expect(beats).toBe(3);
});

it('falls silent when its patience is used up', async () => {
  const beat = jest.fn();
  const { stop } = heartbeat(beat, 1, -1);
  await delay(20);
  stop();
  expect(beat).not.toHaveBeenCalled();
});
