import { Cache } from '../cache.ts';
import { Memory, Region } from '../compiler/memory.ts';
import { Kernel, kernelKey } from '../kernel/kernel.ts';
import { OrbitMemory } from '../kernel/orbit-memory.ts';
import { Probe, ProbeCode } from '../kernel/probe.ts';
import { LIMITS } from '../limits.ts';
import { float64 } from '../numbers/float64.ts';
import { residualBound } from '../roots/residual-bound.ts';
import { RootCache } from '../roots/root-cache.ts';
import { parameterValues, problemOf } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import type { Fates, Field, SolveOptions } from './field.ts';
import { Solver } from './solver.ts';
import { type StartGrid, startsAt, startsIn } from './starts.ts';
import type { Tile } from './tiles.ts';

/** Enough for every k of a comparison. */
const CACHED = 24;

/** Computes fates on the calling thread. It owns a WebAssembly memory, of which engines allow few: make one a thread. */
export class Engine {
  readonly #memory = new Memory();
  readonly #orbitMemory = new OrbitMemory(this.#memory);
  /** Apart from the orbits' own, since roots are confirmed while orbits are under way. */
  readonly #probeRegion = new Region(this.#memory);
  readonly #solver = new Solver();
  readonly #kernels = new Cache<Kernel>(CACHED);
  readonly #probes = new Cache<ProbeCode>(CACHED);
  readonly #roots = new Cache<RootCache>(CACHED);

  /** The roots of the scene's function that this engine has met. */
  rootsOf(scene: Scene): RootCache {
    const create = (): RootCache => {
      const [{ tree }, names] = [problemOf(scene), Object.keys(scene.param)];
      const code = this.#probes.get(
        JSON.stringify([scene.formula, names]),
        () => new ProbeCode(this.#probeRegion, tree, names),
      );
      return new RootCache(new Probe(code, parameterValues(float64, scene)), tree);
    };
    // A long exploration must not run into a limit that is meant for one picture.
    const hasRoom = ({ roots }: RootCache): boolean => roots.length <= LIMITS.roots / 2;
    return this.#roots.get(JSON.stringify([scene.formula, scene.param]), create, hasRoom);
  }

  /** The fates of any starts, given as re, im, re, im, … */
  solvePoints(scene: Scene, points: Float64Array): Fates {
    return this.#solve(scene, startsAt(points), {});
  }

  solveTile(scene: Scene, tile: Tile, options: SolveOptions = {}): Field {
    return { ...this.#solve(scene, startsIn(scene, tile), options), width: tile.width, height: tile.height };
  }

  #solve(scene: Scene, starts: StartGrid, options: SolveOptions): Fates {
    const roots = this.rootsOf(scene);
    const bound = residualBound(roots, scene);
    const kernel = this.#kernels.get(
      kernelKey(scene, bound > 0),
      () => new Kernel(this.#orbitMemory, scene, bound > 0),
    );
    kernel.configure(scene, bound, !options.unshaded);
    return this.#solver.solve(kernel, roots, scene, starts, options);
  }
}
