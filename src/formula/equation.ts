import type { Arithmetic } from '../numbers/arithmetic.ts';
import { mapValues } from '../records.ts';
import { evaluate } from './evaluate.ts';
import { dividedDifference, polynomialDegree } from './polynomial.ts';
import { roundingAlgebra } from './rounding.ts';
import { seriesAlgebra } from './taylor.ts';
import type { Expression } from './tree.ts';

/** f, with its parameters bound, in one arithmetic. */
export interface Equation<C> {
  readonly param: Readonly<Record<string, C>>;
  f(z: C): C;
  /** f, f′, f″/2, …, f^(order)/order!. */
  taylor(z: C, order: number): C[];
  /** A bound on the error of f(z) in float64, that of z itself included. */
  noise(z: C): C;
  /** Null unless f is a polynomial. */
  readonly degree: number | null;
  /** f[nodes], for a polynomial. */
  dividedDifference(nodes: readonly C[]): C;
}

const FLOAT64_ROUNDOFF = 2 ** -53;

export function bindEquation<C>(A: Arithmetic<C>, tree: Expression, param: Readonly<Record<string, C>>): Equation<C> {
  return {
    param,
    f: (z) => evaluate(A, tree, { z, param }),
    taylor(z, order) {
      const bindings = { z: [z, A.of(1)].slice(0, order + 1), param: mapValues(param, (value) => [value]) };
      const series = evaluate(seriesAlgebra(A, order), tree, bindings);
      return Array.from({ length: order + 1 }, (_, j) => series[j] ?? A.of(0));
    },
    noise(z) {
      const rounding = roundingAlgebra(A, A.of(FLOAT64_ROUNDOFF));
      const rounded = { value: z, noise: rounding.noiseOf({ value: z }) };
      return rounding.noiseOf(
        evaluate(rounding, tree, { z: rounded, param: mapValues(param, (value) => ({ value })) }),
      );
    },
    degree: polynomialDegree(tree),
    dividedDifference: (nodes) => dividedDifference(A, tree, param, nodes),
  };
}
