import type { Job } from '../../src/batch/job.ts';
import { RendererCore } from '../../src/jobs/renderer-core.ts';
import { makesFigure } from '../../src/node/job-files.ts';
import { localRunner } from '../../src/node/tasks.ts';
import { nodePlatform } from '../../src/node/threads.ts';
import { viewDepth } from '../../src/scene/exact-grid.ts';

/** The build puts it beside this code. */
const WORKER_FILE = 'worker.cjs';
/** Above these, a single band, or the encoding of a figure, can take seconds. */
const [LENGTHY_ITERATIONS, LENGTHY_SIDE, LENGTHY_DPI, LENGTHY_DEPTH] = [1000, 1500, 400, 30];

export function isLengthy(job: Job): boolean {
  const { scene, figure } = job.recipe;
  const large = Math.max(...scene.size) > LENGTHY_SIDE || (figure.dpi ?? 0) > LENGTHY_DPI;
  return scene.maxIter > LENGTHY_ITERATIONS || viewDepth(scene) > LENGTHY_DEPTH || (large && makesFigure(job));
}

/**
 * A renderer for one command. This thread is one of its threads, so a small picture waits for no worker.
 * Set `lengthy` if one task may take seconds: this thread then only waits, and so hears Ctrl-C at once.
 */
export async function withRenderer<T>(
  { threads, lengthy }: { threads?: number; lengthy: boolean },
  work: (renderer: RendererCore) => Promise<T>,
): Promise<T> {
  const workerFile = new URL(WORKER_FILE, import.meta.url);
  const renderer = new RendererCore(nodePlatform({ workerFile, threads, local: lengthy ? undefined : localRunner() }));
  try {
    return await work(renderer);
  } finally {
    // The result need not wait for the workers to end.
    void renderer.close();
  }
}
