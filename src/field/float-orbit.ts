import type { State } from '../methods/method.ts';
import { METHODS } from '../methods/methods.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { float64, isFinitePoint } from '../numbers/float64.ts';
import type { Root } from '../roots/root.ts';
import { contextOf } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import type { Engine } from './engine.ts';
import { OUTCOMES, type Outcome } from './field.ts';

export interface FloatOrbit {
  readonly outcome: Outcome;
  readonly root: Root | null;
  readonly iterations: number;
  /** z_0, z_1, …: the first few hundred. */
  readonly points: readonly Complex[];
}

/** A drawn orbit longer than this is only a tangle. */
const MOST_POINTS = 200;

/** The kernel's verdict on one start, and the iterates on the way, from the same recurrence in plain float64. */
export function floatOrbit(engine: Engine, scene: Scene, start: Complex): FloatOrbit {
  const fates = engine.solvePoints(scene, Float64Array.of(start.re, start.im));
  const [iterations] = fates.iterations;
  const context = contextOf(float64, scene, scene.arithmetic);
  const points: Complex[] = [];
  let state: State<Complex> = { z: start, gap: float64.of(Infinity), memory: {} };
  while (points.length <= Math.min(iterations, MOST_POINTS) && isFinitePoint(state.z)) {
    points.push(state.z);
    state = METHODS[scene.method][scene.arithmetic](context, state);
  }
  return { outcome: OUTCOMES[fates.outcome[0]], root: fates.roots[0] ?? null, iterations, points };
}
