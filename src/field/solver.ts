import type { Kernel } from '../kernel/kernel.ts';
import { LANES, type Machine } from '../kernel/machine.ts';
import type { Scene } from '../scene/scene.ts';
import type { Atlas } from './atlas.ts';
import { classifyTail, LONGEST_TAIL } from './ending.ts';
import { emptyFates, type Fates } from './field.ts';
import { Referee } from './referee.ts';

/** Writes `count` starts, numbered from `first`, into `re` and `im`. */
export type Starts = (first: number, count: number, re: Float64Array, im: Float64Array) => void;

/** The number of the start that each lane holds. */
const owners = new Int32Array(LANES);
const tails = new Float64Array(LANES * 2 * LONGEST_TAIL);
const tailOf = (lane: number): number => (owners[lane] % LANES) * 2 * LONGEST_TAIL;

function recordTails(re: Float64Array, im: Float64Array, lanes: number, step: number): void {
  for (let lane = 0; lane < lanes; lane++) {
    const at = tailOf(lane) + 2 * step;
    tails[at] = re[lane];
    tails[at + 1] = im[lane];
  }
}

/** Returns the lanes that remain. It works downwards, so a lane that is moved has been seen to already. */
function retire(
  referee: Referee,
  machine: Machine,
  alerted: number,
  carried: Int32Array,
  lanes: number,
  n: number,
): number {
  const { values, alerts } = machine;
  let left = lanes;
  for (let entry = alerted - 1; entry >= 0; entry--) {
    const alert = alerts[entry];
    for (let half = 1; half >= 0; half--) {
      const lane = (alert >> 3) + half;
      if (!((alert >> half) & 1) || lane >= lanes || !referee.ends(lane, owners[lane], n)) continue;
      left--;
      if (lane === left) continue;
      owners[lane] = owners[left];
      for (let j = 0; j < carried.length; j++) values[carried[j] + lane] = values[carried[j] + left];
    }
  }
  return left;
}

/**
 * Runs orbits in batches. All orbits of a batch take step n in one sweep, so the start-up needs no test. The few that
 * a sweep flags go to the referee, and the last lane takes the place of each that ends, so no lane waits for another.
 */
export function solve(kernel: Kernel, atlas: Atlas, scene: Scene, count: number, starts: Starts): Fates {
  const { machine } = kernel;
  const [re, im] = [machine.lanesOf('z.re'), machine.lanesOf('z.im')];
  const fates = emptyFates(count);
  const referee = new Referee(machine, atlas, scene, fates);
  const { maxIter } = scene;
  const tailLength = Math.min(LONGEST_TAIL, (maxIter >> 1) + 1);
  const tailStart = maxIter + 1 - tailLength;

  function runBatch(first: number): void {
    let lanes = Math.min(LANES, count - first);
    starts(first, lanes, re, im);
    for (let lane = 0; lane < lanes; lane++) owners[lane] = first + lane;
    for (let n = 0; n <= maxIter && lanes > 0; n++) {
      if (n >= tailStart) recordTails(re, im, lanes, n - tailStart);
      const { sweep, carried } = kernel.stage(n);
      const alerted = sweep(lanes);
      if (alerted > 0) lanes = retire(referee, machine, alerted, carried, lanes, n);
    }
    for (let lane = 0; lane < lanes; lane++) {
      referee.fail(owners[lane], maxIter, classifyTail(tails.subarray(tailOf(lane), tailOf(lane) + 2 * tailLength)));
    }
  }

  for (let first = 0; first < count; first += LANES) runBatch(first);
  return fates;
}
