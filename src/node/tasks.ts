import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import type { AssetReader } from '../jobs/figure/assets.ts';
import { createFigureTasks, type FigureTasks } from '../jobs/figure/tasks.ts';
import { createPictureTasks, type PictureTasks } from '../jobs/tasks.ts';
import type { Runner } from '../work/runner.ts';
import { ASSET_FILES } from './asset-files.ts';
import { NODE_CODEC } from './png.ts';

/** In Node any thread can do any task. */
export type NodeTasks = PictureTasks & FigureTasks;

export const readAsset: AssetReader = async (name) =>
  readFileSync(createRequire(import.meta.url).resolve(ASSET_FILES[name]));

export function createNodeTasks(): NodeTasks {
  return { ...createPictureTasks(NODE_CODEC), ...createFigureTasks(NODE_CODEC, readAsset) };
}

/** Runs tasks on the calling thread. */
export function localRunner(): Runner {
  const tasks = createNodeTasks();
  return {
    async call(name, args) {
      // Signals and the workers' answers are heard between tasks.
      await setImmediate();
      return (tasks[name as keyof NodeTasks] as (...args: unknown[]) => unknown)(...args);
    },
  };
}
