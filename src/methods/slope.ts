import type { Context } from './method.ts';

/** f at a point, with what it takes to repair a difference of two values. */
export type Sample<C> = readonly [f: C, derivative: C, noise: C];

export function sample<C>({ equation }: Context<C>, z: C): Sample<C> {
  const [f, derivative] = equation.taylor(z, 1);
  return [f, derivative, equation.noise(z)];
}

/**
 * f[a, b], given gap = a − b.
 *
 * The mean of the two derivatives is taken wherever it explains the difference of the values to within their rounding.
 * That is so exactly where the difference has cancelled, at any scale, and never across a branch cut.
 */
export function slopeBetween<C>({ A }: Context<C>, a: readonly C[], b: readonly C[], gap: C): C {
  const rise = A.sub(a[0], b[0]);
  const mean = A.mul(A.of(0.5), A.add(a[1], b[1]));
  const unexplained = A.size(A.sub(rise, A.mul(mean, gap)));
  return A.ifLess(unexplained, A.add(a[2], b[2]), mean, A.div(rise, gap));
}
