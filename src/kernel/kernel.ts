import { float64 } from '../numbers/float64.ts';
import { parameterValues, problemOf } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import type { SweepPlan } from './emit.ts';
import { Machine, type Sweep } from './machine.ts';
import { planStages } from './stages.ts';
import { setParameters, traceFormula } from './trace.ts';

/** The quiet test compares |re| + |im|, and |f/f′| only estimates the distance to the root; this covers both. */
const REACH_MARGIN = 2;

interface Stage {
  /** Looks at z_n and advances to z_{n+1}. */
  readonly sweep: Sweep;
  /** The columns that carry an orbit to the next step. */
  readonly carried: Int32Array;
}

/** Scenes with the same key share a kernel: parameters, the view and the tolerance are not in it. */
export function kernelKey({ formula, param, method, k, start, stop, arithmetic }: Scene): string {
  return JSON.stringify([formula, Object.keys(param), method, k, start, stop, arithmetic]);
}

/** A scene's recurrence as WebAssembly. A step writes what it saw in an alerted lane to the `seen.` columns. */
export class Kernel {
  readonly machine = new Machine();
  readonly #plans: SweepPlan[];
  readonly #stages: Stage[] = [];

  constructor(scene: Scene) {
    const problem = problemOf(scene);
    this.#plans = planStages(traceFormula(problem.tree, Object.keys(scene.param)), problem, scene);
  }

  configure(scene: Scene): void {
    setParameters(this.machine, parameterValues(float64, scene));
    this.machine.setUniform('reach', REACH_MARGIN * scene.tol);
  }

  stage(n: number): Stage {
    const index = Math.min(n, this.#plans.length - 1);
    return this.#stages[index] ?? this.#compile(index);
  }

  #compile(index: number): Stage {
    const plan = this.#plans[index];
    const carried = Int32Array.from(plan.stores.keys(), (name) => this.machine.column(name));
    this.#stages[index] = { sweep: this.machine.compile(plan), carried };
    return this.#stages[index];
  }
}
