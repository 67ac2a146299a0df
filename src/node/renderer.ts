// The entry point 'sidi-basins/renderer' in Node.
import type { Renderer, RendererOptions } from '../jobs/api.ts';
import { readRendererOptions } from '../jobs/input.ts';
import { publicRenderer } from '../jobs/public-renderer.ts';
import { RendererCore } from '../jobs/renderer-core.ts';
import { explainShortage } from './resource-limits.ts';
import { nodePlatform } from './threads.ts';

export type * from '../jobs/api.ts';

/** The command line's, relative to the build of this file. */
const WORKER_FILE = '../node/worker.cjs';

/** Its threads start when there is work for them. */
export function createRenderer(options: RendererOptions = {}): Renderer {
  const { threads } = readRendererOptions(options);
  const platform = nodePlatform({ threads, workerFile: new URL(WORKER_FILE, import.meta.url) });
  return publicRenderer(new RendererCore({ ...platform, explain: explainShortage }));
}
