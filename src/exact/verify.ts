import type { Scene } from '../scene/scene.ts';
import type { Check, Pixel } from './check-points.ts';

export interface Verification {
  readonly samples: number;
  readonly agreed: number;
  /** Of all the samples, from 0 to 1. */
  readonly agreement: number;
  /** Wilson's 95% interval for the agreement over all pixels. */
  readonly interval: readonly [number, number];
  /** Samples that converge to the same root, and those of them that also take the same number of steps. */
  readonly converged: number;
  readonly sameIterations: number;
  /** Samples whose exact orbit leaves float64's range. The judge follows them there. */
  readonly beyondRange: number;
  /** Samples that the judge could not settle. They are not counted as agreeing. */
  readonly unjudged: number;
  /** The same number, by its first name. */
  readonly unsettled: number;
  /** Every sample that does not agree, the unjudged included. */
  readonly differences: readonly Pick<Check, 'start' | 'drawn' | 'exact'>[];
}

const NORMAL_95 = 1.959963984540054;
/** Few enough to share out evenly and to cancel. */
const POINTS_A_TASK = 8;

export function wilsonInterval(hits: number, trials: number): [number, number] {
  const weight = NORMAL_95 * NORMAL_95;
  const spread = NORMAL_95 * Math.sqrt((hits * (trials - hits)) / trials + weight / 4);
  const end = (sign: number): number => (hits + weight / 2 + sign * spread) / (trials + weight);
  return [hits === 0 ? 0 : end(-1), hits === trials ? 1 : end(1)];
}

/** From 0 up to 1: a counter, mixed by the last step of MurmurHash3. */
export function randomSource(seed: number): () => number {
  let counter = Math.imul(seed, 0x632be5ab);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    const once = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Distinct pixels, by R. Floyd's method; all of them if there are no more than `samples`. */
export function samplePixels(scene: Scene, samples: number, seed: number): Pixel[] {
  const [width, height] = scene.size;
  const random = randomSource(seed);
  const chosen = new Set<number>();
  for (let last = Math.max(0, width * height - samples); last < width * height; last++) {
    const pixel = Math.floor(random() * (last + 1));
    chosen.add(chosen.has(pixel) ? last : pixel);
  }
  return [...chosen].map((pixel) => [pixel % width, Math.floor(pixel / width)]);
}

export function summarizeChecks(checks: readonly Check[]): Verification {
  const agreeing = checks.filter((check) => check.agrees);
  const converged = agreeing.filter(({ exact }) => exact.root);
  const unjudged = checks.filter(({ exact }) => exact.outcome === 'unsettled').length;
  return {
    samples: checks.length,
    agreed: agreeing.length,
    agreement: agreeing.length / checks.length,
    interval: wilsonInterval(agreeing.length, checks.length),
    converged: converged.length,
    sameIterations: converged.filter(({ drawn, exact }) => drawn.iterations === exact.iterations).length,
    beyondRange: checks.filter(({ beyondRange }) => beyondRange).length,
    unjudged,
    unsettled: unjudged,
    differences: checks.flatMap(({ agrees, start, drawn, exact }) => (agrees ? [] : [{ start, drawn, exact }])),
  };
}

export async function verifyOnPool(
  scene: Scene,
  pixels: readonly Pixel[],
  check: (scene: Scene, pixels: readonly Pixel[]) => Promise<Check[]>,
  progress: (fraction: number) => void,
): Promise<Verification> {
  let done = 0;
  const batches = Array.from({ length: Math.ceil(pixels.length / POINTS_A_TASK) }, async (_, batch) => {
    const checks = await check(scene, pixels.slice(batch * POINTS_A_TASK, (batch + 1) * POINTS_A_TASK));
    done += checks.length;
    progress(done / pixels.length);
    return checks;
  });
  return summarizeChecks((await Promise.all(batches)).flat());
}
