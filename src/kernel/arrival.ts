import type { Node } from '../compiler/graph.ts';
import type { SweepPlan } from '../compiler/plan.ts';
import { type Observation, type StopRule, squaredMeasures, stepFraction } from '../methods/stop-rules.ts';
import { assign, type Trace } from './trace.ts';
import type { Variables } from './variables.ts';

/** The stop rule, traced for one orbit and the expected root. */
export interface Arrival {
  readonly arrived: Node;
  readonly stepFraction: Node;
}

function arrivalOf({ real }: Trace, variables: Variables, rule: StopRule, orbit: Observation<Node>): Arrival {
  const { re, im, squaredReach } = variables.expected;
  const { error, now, before } = squaredMeasures(real, rule, orbit, { re: real.uniform(re), im: real.uniform(im) });
  const limit = real.uniform(variables.squaredLimit);
  const near = real.less(error, real.uniform(squaredReach));
  return {
    // A root's reach is within the tolerance of a rule that measures the error.
    arrived: now === error ? near : real.both(near, real.less(now, limit)),
    stepFraction: stepFraction(real, before, now, limit),
  };
}

/** For a lane that a sweep has flagged. */
export function traceArrival(trace: Trace, variables: Variables, rule: StopRule): Arrival {
  const { z, f, gap, earlier } = variables.observed;
  const orbit = { z: trace.read(z), f: trace.read(f), gap: trace.read(gap), earlier: trace.real.column(earlier) };
  return arrivalOf(trace, variables, rule, orbit);
}

/** Under a rule that measures the error: flags the lanes at the expected root, so that they end without one more value of f. */
export function planEarlyArrivalCheck(trace: Trace, variables: Variables, rule: StopRule): SweepPlan {
  const { real, A } = trace;
  const [z, gap] = [trace.read(variables.z), trace.read(variables.gap)];
  const { arrived } = arrivalOf(trace, variables, rule, { z, gap, f: A.of(0), earlier: real.of(0) });
  const stores = new Map([...assign(variables.observed.z, z), ...assign(variables.observed.gap, gap)]);
  return { stores: new Map(), flag: { unless: real.not(arrived), stores } };
}
