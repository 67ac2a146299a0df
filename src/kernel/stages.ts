import type { State } from '../methods/method.ts';
import { withStart } from '../methods/start.ts';
import type { Problem } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import type { Node } from './graph.ts';
import { columnsRead, type SweepPlan } from './plan.ts';
import { parts, type Trace, type Traced } from './trace.ts';

/**
 * A lane wants attention once |f| is within this factor of its rounding error. An expanded multiple root is then
 * reached while the orbit still shows its rate of convergence.
 */
export const NOISE_MARGIN = 2 ** 14;

export interface Settings extends Pick<Scene, 'stop' | 'arithmetic'> {
  /** Whether the uniform `ceiling` bounds |f| wherever a root is near, so that neither f′ nor the noise is needed. */
  readonly hasCeiling: boolean;
}

const entries = ({ memory }: State<Traced>): [string, readonly Traced[]][] =>
  Object.entries(memory).flatMap(([name, list]) => (list ? [[name, list]] : []));

const shapeOf = (state: State<Traced>): string =>
  entries(state)
    .map(([name, list]) => name + list.length)
    .sort()
    .join();

/** False where the stop rule may hold, or f is noise or not finite. The exact test needs the root, and comes after. */
function quietTest({ real, A, equation }: Trace, { z, gap }: State<Traced>, { stop, hasCeiling }: Settings): Node {
  const [f, derivative] = equation.taylor(z, 1);
  const reach = real.uniform('reach');
  const floor = hasCeiling ? real.uniform('ceiling') : real.mul(real.of(NOISE_MARGIN), equation.noise(z).re);
  const size = A.size(f).re;
  if (stop === 'step') return real.both(real.less(floor, size), real.less(reach, A.size(gap).re));
  const slope = stop === 'residual' ? real.of(1) : hasCeiling ? real.of(0) : A.size(derivative).re;
  return real.less(real.add(floor, real.mul(reach, slope)), size);
}

function planStep(trace: Trace, state: State<Traced>, next: State<Traced>, settings: Settings, n: number): SweepPlan {
  const { real, A, equation } = trace;
  const { stop } = settings;
  const f = equation.f(state.z);
  // Kept for one step: roughly how far out the orbit was, and the quantity that the stop rule watches.
  const trail = new Map<string, Node>([['extent', real.add(state.z.re, state.z.im)]]);
  if (stop !== 'root') trail.set('measure', A.size(stop === 'residual' ? f : state.gap).re);

  const seen = [...trail.keys()].map((name): [string, Node] => [`seen.${name}`, n ? real.column(name) : real.of(0)]);
  const lists = entries(next).flatMap(([name, list]) => list.flatMap((value, j) => parts(name + j, value)));
  return {
    stores: new Map([...parts('z', next.z), ...parts('gap', next.gap), ...lists, ...trail]),
    alert: {
      quiet: quietTest(trace, state, settings),
      stores: new Map([...parts('seen.z', state.z), ...parts('seen.f', f), ...parts('seen.gap', state.gap), ...seen]),
    },
  };
}

const keeping = (plan: SweepPlan, wanted: ReadonlySet<string>): SweepPlan => ({
  ...plan,
  stores: new Map([...plan.stores].filter(([name]) => wanted.has(name))),
});

/** Drops every store that no later step reads: z³ − 1 at k = 2, for one, needs its gaps but not its nodes. */
function prune(plans: SweepPlan[]): SweepPlan[] {
  const steady = plans[plans.length - 1];
  let wanted = new Set<string>();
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

/** Flags the lanes that have arrived at the expected root, so that they can end without one more value of f. */
export function planScout({ real, column }: Trace): SweepPlan {
  const z = column('z');
  const [x, y] = [real.sub(z.re, real.uniform('root.re')), real.sub(z.im, real.uniform('root.im'))];
  const arrived = real.less(real.add(real.mul(x, x), real.mul(y, y)), real.uniform('sure'));
  return {
    stores: new Map(),
    alert: { quiet: real.not(arrived), stores: new Map([...parts('seen.z', z), ...parts('seen.gap', column('gap'))]) },
  };
}

/** A sweep for n = 0, one for each step of the start-up, and the last for every step after. */
export function planStages(trace: Trace, { method, k, start }: Problem, settings: Settings): SweepPlan[] {
  const { arithmetic } = settings;
  const { A, equation, column } = trace;
  const context = withStart({ A, equation, k }, start, arithmetic);
  const plans: SweepPlan[] = [];
  let state: State<Traced> = { z: column('z'), gap: A.of(Infinity), memory: {} };
  for (let n = 0; ; n++) {
    const next = method[arithmetic](context, state);
    plans.push(planStep(trace, state, next, settings, n));
    if (n > 0 && shapeOf(next) === shapeOf(state)) return prune(plans);
    const memory = entries(next).map(([name, list]) => [name, list.map((_, j) => column(name + j))]);
    state = { z: column('z'), gap: column('gap'), memory: Object.fromEntries(memory) };
  }
}
