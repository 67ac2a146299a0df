import { samplePixels, type Verification, verifyOnPool } from '../exact/verify.ts';
import type { Scene } from '../scene/scene.ts';
import { TASKS_AHEAD } from './bands.ts';
import type { JobContext } from './context.ts';

export interface SampleRequest {
  readonly samples: number;
  readonly seed: number;
}

export function runVerification(
  scene: Scene,
  { samples, seed }: SampleRequest,
  { tasks, threads, progress }: JobContext,
): Promise<Verification> {
  // Each check waits for an earlier one, so that other jobs need not wait for the whole sample.
  const underWay: Promise<unknown>[] = Array(TASKS_AHEAD * threads).fill(Promise.resolve());
  const check: typeof tasks.checkPoints = (...args) => {
    const checks = (underWay.shift() as Promise<unknown>).then(() => tasks.checkPoints(...args));
    underWay.push(checks);
    return checks;
  };
  return verifyOnPool(scene, samplePixels(scene, samples, seed), check, progress);
}
