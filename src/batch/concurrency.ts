import { pointsOf } from '../scene/figure-options.ts';
import type { Job } from './job.ts';

/** Pixels of the jobs under way together. Each takes some 20 bytes on its way to a file. */
const MOST_PIXELS_HELD = 2 ** 25;
/** A comparison holds a field and several panels. */
const COMPARISON_WEIGHT = 4;

function pixelsOf({ recipe: { scene, figure, compare }, sizeIsFree }: Job): number {
  const [width, height] = scene.size;
  const printed = sizeIsFree && figure.width && figure.dpi ? (pointsOf(figure.width) * figure.dpi) / 72 : width;
  return ((printed * printed * height) / width) * (compare ? COMPARISON_WEIGHT : 1);
}

/** How many jobs to run at once: one more than there are threads, unless their pictures would fill the memory. */
export function jobsAtOnce(jobs: readonly Job[], threads: number): number {
  let held = 0;
  const largestFirst = jobs.map(pixelsOf).sort((a, b) => b - a);
  const fitting = largestFirst.slice(0, threads + 1).filter((pixels) => {
    held += pixels;
    return held <= MOST_PIXELS_HELD;
  });
  return Math.max(1, fitting.length);
}
