import type { Kernel } from '../kernel/kernel.ts';
import { STRIP_STARTS } from '../kernel/orbit-memory.ts';
import type { RootCache } from '../roots/root-cache.ts';
import type { Scene } from '../scene/scene.ts';
import { type Strip, stripsOf, writePlaces } from './blocks.ts';
import { classifyTail, LONGEST_TAIL } from './ending.ts';
import { CONVERGED, emptyFates, type Fates, type SolveOptions, sliceFates } from './field.ts';
import type { StartGrid } from './starts.ts';
import { StopChecker } from './stop-checker.ts';
import type { Tile } from './tiles.ts';

/** Checking for early arrivals pays when it spares this share of the orbits their last step. */
const WORTH_CHECKING = 1 / 10;
const CHECKED_STEPS = 128;

const tailOf = (start: number): number => start * 2 * LONGEST_TAIL;

type Plane = Int32Array | Uint32Array | Uint8Array;

/** Copies a strip to its place in a rectangle that is `stride` wide. */
function collect(whole: Plane, strip: Plane, { x, y, width, height }: Tile, stride: number): void {
  for (let row = 0; row < height; row++)
    whole.set(strip.subarray(row * width, (row + 1) * width), (y + row) * stride + x);
}

/**
 * Runs orbits by the block. All of them take step n in one sweep, so the start-up needs no test. The few that a sweep
 * flags are checked against the stop rule, and the last lane takes the place of each that ends, so none waits for another.
 */
export class Solver {
  /** The last iterates of each start of a strip. */
  readonly #tails = new Float64Array(tailOf(STRIP_STARTS));
  readonly #places = new Int32Array(STRIP_STARTS);
  #placed?: Strip;
  #borrowed = emptyFates(0);

  solve(kernel: Kernel, roots: RootCache, scene: Scene, starts: StartGrid, options: SolveOptions): Fates {
    const { memory, variables } = kernel;
    const checker = new StopChecker(kernel, roots, scene);
    // The steps at which many orbits of the last block ended. Its neighbour is likely to do the same.
    const busy = new Uint8Array(kernel.rule.measure === 'error' ? CHECKED_STEPS : 0);
    const count = starts.width * starts.height;
    if (options.borrowed && this.#borrowed.root.length < count) this.#borrowed = emptyFates(count);
    const fates = options.borrowed ? this.#borrowed : emptyFates(count);

    for (const strip of stripsOf(starts.width, starts.height)) {
      checker.outcomes.fill(CONVERGED);
      if (this.#placed?.width !== strip.width || this.#placed.height !== strip.height) writePlaces(strip, this.#places);
      this.#placed = strip;
      for (const block of strip.blocks) {
        const [first, lanes] = [(block.x - strip.x) * block.height, block.width * block.height];
        starts.write(block, variables.z.re.values, variables.z.im.values);
        memory.starts.set(this.#places.subarray(first, first + lanes));
        this.#runBlock(kernel, checker, scene.maxIter, busy, lanes);
      }
      collect(fates.root, memory.root, strip, starts.width);
      collect(fates.iterations, memory.iterations, strip, starts.width);
      collect(fates.outcome, checker.outcomes, strip, starts.width);
      if (!options.unshaded) collect(fates.stepFraction, memory.stepFraction, strip, starts.width);
    }
    return { ...sliceFates(fates, 0, count), roots: checker.roots };
  }

  #runBlock(kernel: Kernel, checker: StopChecker, maxIter: number, busy: Uint8Array, size: number): void {
    const tailLength = Math.min(LONGEST_TAIL, (maxIter >> 1) + 1);
    const tailStart = maxIter + 1 - tailLength;
    let lanes = size;
    for (let n = 0; n <= maxIter && lanes > 0; n++) {
      if (n >= tailStart) this.#recordTails(kernel, lanes, n - tailStart);
      const before = lanes;
      const arrived = n > 0 && n < busy.length && busy[n] ? kernel.checkEarlyArrivals(lanes) : 0;
      if (arrived > 0) lanes = checker.retire(kernel.retirer(n - 1), arrived, lanes, n);
      const flagged = lanes > 0 ? kernel.step(n, lanes) : 0;
      if (flagged > 0) lanes = checker.retire(kernel.retirer(n), flagged, lanes, n);
      if (n < busy.length) busy[n] = Number(before - lanes > before * WORTH_CHECKING);
    }
    for (let lane = 0; lane < lanes; lane++) {
      const start = kernel.memory.starts[lane];
      checker.fail(start, maxIter, classifyTail(this.#tails.subarray(tailOf(start), tailOf(start) + 2 * tailLength)));
    }
  }

  #recordTails({ memory: { starts }, variables: { z } }: Kernel, lanes: number, step: number): void {
    const [tails, re, im] = [this.#tails, z.re.values, z.im.values];
    for (let lane = 0; lane < lanes; lane++) {
      const at = tailOf(starts[lane]) + 2 * step;
      tails[at] = re[lane];
      tails[at + 1] = im[lane];
    }
  }
}
