import { hasCuts } from '../formula/branches.ts';
import type { Expression } from '../formula/tree.ts';
import type { Probe } from '../kernel/probe.ts';
import { confirmRoot, FINEST } from './confirm.ts';
import type { Root } from './root.ts';
import { RootIndex } from './root-index.ts';

/** Schröder's steps converge quadratically at any multiplicity, so a search that needs more is going nowhere. */
const SEARCH_STEPS = 40;

/** The roots of one function, confirmed as orbits come upon them. */
export class Atlas {
  readonly #index = new RootIndex();
  readonly #hasCuts: boolean;
  readonly roots: readonly Root[] = this.#index.roots;

  constructor(
    readonly probe: Probe,
    readonly tree: Expression,
  ) {
    this.#hasCuts = hasCuts(tree);
  }

  /**
   * The root that a point is near, or null if there is none within `range`.
   * Known roots only cut the search short: the answer is the same whatever was found before.
   */
  locate(startRe: number, startIm: number, range: number): Root | null {
    let re = startRe;
    let im = startIm;
    for (let step = 0; step < SEARCH_STEPS; step++) {
      const known = this.#index.find(re, im);
      if (known >= 0) return this.roots[known];
      const { size, noise, pullRe, pullIm, bendRe, bendIm } = this.probe.at(re, im);
      if (!(size[0] > 2 * noise[0])) return this.#confirm(re, im);

      // Schröder's step is drawn to poles as well, where the bend is negative; Newton's is not.
      const towardsRoot = bendRe[0] > 0;
      const x = towardsRoot ? pullRe[0] * bendRe[0] - pullIm[0] * bendIm[0] : pullRe[0];
      const y = towardsRoot ? pullRe[0] * bendIm[0] + pullIm[0] * bendRe[0] : pullIm[0];
      const norm = x * x + y * y;
      if (norm > 1 / (FINEST * FINEST)) return this.#confirm(re, im);
      re -= x / norm;
      im += y / norm;
      if (!(Math.abs(re - startRe) + Math.abs(im - startIm) < range)) break;
    }
    return null;
  }

  #confirm(re: number, im: number): Root | null {
    const root = confirmRoot(this.probe, { re, im }, this.#hasCuts);
    return root && this.roots[this.#index.intern(root)];
  }
}
