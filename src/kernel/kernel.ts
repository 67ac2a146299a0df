import type { SweepPlan } from '../compiler/plan.ts';
import { compilePlain, compileSweep, type Sweep } from '../compiler/sweep.ts';
import { type StopRule, squaredLimit } from '../methods/stop-rules.ts';
import { float64 } from '../numbers/float64.ts';
import { parameterValues, problemOf } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import { planEarlyArrivalCheck, traceArrival } from './arrival.ts';
import type { OrbitMemory } from './orbit-memory.ts';
import { compileRetire, type Retire } from './retire.ts';
import { planSteps } from './steps.ts';
import { Trace } from './trace.ts';
import { declareVariables, type Variables } from './variables.ts';

/** The screen compares |re| + |im|, and |f/f′| only estimates the distance to the root; this covers both. */
const REACH_MARGIN = 2;

/** Scenes with the same key share a kernel: parameters, the view and the tolerance are not in it. */
export function kernelKey({ formula, param, method, k, start, stop, arithmetic }: Scene, bounded: boolean): string {
  return JSON.stringify([formula, Object.keys(param), method, k, start, stop, arithmetic, bounded]);
}

/** A scene's recurrence as WebAssembly in float64. Each part is compiled when it is first needed. */
export class Kernel {
  readonly variables: Variables;
  readonly rule: StopRule;
  readonly #trace: Trace;
  readonly #plans: SweepPlan[];
  readonly #sweeps: Sweep[] = [];
  readonly #retirers: Retire[] = [];
  /** By the columns that they move, which several steps may have in common. */
  readonly #retirersByColumns = new Map<string, Retire>();
  #earlyArrivalCheck?: Sweep;

  constructor(
    readonly memory: OrbitMemory,
    scene: Scene,
    bounded: boolean,
  ) {
    const problem = problemOf(scene);
    this.rule = problem.rule;
    this.#trace = new Trace(memory.region, problem.tree, Object.keys(scene.param));
    this.variables = declareVariables(this.#trace);
    this.#plans = planSteps(this.#trace, this.variables, problem, bounded);
  }

  /** Readies it for a scene of its key, with no root known. */
  configure(scene: Scene, residualBound: number, shades: boolean): void {
    const { variables } = this;
    this.#trace.setParameters(parameterValues(float64, scene));
    variables.reach.set(REACH_MARGIN * scene.tol);
    variables.residualBound.set(residualBound);
    variables.squaredLimit.set(squaredLimit(this.rule, scene.tol));
    variables.shades.set(Number(shades));
    variables.expected.squaredReach.set(0);
    this.memory.forgetRoots();
  }

  /** Looks at z_n, and advances to z_{n+1}. Returns how many entries the flags have. */
  step(n: number, lanes: number): number {
    const index = Math.min(n, this.#plans.length - 1);
    this.#sweeps[index] ??= compileSweep(this.#trace.program, this.#trace.real, this.#plans[index]);
    return this.#sweeps[index](lanes);
  }

  checkEarlyArrivals(lanes: number): number {
    const trace = this.#trace;
    this.#earlyArrivalCheck ??= compilePlain(trace.program, planEarlyArrivalCheck(trace, this.variables, this.rule));
    return this.#earlyArrivalCheck(lanes);
  }

  /** For lanes that have taken step n. */
  retirer(n: number): Retire {
    const index = Math.min(n, this.#plans.length - 1);
    this.#retirers[index] ??= this.#compileRetirer(this.#plans[index]);
    return this.#retirers[index];
  }

  #compileRetirer({ stores }: SweepPlan): Retire {
    const [trace, carried] = [this.#trace, [...stores.keys()]];
    const key = carried.map(({ address }) => address).join();
    const retire =
      this.#retirersByColumns.get(key) ??
      compileRetire(trace, this.variables, this.memory, traceArrival(trace, this.variables, this.rule), carried);
    this.#retirersByColumns.set(key, retire);
    return retire;
  }
}
