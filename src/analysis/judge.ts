import { type Atlas, MIRAGE_REACH } from '../field/atlas.ts';
import { atlasFor } from '../field/engine.ts';
import type { Root } from '../field/root.ts';
import { isNearCluster, nearness } from '../field/stopping.ts';
import type { State } from '../methods/method.ts';
import { METHODS } from '../methods/methods.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { type BigComplex, bigArithmetic, octavesOf, toComplex } from '../numbers/big.ts';
import { distance, isFinitePoint, modulus } from '../numbers/float64.ts';
import type { Scene } from '../scene/scene.ts';
import { exactContext } from './exact-context.ts';
import { mayBeAtRoot, rootFinder } from './exact-root.ts';

/** What becomes of a start in exact arithmetic. */
export interface Verdict {
  readonly ending: 'converged' | 'stalled' | 'undefined step' | 'left float64' | 'cap' | 'unsettled';
  readonly root: Root | null;
  readonly iterations: number;
}

const PRECISIONS = [128, 256, 512, 1024, 2048, 4096, 8192];
/** These bits hold the difference of any two normal doubles. */
const SPANS_FLOAT64 = 2048;
/** Two precisions have the same orbit when each step after z_1 agrees to this fraction of its length. */
const SAME_STEP = 1e-6;

type Trial = (start: Complex) => { verdict: Verdict; steps: Complex[] };

function trialAt(bits: number, scene: Scene): Trial {
  const A = bigArithmetic(bits);
  const context = exactContext(A, scene);
  const findRoot = rootFinder(A, context.equation, scene);
  const { stop, tol, maxIter } = scene;
  const size = (value: BigComplex): number => modulus(toComplex(value));

  function ending({ z, gap }: State<BigComplex>, n: number, atlas: Atlas): Omit<Verdict, 'iterations'> | null {
    if (Number.isNaN(octavesOf(z))) return { ending: 'undefined step', root: null };
    const { probe } = atlas;
    const point = toComplex(z);
    const [f] = probe.at(point.re, point.im).size;
    if (!isFinitePoint(point) || !Number.isFinite(f)) return { ending: 'left float64', root: null };
    const near = mayBeAtRoot(probe, tol);
    const holds =
      stop === 'residual' ? size(context.equation.f(z)) < tol : stop === 'step' && n > 0 && size(gap) <= tol;

    const found = near || holds ? findRoot(z) : null;
    if (found) {
      const error = size(A.sub(z, found.z));
      const close = (): boolean =>
        error <= nearness(found.root, tol) || isNearCluster(probe, point, found.root, error, scene);
      const reached = stop === 'root' ? error < tol : error === 0 || (holds && close());
      if (reached) return { ending: 'converged', root: found.root };
    }
    // A branch point that draws an orbit in keeps it. Where f is only noise, the search does not move.
    const end = near && !found ? atlas.search(point.re, point.im, MIRAGE_REACH) : null;
    if (holds || (end && 'mirage' in end && distance(end.mirage, point) > 0)) return { ending: 'stalled', root: null };
    return n === maxIter ? { ending: 'cap', root: null } : null;
  }

  return (start) => {
    const steps: Complex[] = [];
    const atlas = atlasFor(scene);
    let state: State<BigComplex> = { z: A.of(start.re, start.im), gap: A.of(0), memory: {} };
    for (let n = 0; ; n++) {
      const end = ending(state, n, atlas);
      if (end) return { verdict: { ...end, iterations: n }, steps };
      state = METHODS[scene.method].textbook(context, state);
      if (n > 0) steps.push(toComplex(state.gap));
    }
  };
}

const sameStep = (a: Complex, b: Complex): boolean =>
  isFinitePoint(a) ? distance(a, b) <= SAME_STEP * modulus(a) : !isFinitePoint(b);

/** Runs the textbook form, which shares no step with the stable ones, doubling the precision until the orbit settles. */
export function createJudge(scene: Scene): (start: Complex) => Verdict {
  const trials: Trial[] = [];
  return (start) => {
    let before: ReturnType<Trial> | undefined;
    for (const [level, bits] of PRECISIONS.entries()) {
      trials[level] ??= trialAt(bits, scene);
      const now = trials[level](start);
      const same =
        before?.steps.length === now.steps.length &&
        now.steps.every((step, n) => before && sameStep(step, before.steps[n]));
      // Too few bits make two nodes coincide, so an undefined step is not believed at once.
      const believed = now.verdict.ending !== 'undefined step' || bits >= SPANS_FLOAT64;
      if (same && believed && before?.verdict.ending === now.verdict.ending) return now.verdict;
      before = now;
    }
    return { ending: 'unsettled', root: null, iterations: before?.verdict.iterations ?? 0 };
  };
}
