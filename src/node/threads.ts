import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Pool, type Remote, type Runner, workerRunner } from '../work/pool.ts';
import { mostRasterizers, mostThreads, resourceLimits } from './resource-limits.ts';
import { createNodeTasks, type NodeTasks } from './tasks.ts';

export interface Threads {
  readonly count: number;
  readonly tasks: Remote<NodeTasks>;
}

export interface Run extends Threads {
  progress(fraction: number): void;
}

/** The build puts it beside this code. */
const WORKER_FILE = 'worker.cjs';
/** V8 would reserve up to 512 MB of addresses for a worker's compiled JavaScript, which takes a few. */
const CODE_RANGE_MB = 64;

function localRunner(): Runner {
  const tasks = createNodeTasks();
  return {
    async call(name, args) {
      // Signals and the workers' answers are heard between tasks.
      await setImmediate();
      return (tasks[name as keyof NodeTasks] as (...args: unknown[]) => unknown)(...args);
    },
  };
}

function spawn(died: (cause: unknown) => void): Runner {
  // Loaded only now, since a small picture starts no worker.
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url), {
    resourceLimits: { codeRangeSizeMb: CODE_RANGE_MB },
  });
  worker.on('error', died).on('exit', (code) => died(`exit code ${code}`));
  return workerRunner(nodeEndpoint(worker), () => void worker.terminate());
}

/**
 * Runs work on `threads` threads, of which this is one, or on as many as the system's limits have room for.
 * Set `lengthy` if one task may take seconds: this thread then only waits, and so hears Ctrl-C at once.
 */
export async function withThreads<T>(
  { threads = availableParallelism(), lengthy = false },
  work: (threads: Threads) => Promise<T>,
): Promise<T> {
  const limits = resourceLimits();
  const count = Math.min(threads, mostThreads(limits));
  const pool = new Pool<NodeTasks>({ size: count, spawn, local: lengthy ? undefined : localRunner() });
  // Each thread that draws a figure gets a rasterizer with a large memory, so where few fit, the same few draw them all.
  const drawing =
    mostRasterizers(limits) < count ? new Pool<NodeTasks>({ size: mostRasterizers(limits), spawn }) : pool;
  const tasks = new Proxy(pool.tasks(), {
    get: (usual, name: keyof NodeTasks) => (name === 'encodeDrawing' ? drawing.tasks() : usual)[name],
  });
  try {
    return await work({ count, tasks });
  } finally {
    pool.close();
    drawing.close();
  }
}
