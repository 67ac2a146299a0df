import type { Column, Uniform } from '../compiler/program.ts';
import type { Observation } from '../methods/stop-rules.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import type { KnownRoot } from './orbit-memory.ts';
import type { Trace } from './trace.ts';

/** What a step saw of a lane that it flagged, before it moved on. */
export interface Observed<T> extends Observation<T> {
  /** re + im of z_{n−1}: roughly how far out the orbit was. */
  readonly extent: T;
}

/** The columns and uniforms through which a kernel and its caller speak. */
export interface Variables {
  readonly z: Complex<Column>;
  readonly gap: Complex<Column>;
  readonly observed: Observed<Column>;
  /** The root that the last orbit ended at. Neighbouring starts mostly share one, so it is tried first. */
  readonly expected: KnownRoot<Uniform>;
  /** A lane is flagged within this distance of meeting the stop rule. */
  readonly reach: Uniform;
  readonly residualBound: Uniform;
  readonly squaredLimit: Uniform;
  /** 0 where step fractions are not wanted. */
  readonly shades: Uniform;
}

export function declareVariables(trace: Trace): Variables {
  const { program } = trace;
  const uniform = (): Uniform => program.uniform();
  return {
    z: trace.columns(),
    gap: trace.columns(),
    observed: {
      z: trace.columns(),
      f: trace.columns(),
      gap: trace.columns(),
      earlier: program.column(),
      extent: program.column(),
    },
    expected: { re: uniform(), im: uniform(), squaredReach: uniform(), index: uniform() },
    reach: uniform(),
    residualBound: uniform(),
    squaredLimit: uniform(),
    shades: uniform(),
  };
}
