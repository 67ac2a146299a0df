import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import type { AssetReader } from '../jobs/figure/assets.ts';
import { createFigureTasks, type FigureTasks } from '../jobs/figure/tasks.ts';
import { createPictureTasks, type PictureTasks } from '../jobs/tasks.ts';
import { type Runner, TaskTooLong } from '../work/runner.ts';
import { ASSET_FILES } from './asset-files.ts';
import { NODE_CODEC } from './png.ts';

/** In Node any thread can do any task. */
export type NodeTasks = PictureTasks & FigureTasks;

export const readAsset: AssetReader = async (name) =>
  readFileSync(createRequire(import.meta.url).resolve(ASSET_FILES[name]));

export function createNodeTasks(checkpoint?: () => void): NodeTasks {
  return { ...createPictureTasks(NODE_CODEC, checkpoint), ...createFigureTasks(NODE_CODEC, readAsset) };
}

/** The calling thread hears no signal and shows no progress while it runs a task, so it gives up one that takes longer. */
const LONGEST_LOCAL_MS = 1500;

/** Runs tasks on the calling thread. */
export function localRunner(): Runner {
  let deadline = Infinity;
  const tasks = createNodeTasks(() => {
    if (performance.now() > deadline) throw new TaskTooLong();
  });
  return {
    async call(name, args) {
      // Signals and the workers' answers are heard between tasks.
      await setImmediate();
      deadline = performance.now() + LONGEST_LOCAL_MS;
      return (tasks[name as keyof NodeTasks] as (...args: unknown[]) => unknown)(...args);
    },
  };
}
