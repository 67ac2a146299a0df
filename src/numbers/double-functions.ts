import { circularFunctions } from './double-circular.ts';
import { ATANH_TAIL, COSH_TAIL, polynomialOver, SINH_TAIL, wholeNear } from './double-series.ts';
import type { Doubles, RealFunctions } from './reals.ts';

/** log 2 in two parts. The first has 32 bits, so its product with any exponent is exact. */
export const LOG_2 = [0.6931471803691238, 1.9082149292705877e-10];
/** Beyond this, e^x overflows even when multiplied by the smallest normal double. */
const EXP_LIMIT = 1400;
/** Up to here, e^x and e^−x are both normal doubles. */
const PLAIN_EXP_LIMIT = 690;
/** sinh² stays finite up to here, and tanh is ±1 to the last bit long before. */
const TANH_LIMIT = 350;
/** x² + y² and its reciprocal are both safe from overflow and underflow while their sum is below this. */
const SAFE_NORM = 1e290;

/** Real functions built from + − × ÷ √ and a table, because `Math.exp` and its kin differ between engines. */
export function doubleFunctions<R>(real: Doubles<R>): RealFunctions<R> {
  const { of, add, sub, mul, div, neg, abs, min, max, ifLess, pow2 } = real;
  const polynomial = polynomialOver(real);
  const [zero, half, one] = [0, 0.5, 1].map(of);
  const clamp = (x: R, limit: number): R => min(max(x, of(-limit)), of(limit));
  const norm = (x: R, y: R): R => add(mul(x, x), mul(y, y));

  /** x = n log 2 + r, with cosh r − 1 and sinh r, and 2^n as power · 2^excess. */
  function reduceByLog2(given: R, boostFor: (excess: R) => R): { power: R; boost: R; even: R; odd: R } {
    const octavesIn = (x: R): R => wholeNear(real, mul(x, of(Math.LOG2E)));
    const plain = octavesIn(given);
    const [x, n, power, boost] = real.usuallyLess(
      abs(given),
      of(PLAIN_EXP_LIMIT),
      [given, plain, pow2(plain), one],
      () => {
        const limited = clamp(given, EXP_LIMIT);
        const first = clamp(octavesIn(limited), 1000);
        return [limited, octavesIn(limited), pow2(first), boostFor(sub(octavesIn(limited), first))];
      },
    );
    const r = sub(sub(x, mul(n, of(LOG_2[0]))), mul(n, of(LOG_2[1])));
    const square = mul(r, r);
    return {
      power,
      boost,
      even: mul(square, polynomial(COSH_TAIL, square)),
      odd: mul(r, add(one, mul(square, polynomial(SINH_TAIL, square)))),
    };
  }

  /** log(2^shift · x) for a normal x > 0. */
  function log(x: R, shift: R): R {
    const n = real.exponent(mul(x, of(Math.SQRT2)));
    const excess = sub(mul(x, pow2(neg(n))), one);
    const s = div(excess, add(of(2), excess));
    const square = mul(s, s);
    const tail = mul(add(square, square), polynomial(ATANH_TAIL, square));
    const octaves = add(n, shift);
    const small = sub(mul(octaves, of(LOG_2[1])), mul(s, sub(excess, tail)));
    return add(mul(octaves, of(LOG_2[0])), add(excess, small));
  }

  function log1p(x: R): R {
    const sum = add(one, x);
    const lost = sub(x, sub(sum, one));
    return add(log(sum, zero), div(lost, sum));
  }

  /** x and y, divided by the power of two that brings the larger near 1. */
  function rescale(x: R, y: R): { x: R; y: R; octaves: R; scale: R } {
    const octaves = clamp(real.exponent(max(abs(x), abs(y))), 1000);
    const scale = pow2(neg(octaves));
    return { x: mul(x, scale), y: mul(y, scale), octaves, scale };
  }

  function logHypot(x: R, y: R): R {
    const scaled = rescale(x, y);
    const size = norm(scaled.x, scaled.y);
    const [major, minor] = [max(abs(x), abs(y)), min(abs(x), abs(y))];
    // Near the unit circle, |z|² − 1 is formed before any rounding of |z|².
    const excess = add(mul(sub(major, one), add(major, one)), mul(minor, minor));
    const near = (then: R, otherwise: R): R => ifLess(abs(excess), half, then, otherwise);
    const sum = add(one, excess);
    const lost = near(div(sub(excess, sub(sum, one)), sum), zero);
    const twice = add(log(near(sum, size), near(zero, add(scaled.octaves, scaled.octaves))), lost);
    const finite = ifLess(size, of(Infinity), mul(half, twice), size);
    return ifLess(size, of(Number.MIN_VALUE), of(-Infinity), finite);
  }

  return {
    ...circularFunctions(real),
    decimal: (text) => of(Number(text)),
    pi: () => of(Math.PI),
    exp(x) {
      const { power, boost, even, odd } = reduceByLog2(x, pow2);
      return [mul(add(one, add(even, odd)), power), boost];
    },
    coshSinh(x) {
      const { power, boost, even, odd } = reduceByLog2(x, (excess) => pow2(abs(excess)));
      const [up, down] = [mul(power, half), div(half, power)];
      // Subtracting −sinh, in place of adding sinh, makes sinh(−0) come out as −0.
      const [coshN, minusSinhN] = [add(up, down), sub(down, up)];
      return {
        cosh: add(coshN, sub(mul(coshN, even), mul(minusSinhN, odd))),
        sinh: sub(sub(mul(coshN, odd), mul(minusSinhN, even)), minusSinhN),
        boost,
      };
    },
    log1p,
    logHypot,
    hypot(x, y) {
      const scaled = rescale(x, y);
      return mul(real.sqrt(norm(scaled.x, scaled.y)), pow2(scaled.octaves));
    },
    reciprocal(x, y) {
      const size = norm(x, y);
      const inverse = div(one, size);
      return real.usuallyLess(add(size, inverse), of(SAFE_NORM), [mul(x, inverse), neg(mul(y, inverse))], () => {
        const scaled = rescale(x, y);
        const safe = div(one, norm(scaled.x, scaled.y));
        return [mul(mul(scaled.x, safe), scaled.scale), neg(mul(mul(scaled.y, safe), scaled.scale))];
      });
    },
    saturate: (x) => clamp(x, TANH_LIMIT),
  };
}
