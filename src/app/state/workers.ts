import { Pool, type Runner, workerRunner } from '../../work/pool.ts';
import type { Tasks } from '../../work/tasks.ts';

export const WORKERS = Math.max(1, Math.min(16, navigator.hardwareConcurrency || 2));

function spawn(died: (cause: unknown) => void): Runner {
  const worker = new Worker(new URL('../../../workers/browser.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    died(event.message || 'its script did not load');
  });
  return workerRunner(worker, () => worker.terminate());
}

/** For tiles, and all else that must be quick. */
export const mapPool = new Pool<Tasks>({ size: WORKERS, spawn });

/** For what may take seconds, so that no tile waits behind it. Its workers start when they are first needed. */
export const sidePool = new Pool<Tasks>({ size: WORKERS, spawn });
