import type { Reals } from './reals.ts';

// Each list is a polynomial in x², constant term first. Unless it says otherwise, it is a Chebyshev fit (mpmath's
// chebyfit) on the stated range, and errs by less than an eighth of the function's last place.

/**
 * (1 − cos x)/x² and (sin x − x)/x³, for |x| ≤ π/256. The first is Taylor's. The second is exact where x² is 0.4641 and
 * 0.9282 of its range, which keeps sin x within a quarter of its last place.
 */
export const VERSINE_TAIL = [1 / 2, -1 / 24, 1 / 720];
export const SIN_TAIL = [-0.16666666666472818, 0.008333291730671587];

/** (cosh x − 1)/x² and (sinh x − x)/x³, for |x| ≤ ½ log 2. */
export const COSH_TAIL = [
  0.5000000000000001, 0.041666666666624164, 0.0013888888917197209, 2.4801521321606647e-5, 2.7620076242527254e-7,
];
export const SINH_TAIL = [
  0.16666666666666669, 0.008333333333330065, 0.00019841269863040922, 2.7557268479724004e-6, 2.510037611136142e-8,
];

/** (atanh x − x)/x³, for |x| ≤ 0.1716. */
export const ATANH_TAIL = [
  0.3333333333333335, 0.19999999999949655, 0.1428571431303169, 0.11111105560224649, 0.09091445085156985,
  0.07665843434319214, 0.07308439459514911,
];

/** (atan x − x)/x³, for |x| ≤ 0.2362. */
export const ATAN_TAIL = [
  -0.3333333333333332, 0.19999999999971613, -0.14285714275007894, 0.11111109569888152, -0.09090799852164239,
  0.0768808514462435, -0.06575495504072225, 0.048364099494068134,
];

export function polynomialOver<R>({ of, add, mul }: Reals<R>): (coefficients: readonly number[], x: R) => R {
  return (coefficients, x) =>
    coefficients.map(of).reduceRight((higher, coefficient) => add(coefficient, mul(higher, x)));
}

/** Adding this leaves no bits after the point. */
export const ROUNDER = 1.5 * 2 ** 52;

/** The nearest whole number to |x| < 2^51. Unlike `round` it never gives −0. */
export const wholeNear = <R>({ of, add, sub }: Reals<R>, x: R): R => sub(add(x, of(ROUNDER)), of(ROUNDER));
