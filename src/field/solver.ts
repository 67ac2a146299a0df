import type { Kernel } from '../kernel/kernel.ts';
import { SHEET_STARTS } from '../kernel/machine.ts';
import type { Scene } from '../scene/scene.ts';
import type { Atlas } from './atlas.ts';
import { placesIn, sheetsOf } from './blocks.ts';
import { classifyTail, LONGEST_TAIL } from './ending.ts';
import { CONVERGED, type Economy, type Fates, roomFor, sliceFates } from './field.ts';
import { Referee } from './referee.ts';
import type { Tile } from './tiles.ts';

/** A rectangle of starts. A list is one row. */
export interface Starts {
  readonly width: number;
  readonly height: number;
  /** Writes those of a block, row by row. */
  write(block: Tile, re: Float64Array, im: Float64Array): void;
}

/** Looking for orbits at the expected root pays when it spares this share of them their last step. */
const WORTH_SCOUTING = 1 / 10;
const SCOUTED_STEPS = 128;
const tails = new Float64Array(SHEET_STARTS * 2 * LONGEST_TAIL);
const tailOf = (start: number): number => start * 2 * LONGEST_TAIL;

function recordTails(owners: Int32Array, re: Float64Array, im: Float64Array, lanes: number, step: number): void {
  for (let lane = 0; lane < lanes; lane++) {
    const at = tailOf(owners[lane]) + 2 * step;
    tails[at] = re[lane];
    tails[at + 1] = im[lane];
  }
}

type Plane = Int32Array | Uint32Array | Uint8Array;

/** Copies a sheet to its place in a rectangle that is `stride` wide. */
function collect(whole: Plane, sheet: Plane, { x, y, width, height }: Tile, stride: number): void {
  for (let row = 0; row < height; row++)
    whole.set(sheet.subarray(row * width, (row + 1) * width), (y + row) * stride + x);
}

/**
 * Runs orbits by the block. All of them take step n in one sweep, so the start-up needs no test. The few that a sweep
 * flags go to the referee, and the last lane takes the place of each that ends, so no lane waits for another.
 */
export function solve(kernel: Kernel, atlas: Atlas, scene: Scene, starts: Starts, economy: Economy): Fates {
  const { machine } = kernel;
  const { owners } = machine;
  const [re, im] = [machine.lanesOf('z.re'), machine.lanesOf('z.im')];
  const referee = new Referee(machine, atlas, scene);
  machine.uniform('shades').fill(economy.unshaded ? 0 : 1);
  const { maxIter } = scene;
  const tailLength = Math.min(LONGEST_TAIL, (maxIter >> 1) + 1);
  const tailStart = maxIter + 1 - tailLength;
  // The steps at which many orbits of the last block ended. Its neighbour is likely to do the same.
  const busy = new Uint8Array(scene.stop === 'root' ? SCOUTED_STEPS : 0);

  function runBlock(size: number): void {
    let lanes = size;
    for (let n = 0; n <= maxIter && lanes > 0; n++) {
      if (n >= tailStart) recordTails(owners, re, im, lanes, n - tailStart);
      const before = lanes;
      const arrived = n > 0 && n < busy.length && busy[n] ? kernel.scout(lanes) : 0;
      if (arrived > 0) lanes = referee.retire(kernel.stage(n - 1).retirer(), arrived, lanes, n);
      const stage = kernel.stage(n);
      const alerted = lanes > 0 ? stage.sweep(lanes) : 0;
      if (alerted > 0) lanes = referee.retire(stage.retirer(), alerted, lanes, n);
      if (n < busy.length) busy[n] = Number(before - lanes > before * WORTH_SCOUTING);
    }
    for (let lane = 0; lane < lanes; lane++) {
      const tail = tailOf(owners[lane]);
      referee.fail(owners[lane], maxIter, classifyTail(tails.subarray(tail, tail + 2 * tailLength)));
    }
  }

  const count = starts.width * starts.height;
  const fates = roomFor(count, economy);
  for (const sheet of sheetsOf(starts.width, starts.height)) {
    referee.outcomes.fill(CONVERGED);
    const places = placesIn(sheet);
    for (const block of sheet.blocks) {
      const [first, lanes] = [(block.x - sheet.x) * block.height, block.width * block.height];
      starts.write(block, re, im);
      owners.set(places.subarray(first, first + lanes));
      runBlock(lanes);
    }
    collect(fates.root, machine.root, sheet, starts.width);
    collect(fates.iterations, machine.iterations, sheet, starts.width);
    collect(fates.outcome, referee.outcomes, sheet, starts.width);
    if (!economy.unshaded) collect(fates.spare, machine.spare, sheet, starts.width);
  }
  return { ...sliceFates(fates, 0, count), roots: referee.roots };
}
