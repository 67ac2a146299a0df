import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Pool } from '../../src/work/pool.ts';
import { WorkerDied } from '../../src/work/runner.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A pool whose nth worker does `behave(n, name, job)`. */
function rig(options, behave) {
  const workers = [];
  function spawn() {
    const [number, worker] = [workers.length, { stopped: undefined }];
    workers.push(worker);
    behave(number, 'spawn');
    const stop = () => Object.assign(worker, { stopped: performance.now() });
    return { call: async (name, [job]) => behave(number, name, job), stop };
  }
  const living = () => workers.filter(({ stopped }) => stopped === undefined).length;
  return { pool: new Pool({ ...options, spawn }), workers, living };
}
const JOBS = Array.from({ length: 40 }, (_, job) => job);
const runAll = (pool) => Promise.all(JOBS.map((job) => pool.tasks().work(job)));

test.each(['spawn', 'ready', 'work'])(
  'it does without workers that fail at %s, and tries again later',
  async (step) => {
    let room = 2;
    const { pool, workers } = rig({ size: 8 }, (number, name, job) => {
      if (number >= room && name === step) throw new RangeError('WebAssembly.Memory(): could not allocate memory');
      return job;
    });
    expect([await runAll(pool), await runAll(pool)]).toEqual([JOBS, JOBS]);
    expect(workers.length).toBe(8);
    room = Infinity;
    await vi.advanceTimersByTimeAsync(60_000);
    await runAll(pool);
    expect(workers.length).toBe(14);
  },
);

test('work fails if no worker gets memory, and any other error costs no worker', async () => {
  const failing = (message) => (_, name) => name === 'work' && Promise.reject(new RangeError(message));
  await expect(runAll(rig({ size: 4 }, failing('Out of memory')).pool)).rejects.toBeInstanceOf(WorkerDied);
  const { pool, living } = rig({ size: 4 }, failing('Invalid array length'));
  await expect(runAll(pool)).rejects.toBeInstanceOf(RangeError);
  expect(living()).toBe(4);
});

test('however fast endless work is cancelled, few stopped workers linger, and the last request is served', async () => {
  const { pool, workers } = rig({ size: 16 }, (_, name, job) => (name === 'endless' ? new Promise(() => {}) : job));
  for (let round = 0; round < 100; round++) {
    const controller = new AbortController();
    for (const job of JOBS)
      pool
        .tasks(controller.signal)
        .endless(job)
        .catch(() => {});
    await vi.advanceTimersByTimeAsync(100);
    controller.abort();
    const lingering = workers.filter(({ stopped = Infinity }) => stopped > performance.now() - 2000);
    expect(lingering.length).toBeLessThanOrEqual(32);
  }
  const served = runAll(pool);
  await vi.advanceTimersByTimeAsync(4000);
  expect(await served).toEqual(JOBS);
});

test('idle workers end, busy ones do not, and new work starts others', async () => {
  const slowly = (job) => new Promise((resolve) => setTimeout(resolve, 5000, job));
  const { pool, living } = rig({ size: 4, idleMs: 1000 }, (_, name, job) => (name === 'slow' ? slowly(job) : job));
  await runAll(pool);
  const slow = pool.tasks().slow('done');
  await vi.advanceTimersByTimeAsync(5500);
  expect([await slow, living()]).toEqual(['done', 4]);
  await vi.advanceTimersByTimeAsync(1000);
  expect(living()).toBe(0);
  expect(await runAll(pool)).toEqual(JOBS);
});
