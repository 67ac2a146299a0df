import { Pool, type Runner, workerRunner } from '../../work/pool.ts';
import type { Tasks } from '../../work/tasks.ts';

const CORES = navigator.hardwareConcurrency || 2;
/** Each worker has a heap and a Wasm memory of its own, so a large machine gets no more than these. */
export const MAP_WORKERS = Math.min(16, CORES);
export const SIDE_WORKERS = Math.min(8, CORES);
/** Longer than the pause between one pinned orbit and the next. */
const SIDE_IDLE_MS = 10_000;

function spawn(died: (cause: unknown) => void): Runner {
  const name = `basins ${Math.random()}`;
  const worker = new Worker(new URL('../../../workers/browser.ts', import.meta.url), { type: 'module', name });
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    died(event.message || 'its script did not load');
  });
  const runner = workerRunner(worker, () => worker.terminate());
  async function call(task: string, args: unknown[]): Promise<unknown> {
    const result = await runner.call(task, args);
    // Once ready, the worker holds this lock for as long as it lives.
    if (task === 'ready') navigator.locks?.request(name, () => died('the browser ended it')).catch(() => {});
    return result;
  }
  return { ...runner, call };
}

/** For tiles, and all else that must be quick. */
export const mapPool = new Pool<Tasks>({ size: MAP_WORKERS, spawn });

/** For what may take seconds, so that no tile waits behind it. It has workers only while they are needed. */
export const sidePool = new Pool<Tasks>({ size: SIDE_WORKERS, spawn, idleMs: SIDE_IDLE_MS });
