import { ATAN_TAIL, polynomialOver, ROUNDER, SIN_TAIL, VERSINE_TAIL } from './double-series.ts';
import type { Doubles, RealFunctions } from './reals.ts';
import { STEPS_A_QUARTER, STEPS_A_TURN } from './sines.ts';

/** π/2 in three parts. The first two have 33 bits, so their products with a count below 2^20 are exact. */
const HALF_PI = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];
/** Just under 2^20 of the table's steps. */
const SHORT_REDUCTION_LIMIT = 25_000;
/** 2/π in digits of 24 bits. They reduce angles up to 2^80; a larger angle's own rounding is millions of turns. */
const TWO_OVER_PI = [0xa2f983, 0x6e4e44, 0x1529fc, 0x2757d1, 0xf534dd, 0xc0db62];
const ATAN_OF_HALF = 0.4636476090008061;

export function circularFunctions<R>(real: Doubles<R>): Pick<RealFunctions<R>, 'cosSin' | 'atan2'> {
  const { of, add, sub, mul, div, abs, min, max, ifLess, copySign, round } = real;
  const polynomial = polynomialOver(real);
  const [zero, one] = [0, 1].map(of);
  /** From −2 to 2, exactly. */
  const modulo4 = (x: R): R => sub(x, mul(of(4), round(mul(x, of(0.25)))));

  /** Payne and Hanek's idea: every partial product of x and 2/π is exact, so whole turns drop out without loss. */
  function longReduction(angle: R): R[] {
    const x = ifLess(abs(angle), of(2 ** 200), angle, sub(angle, angle));
    const spread = mul(x, of(2 ** 27 + 1));
    const high = sub(spread, sub(spread, x));
    let [sum, lost, weight] = [zero, zero, 1];
    for (const digit of TWO_OVER_PI) {
      weight /= 2 ** 24;
      for (const part of [high, sub(x, high)]) {
        const product = mul(part, of(digit * weight));
        const term = ifLess(abs(product), of(2 ** 54), modulo4(product), zero);
        const total = add(sum, term);
        const absorbed = sub(total, sum);
        lost = add(lost, add(sub(sum, sub(total, absorbed)), sub(term, absorbed)));
        sum = total;
      }
    }
    const quarters = round(sum);
    return [quarters, add(mul(add(sub(sum, quarters), lost), of(Math.PI / 2)), sub(x, x))];
  }

  /** x as a count of the table's steps, with ROUNDER added, and what is left over. */
  function shortReduction(x: R): R[] {
    const steps = add(mul(x, of(STEPS_A_TURN / (2 * Math.PI))), of(ROUNDER));
    const count = sub(steps, of(ROUNDER));
    return [steps, HALF_PI.reduce((left, part) => sub(left, mul(count, of(part / STEPS_A_QUARTER))), x)];
  }

  // The forms below are chosen so that sin(−0) comes out as −0 with no work on signs.
  function cosSin(x: R): { cos: R; sin: R } {
    const [steps, r] = real.usuallyLess(abs(x), of(SHORT_REDUCTION_LIMIT), shortReduction(x), () => {
      const [quarters, angle] = longReduction(x);
      const [within, rest] = shortReduction(angle);
      return [add(within, mul(quarters, of(STEPS_A_QUARTER))), rest];
    });
    const square = mul(r, r);
    const versine = mul(square, polynomial(VERSINE_TAIL, square));
    const sine = mul(r, add(one, mul(square, polynomial(SIN_TAIL, square))));
    const [sin, cos] = [real.sine(steps, 0), real.sine(steps, 1)];
    return {
      cos: sub(cos, add(mul(cos, versine), mul(sin, sine))),
      sin: sub(sin, sub(mul(sin, versine), mul(cos, sine))),
    };
  }

  function atan2(y: R, x: R): R {
    const [major, minor] = [max(abs(x), abs(y)), min(abs(y), abs(x))];
    const ratio = div(minor, max(major, of(Number.MIN_VALUE)));
    // Measured from the nearest of 0, ½ and 1, the tangent is below 0.24.
    const byRatio = (low: number, middle: number, high: number): R =>
      ifLess(ratio, of(0.236), of(low), ifLess(ratio, of(0.72), of(middle), of(high)));
    const pivot = byRatio(0, 0.5, 1);
    const t = div(sub(ratio, pivot), add(one, mul(ratio, pivot)));
    const square = mul(t, t);
    const octant = add(
      byRatio(0, ATAN_OF_HALF, Math.PI / 4),
      add(t, mul(mul(t, square), polynomial(ATAN_TAIL, square))),
    );
    const quadrant = ifLess(abs(x), abs(y), sub(of(Math.PI / 2), octant), octant);
    return copySign(ifLess(copySign(one, x), zero, sub(of(Math.PI), quadrant), quadrant), y);
  }

  return { cosSin, atan2 };
}
