import type { Node } from '../compiler/graph.ts';
import { columnsRead, type SweepPlan } from '../compiler/plan.ts';
import type { Column } from '../compiler/program.ts';
import type { State } from '../methods/method.ts';
import { withStart } from '../methods/start.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import type { Problem } from '../scene/problem.ts';
import { assign, type Trace, type Traced } from './trace.ts';
import type { Variables } from './variables.ts';

/**
 * A lane is flagged once |f| is within this factor of its rounding error. An expanded multiple root is then
 * reached while the orbit still shows its rate of convergence.
 */
export const NOISE_MARGIN = 2 ** 14;

const listsOf = ({ memory }: State<Traced>): [string, readonly Traced[]][] =>
  Object.entries(memory).flatMap(([name, list]) => (list ? [[name, list]] : []));

const shapeOf = (state: State<Traced>): string =>
  listsOf(state)
    .map(([name, list]) => name + list.length)
    .sort()
    .join();

const keeping = (plan: SweepPlan, wanted: ReadonlySet<Column>): SweepPlan => ({
  ...plan,
  stores: new Map([...plan.stores].filter(([column]) => wanted.has(column))),
});

/** Drops every store that no later step reads: z³ − 1 at k = 2, for one, needs its gaps but not its nodes. */
function prune(plans: SweepPlan[]): SweepPlan[] {
  const steady = plans[plans.length - 1];
  let wanted = new Set<Column>();
  for (let before = -1; wanted.size > before; ) {
    before = wanted.size;
    wanted = columnsRead(keeping(steady, wanted));
  }
  const pruned: SweepPlan[] = [];
  for (const plan of plans.toReversed()) {
    pruned.unshift(keeping(plan, wanted));
    wanted = columnsRead(pruned[0]);
  }
  return pruned;
}

/**
 * A sweep for n = 0, one for each step of the start-up, and the last for every step after. With `bounded`, the uniform
 * `residualBound` bounds |f| wherever a root is near, so that neither f′ nor the noise is needed.
 */
export function planSteps(trace: Trace, variables: Variables, problem: Problem, bounded: boolean): SweepPlan[] {
  const { real, A, equation, program } = trace;
  const { method, k, start, form, rule } = problem;
  const { observed } = variables;
  const context = withStart({ A, equation, k }, start, form);
  const [extent, measure] = [program.column(), program.column()];
  const lists: Record<string, Complex<Column>[]> = {};
  function columnsFor(name: string, j: number): Complex<Column> {
    lists[name] ??= [];
    lists[name][j] ??= trace.columns();
    return lists[name][j];
  }

  /** A cheap screen: false where the stop rule may hold, or f is noise or not finite. The rule itself needs the root. */
  function isOrdinary({ z, gap }: State<Traced>): Node {
    const [f, derivative] = equation.taylor(z, 1);
    const [reach, size] = [real.uniform(variables.reach), A.size(f).re];
    const floor = bounded
      ? real.uniform(variables.residualBound)
      : real.mul(real.of(NOISE_MARGIN), equation.noise(z).re);
    if (rule.measure === 'step') return real.both(real.less(floor, size), real.less(reach, A.size(gap).re));
    const slope = rule.measure === 'residual' ? real.of(1) : bounded ? real.of(0) : A.size(derivative).re;
    return real.less(real.add(floor, real.mul(reach, slope)), size);
  }

  function planStep(state: State<Traced>, next: State<Traced>, n: number): SweepPlan {
    const f = equation.f(state.z);
    const fromLastStep = (column: Column): Node => (n > 0 ? real.column(column) : real.of(0));
    const stores = new Map([
      ...assign(variables.z, next.z),
      ...assign(variables.gap, next.gap),
      ...listsOf(next).flatMap(([name, list]) => list.flatMap((value, j) => assign(columnsFor(name, j), value))),
      [extent, real.add(state.z.re, state.z.im)],
    ]);
    const seen = new Map([
      ...assign(observed.z, state.z),
      ...assign(observed.f, f),
      ...assign(observed.gap, state.gap),
      [observed.extent, fromLastStep(extent)],
    ]);
    if (rule.measure !== 'error') {
      stores.set(measure, A.size(rule.measure === 'step' ? state.gap : f).re);
      seen.set(observed.earlier, fromLastStep(measure));
    }
    return { stores, flag: { unless: isOrdinary(state), stores: seen } };
  }

  const plans: SweepPlan[] = [];
  let state: State<Traced> = { z: trace.read(variables.z), gap: A.of(Infinity), memory: {} };
  for (let n = 0; ; n++) {
    const next = method[form](context, state);
    plans.push(planStep(state, next, n));
    if (n > 0 && shapeOf(next) === shapeOf(state)) return prune(plans);
    const memory = listsOf(next).map(([name, list]) => [name, list.map((_, j) => trace.read(columnsFor(name, j)))]);
    state = { z: state.z, gap: trace.read(variables.gap), memory: Object.fromEntries(memory) };
  }
}
