import type { Context } from './method.ts';

/** f at a point, with what it takes to repair a difference of two values. */
export type Sample<C> = readonly [f: C, derivative: C, noise: C];

export function sample<C>({ equation }: Context<C>, z: C): Sample<C> {
  const [f, derivative] = equation.taylor(z, 1);
  return [f, derivative, equation.noise(z)];
}

/** A difference of values that is this small beside f leads to a step long enough to show its rounding. */
const CANCELLED = 2 ** -12;

const SMALL_CHANGE = 1 / 16;

export interface Slope<C> {
  readonly value: C;
  /** As a share of the value, where the difference has cancelled, and elsewhere 0. */
  readonly error: C;
}

/**
 * f[a, b], given gap = a − b.
 *
 * Where the difference of the values has cancelled, the mean of the two derivatives is taken if it explains that
 * difference to within their rounding. This holds at any scale, and never across a branch cut.
 */
export function slopeBetween<C>({ A }: Context<C>, a: readonly C[], b: readonly C[], gap: C): Slope<C> {
  const rise = A.sub(a[0], b[0]);
  const quotient = A.div(rise, gap);
  const unlessCancelled = (usual: C, rare: () => C): C =>
    A.usuallyLess(A.mul(A.of(CANCELLED), A.size(a[0])), A.size(rise), usual, rare);
  const [mean, noise] = [A.mul(A.of(0.5), A.add(a[1], b[1])), A.add(a[2], b[2])];
  const explained = A.mul(mean, gap);
  const ifExplained = (then: C, otherwise: C): C => A.ifLess(A.size(A.sub(rise, explained)), noise, then, otherwise);
  function errorOfMean(): C {
    // The trapezium rule errs by about the square of the derivative's own change, while that is small.
    const change = A.div(A.size(A.sub(a[1], b[1])), A.size(mean));
    const [squared, ofValues] = [A.mul(change, change), A.div(noise, A.size(explained))];
    return A.ifLess(change, A.of(SMALL_CHANGE), A.ifLess(ofValues, squared, ofValues, squared), ofValues);
  }
  return {
    value: unlessCancelled(quotient, () => ifExplained(mean, quotient)),
    error: unlessCancelled(A.of(0), () => ifExplained(errorOfMean(), A.div(noise, A.size(rise)))),
  };
}
