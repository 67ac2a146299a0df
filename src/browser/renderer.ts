// The entry point 'sidi-basins/renderer' in a page.
import type { Renderer, RendererOptions } from '../jobs/api.ts';
import { readRendererOptions } from '../jobs/input.ts';
import { publicRenderer } from '../jobs/public-renderer.ts';
import { RendererCore } from '../jobs/renderer-core.ts';
import { Pool } from '../work/pool.ts';
import { coreCount, webWorkers } from './workers.ts';

/** Each worker has a Wasm memory, of which Chromium allows about 125 in a page. */
const MOST_WORKERS = 16;

// The build puts these scripts beside this one. A bundler finds a worker only where it is written in just this form.
const startPictureWorker = (name: string): Worker =>
  new Worker(new URL('./picture-worker.js', import.meta.url), { type: 'module', name });
const startFigureWorker = (name: string): Worker =>
  new Worker(new URL('./figure-worker.js', import.meta.url), { type: 'module', name });

/** Figures have one worker of their own, so a page that makes none downloads neither their code nor their fonts. */
export function createRenderer(options: RendererOptions = {}): Renderer {
  const threads = Math.min(MOST_WORKERS, readRendererOptions(options).threads ?? coreCount());
  return publicRenderer(
    new RendererCore({
      threads,
      pictures: new Pool({ size: threads, spawn: webWorkers(startPictureWorker) }),
      figures: new Pool({ size: 1, spawn: webWorkers(startFigureWorker) }),
    }),
  );
}
