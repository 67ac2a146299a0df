import { Pool, type Runner, workerRunner } from '../../work/pool.ts';
import type { Tasks } from '../../work/tasks.ts';

const CORES = navigator.hardwareConcurrency || 2;
/** Each worker has a heap and a Wasm memory of its own, so a large machine gets no more than these. */
export const MAP_WORKERS = Math.min(16, CORES);
export const SIDE_WORKERS = Math.min(8, CORES);
/** Longer than the pause between one pinned orbit and the next. */
const SIDE_IDLE_MS = 10_000;

/** Some browsers run the scripts of a page that is opened as a file, and refuse only its workers. */
function explained(cause: unknown): unknown {
  return location.protocol === 'file:'
    ? 'the page was opened as a file: run “basins explore”, or put this folder on a web server'
    : cause;
}

function startWorker(name: string): Worker {
  try {
    return new Worker(new URL('../../../workers/browser.ts', import.meta.url), { type: 'module', name });
  } catch (error) {
    throw explained(error);
  }
}

function spawn(died: (cause: unknown) => void): Runner {
  const name = `basins ${Math.random()}`;
  const worker = startWorker(name);
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    died(event.message || explained('its script did not load'));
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
