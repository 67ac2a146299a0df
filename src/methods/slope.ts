import type { Context } from './method.ts';

/** f at a point, with what it takes to repair a difference of two values. */
export type Sample<C> = readonly [f: C, derivative: C, noise: C];

export function sample<C>({ equation }: Context<C>, z: C): Sample<C> {
  const [f, derivative] = equation.taylor(z, 1);
  return [f, derivative, equation.noise(z)];
}

/** A difference of values that is this small beside f leads to a step long enough to show its rounding. */
const CANCELLED = 2 ** -12;

/**
 * f[a, b], given gap = a − b.
 *
 * Where the difference of the values has cancelled, the mean of the two derivatives is taken if it explains that
 * difference to within their rounding. This holds at any scale, and never across a branch cut.
 */
export function slopeBetween<C>({ A }: Context<C>, a: readonly C[], b: readonly C[], gap: C): C {
  const rise = A.sub(a[0], b[0]);
  const quotient = A.div(rise, gap);
  return A.usuallyLess(A.mul(A.of(CANCELLED), A.size(a[0])), A.size(rise), quotient, () => {
    const mean = A.mul(A.of(0.5), A.add(a[1], b[1]));
    return A.ifLess(A.size(A.sub(rise, A.mul(mean, gap))), A.add(a[2], b[2]), mean, quotient);
  });
}
