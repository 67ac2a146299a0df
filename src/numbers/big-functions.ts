import { readDecimal } from './big-decimal.ts';
import {
  type Big,
  type BigReals,
  bigReals,
  isUndefined,
  magnitude,
  timesPowerOfTwo,
  toInteger,
  toNumber,
  UNDEFINED,
} from './big-reals.ts';
import type { RealFunctions } from './reals.ts';

/** e^x has no exponent that a double can count beyond this many bits of x. */
const LARGEST_EXP_ARGUMENT = 44;
/** An angle may be as large as any double; reducing it takes that many more bits of π. */
const LARGEST_ANGLE = 1100;
const GUARD_BITS = 64;

/** The sum of terms that fall off, each made from the one before. */
function series(real: BigReals, first: Big, next: (term: Big, n: number) => Big): Big {
  let [sum, term] = [first, first];
  for (let n = 1; magnitude(term) > magnitude(sum) - real.bits; n++) {
    term = next(term, n);
    sum = real.add(sum, term);
  }
  return sum;
}

/** atan x for sign 1 and atanh x for sign −1. Halving the angle first shortens the series. */
function inverseTangent(real: BigReals, tangent: Big, sign: 1 | -1): Big {
  const { of, add, mul, div } = real;
  let [x, halvings] = [tangent, 0];
  for (; magnitude(x) > -Math.sqrt(real.bits) / 4; halvings++) {
    x = div(x, add(of(1), real.sqrt(add(of(1), mul(of(sign), mul(x, x))))));
  }
  const ratio = mul(of(-sign), mul(x, x));
  const sum = series(real, x, (term, n) => div(mul(mul(term, ratio), of(2 * n - 1)), of(2 * n + 1)));
  return timesPowerOfTwo(sum, halvings);
}

function lazily(compute: () => Big): () => Big {
  let value: Big | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** By Machin's formula, whose series have small divisors. */
function piTo(bits: number): Big {
  const real = bigReals(bits + GUARD_BITS);
  return real.sub(timesPowerOfTwo(inverseOfWhole(real, 5, 1), 4), timesPowerOfTwo(inverseOfWhole(real, 239, 1), 2));
}

/** atan(1/n) for sign 1 and atanh(1/n) for sign −1. */
function inverseOfWhole(real: BigReals, n: number, sign: 1 | -1): Big {
  const { of, mul, div } = real;
  return series(real, div(of(1), of(n)), (term, j) => div(mul(term, of(-sign * (2 * j - 1))), of(n * n * (2 * j + 1))));
}

/** The real functions, each good to `bits` bits. They share no series or reduction with the float64 ones. */
export function bigFunctions(bits: number): RealFunctions<Big> {
  const real = bigReals(bits + GUARD_BITS);
  const { of, add, sub, mul, div, neg, abs, ifLess } = real;
  const [zero, half, one, two] = [0, 0.5, 1, 2].map(of);
  const pi = lazily(() => piTo(real.bits));
  const longPi = lazily(() => piTo(real.bits + LARGEST_ANGLE));
  const log2 = lazily(() => timesPowerOfTwo(inverseOfWhole(bigReals(real.bits + GUARD_BITS), 3, -1), 1));
  const norm = (x: Big, y: Big): Big => add(mul(x, x), mul(y, y));
  const halvingsOf = (x: Big): number => Math.max(0, Math.ceil(magnitude(x) + Math.sqrt(bits) / 2));

  function expm1(x: Big): Big {
    const small = timesPowerOfTwo(x, -halvingsOf(x));
    let result = series(real, small, (term, n) => div(mul(term, small), of(n + 1)));
    for (let left = halvingsOf(x); left > 0; left--) result = mul(result, add(two, result));
    return result;
  }

  function exp(x: Big): Big {
    if (!(magnitude(x) < LARGEST_EXP_ARGUMENT)) return x.negative && !isUndefined(x) ? zero : UNDEFINED;
    const octaves = Math.round(toNumber(x) * Math.LOG2E);
    return timesPowerOfTwo(add(one, expm1(sub(x, mul(of(octaves), log2())))), octaves);
  }

  function log(x: Big): Big {
    if (x.length === 0 || x.negative) return UNDEFINED;
    const octaves = Math.abs(magnitude(x)) < 2 ? 0 : magnitude(x);
    const rest = timesPowerOfTwo(x, -octaves);
    return add(mul(two, inverseTangent(real, div(sub(rest, one), add(rest, one)), -1)), mul(of(octaves), log2()));
  }

  function cosSin(angle: Big): { cos: Big; sin: Big } {
    if (!(magnitude(angle) < LARGEST_ANGLE)) return { cos: UNDEFINED, sin: UNDEFINED };
    const wide = bigReals(real.bits + Math.max(0, magnitude(angle)));
    const quarter = timesPowerOfTwo(magnitude(angle) < 16 ? pi() : longPi(), -1);
    const turns = toInteger(wide.div(abs(angle), quarter));
    const rest = wide.sub(abs(angle), wide.mul(wide.from(false, turns, 0), quarter));

    const small = timesPowerOfTwo(rest, -halvingsOf(rest));
    const square = mul(small, small);
    let sin = series(real, small, (term, n) => div(mul(term, square), of(-2 * n * (2 * n + 1))));
    let cos = real.sqrt(sub(one, mul(sin, sin)));
    for (let left = halvingsOf(rest); left > 0; left--) {
      [sin, cos] = [timesPowerOfTwo(mul(sin, cos), 1), sub(one, timesPowerOfTwo(mul(sin, sin), 1))];
    }
    for (let left = turns % 4n; left > 0n; left--) [cos, sin] = [neg(sin), cos];
    return { cos, sin: angle.negative ? neg(sin) : sin };
  }

  return {
    decimal: (text) => readDecimal(real, text),
    pi,
    exp: (x) => [exp(x), one],
    coshSinh(x) {
      const less = magnitude(x) < 0 ? expm1(abs(x)) : sub(exp(abs(x)), one);
      const whole = add(less, one);
      const sinh = real.copySign(mul(half, add(less, div(less, whole))), x);
      return { cosh: mul(half, add(whole, div(one, whole))), sinh, boost: one };
    },
    cosSin,
    log1p: (x) => (magnitude(x) < 0 ? mul(two, inverseTangent(real, div(x, add(two, x)), -1)) : log(add(one, x))),
    logHypot: (x, y) => mul(half, log(norm(x, y))),
    hypot: (x, y) => real.sqrt(norm(x, y)),
    atan2(y, x) {
      const [major, minor] = [ifLess(abs(x), abs(y), y, x), ifLess(abs(x), abs(y), x, y)];
      const octant = real.isZero(major) ? zero : inverseTangent(real, abs(div(minor, major)), 1);
      const quadrant = ifLess(abs(x), abs(y), sub(mul(half, pi()), octant), octant);
      return real.copySign(x.negative ? sub(pi(), quadrant) : quadrant, y);
    },
    reciprocal(x, y) {
      const inverse = div(one, norm(x, y));
      return [mul(x, inverse), neg(mul(y, inverse))];
    },
    saturate: (x) => (magnitude(x) > 32 ? real.copySign(of(2 ** 30), x) : x),
  };
}
