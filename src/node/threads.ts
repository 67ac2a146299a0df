import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Pool, type Remote, type Runner, workerRunner } from '../work/pool.ts';
import { type NodeTasks, nodeTasks } from './tasks.ts';

export interface Threads {
  readonly count: number;
  readonly tasks: Remote<NodeTasks>;
}

export interface Run extends Threads {
  progress(fraction: number): void;
}

/** The build puts it beside this code. */
const WORKER_FILE = 'worker.cjs';

const here: Runner = {
  async call(name, args) {
    // Signals and the workers' answers are heard between tasks.
    await setImmediate();
    return (nodeTasks[name as keyof NodeTasks] as (...args: unknown[]) => unknown)(...args);
  },
};

function spawn(died: (cause: unknown) => void): Runner {
  // Loaded only now, since a small picture starts no worker.
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url));
  worker.on('error', died).on('exit', (code) => died(`exit code ${code}`));
  return workerRunner(nodeEndpoint(worker), () => void worker.terminate());
}

/**
 * Runs work on `count` threads, of which this is one. Set `lengthy` if one task may take seconds:
 * this thread then only waits, and so hears Ctrl-C at once.
 */
export async function withThreads<T>(
  { threads: count = availableParallelism(), lengthy = false },
  work: (threads: Threads) => Promise<T>,
): Promise<T> {
  const pool = new Pool<NodeTasks>({ size: count, spawn, local: lengthy ? undefined : here });
  try {
    return await work({ count, tasks: pool.tasks() });
  } finally {
    pool.close();
  }
}
