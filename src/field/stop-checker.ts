import type { Column } from '../compiler/program.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { STRIP_STARTS } from '../kernel/orbit-memory.ts';
import type { Retire } from '../kernel/retire.ts';
import type { Observed } from '../kernel/variables.ts';
import { METHODS } from '../methods/methods.ts';
import { squaredLimit, squaredMeasures, stepFraction } from '../methods/stop-rules.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { doubles } from '../numbers/float64.ts';
import { isInDisc, type Root } from '../roots/root.ts';
import { FALSE_ROOT_REACH, type RootCache, searchRange } from '../roots/root-cache.ts';
import type { Scene } from '../scene/scene.ts';
import { DIVERGED, STALLED } from './field.ts';
import { isNearCluster, nearness, stepsBeyondNoise } from './stopping.ts';

/** An orbit whose step fails this far out has run off; nearer in, its slope was zero. */
const FAR_OUT = 1e15;

/** Where f fades away beyond this, as tanh z − 1 and e^z do, the orbit was running off. */
const FADES_OUT = 10;

const NO_ROOT: Root = { re: Number.NaN, im: 0.5, multiplicity: 1, radius: 0.5, noiseRadius: 0.5, logScale: 0.5 };

/** Applies the stop rule to the flagged lanes that the kernel cannot end by itself, and writes down their fates. */
export class StopChecker {
  /** Those reached so far, and the outcomes of the present strip. */
  readonly roots: Root[] = [];
  readonly outcomes = new Uint8Array(STRIP_STARTS);
  readonly #limit: number;
  readonly #indices = new Map<Root, number>();
  // Neighbouring starts mostly share a root, so the last one is tried first.
  #root = NO_ROOT;
  #nearness = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly cache: RootCache,
    private readonly scene: Scene,
  ) {
    this.#limit = squaredLimit(kernel.rule, scene.tol);
  }

  /** Ends what orbits it can among those flagged at step n, and returns the lanes that remain. */
  retire(retire: Retire, flagged: number, lanes: number, n: number): number {
    const { region, starts } = this.kernel.memory;
    for (let state = retire(2 * flagged, lanes, n, 0); ; ) {
      const next = (state & 0xffff) - 1;
      if (next < 0) return state >> 16;
      const lane = (region.flags[next >> 1] >> 3) + (next & 1);
      state = retire(next, state >> 16, n, Number(this.#ends(this.#observe(lane), starts[lane], n)));
    }
  }

  /** `start` counts from the first of the strip. */
  fail(start: number, n: number, outcome: number): true {
    const { memory } = this.kernel;
    memory.root[start] = -1;
    memory.iterations[start] = n;
    memory.stepFraction[start] = 0;
    this.outcomes[start] = outcome;
    return true;
  }

  #observe(lane: number): Observed<number> {
    const { z, f, gap, earlier, extent } = this.kernel.variables.observed;
    const at = ({ re, im }: Complex<Column>): Complex => ({ re: re.values[lane], im: im.values[lane] });
    return { z: at(z), f: at(f), gap: at(gap), earlier: earlier.values[lane], extent: extent.values[lane] };
  }

  #ends(orbit: Observed<number>, start: number, n: number): boolean {
    const { scene, kernel } = this;
    const { z, f, gap } = orbit;
    if (!isInDisc(this.#root, z.re, z.im)) {
      const found = Number.isFinite(f.re + f.im) && this.cache.search(z.re, z.im, searchRange(z.re, z.im, scene.tol));
      if (!found || 'falseRoot' in found) return this.#endsWithoutRoot(orbit, start, n, found ? found.falseRoot : null);
      this.#root = found;
      this.#nearness = Math.max(nearness(found, scene.tol), found.noiseRadius);
    }
    const root = this.#root;
    const squared = squaredMeasures(doubles, kernel.rule, orbit, root);
    const error = Math.sqrt(squared.error);
    if (squared.now < this.#limit) {
      if (error > this.#nearness && !isNearCluster(this.cache.probe, z, root, error, scene))
        return this.fail(start, n, STALLED);
      return this.#converge(start, n, stepFraction(doubles, squared.before, squared.now, this.#limit));
    }
    if (error > root.noiseRadius) return false;
    const [x, y] = [z.re - root.re - gap.re, z.im - root.im - gap.im];
    const count =
      n + stepsBeyondNoise(scene, root, METHODS[scene.method].order(scene.k), error, Math.sqrt(x * x + y * y));
    // An orbit left to go on inside the noise radius of a multiple root would be thrown out by noise.
    if (count > scene.maxIter && root.multiplicity === 1) return false;
    return this.#converge(start, Math.min(count, scene.maxIter), 0);
  }

  #converge(start: number, n: number, fraction: number): true {
    const { memory, rule } = this.kernel;
    const root = this.#root;
    const index = this.#indices.get(root) ?? this.roots.push(root) - 1;
    this.#indices.set(root, index);
    memory.root[start] = index;
    memory.iterations[start] = n;
    memory.stepFraction[start] = fraction;
    const reach = Math.min(root.radius, rule.measure === 'error' ? this.scene.tol : this.#nearness);
    memory.learnRoot({ re: root.re, im: root.im, squaredReach: reach * reach, index });
    return true;
  }

  #endsWithoutRoot(orbit: Observed<number>, start: number, n: number, falseRoot: Complex | null): boolean {
    const { z, f } = orbit;
    const extent = Math.abs(z.re) + Math.abs(z.im);
    const size = Math.abs(f.re) + Math.abs(f.im);
    if (Number.isNaN(extent)) return this.fail(start, n, Math.abs(orbit.extent) > FAR_OUT ? DIVERGED : STALLED);
    if (!(extent + size < Infinity)) return this.fail(start, n, DIVERGED);
    if (squaredMeasures(doubles, this.kernel.rule, orbit, NO_ROOT).now < this.#limit)
      return this.fail(start, n, STALLED);
    // Nothing true can follow once f has underflowed or cancelled away.
    const lost =
      size === 0 ||
      (falseRoot !== null && Math.abs(falseRoot.re - z.re) + Math.abs(falseRoot.im - z.im) < FALSE_ROOT_REACH);
    return lost && this.fail(start, n, extent > FADES_OUT ? DIVERGED : STALLED);
  }
}
