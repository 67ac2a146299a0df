import { float64 } from '../numbers/float64.ts';
import { parameterValues, problemOf } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import { hopeful } from './hope.ts';
import { Machine, type Run, type Sweep } from './machine.ts';
import type { SweepPlan } from './plan.ts';
import { planScout, planStages } from './stages.ts';
import { setParameters, type Trace, traceFormula } from './trace.ts';

/** The quiet test compares |re| + |im|, and |f/f′| only estimates the distance to the root; this covers both. */
const REACH_MARGIN = 2;

interface Stage {
  /** Looks at z_n and advances to z_{n+1}. */
  readonly sweep: Sweep;
  /** Made when first needed: few orbits end during the start-up. */
  retirer(): Run;
}

/** Scenes with the same key share a kernel: parameters, the view and the tolerance are not in it. */
export function kernelKey({ formula, param, method, k, start, stop, arithmetic }: Scene, hasCeiling: boolean): string {
  return JSON.stringify([formula, Object.keys(param), method, k, start, stop, arithmetic, hasCeiling]);
}

/** A scene's recurrence as WebAssembly. A step writes what it saw in an alerted lane to the `seen.` columns. */
export class Kernel {
  readonly machine: Machine;
  readonly #trace: Trace;
  readonly #plans: SweepPlan[];
  readonly #stages: Stage[] = [];
  #scout?: Sweep;

  constructor(memory: WebAssembly.Memory, scene: Scene, hasCeiling: boolean) {
    this.machine = new Machine(memory, 'kernel');
    const problem = problemOf(scene);
    this.#trace = traceFormula(problem.tree, Object.keys(scene.param));
    this.#plans = planStages(this.#trace, problem, { ...scene, hasCeiling });
  }

  configure(scene: Scene, ceiling: number): void {
    setParameters(this.machine, parameterValues(float64, scene));
    this.machine.uniform('reach').fill(REACH_MARGIN * scene.tol);
    this.machine.uniform('ceiling').fill(ceiling);
  }

  scout(lanes: number): number {
    this.#scout ??= this.machine.compile(planScout(this.#trace));
    return this.#scout(lanes);
  }

  stage(n: number): Stage {
    const index = Math.min(n, this.#plans.length - 1);
    return this.#stages[index] ?? this.#compile(index);
  }

  #compile(index: number): Stage {
    const plan = this.#plans[index];
    let retire: Run | undefined;
    const retirer = (): Run => {
      retire ??= this.machine.compileRetire([...plan.stores.keys()]);
      return retire;
    };
    this.#stages[index] = {
      sweep: this.machine.compile(hopeful(this.#trace.real, plan), plan),
      retirer,
    };
    return this.#stages[index];
  }
}
