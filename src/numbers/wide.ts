// float64's digits with an exponent of their own, so that nothing overflows or underflows.
import type { Complex } from './arithmetic.ts';
import { doubles } from './float64.ts';
import type { Doubles, Reals } from './reals.ts';

/** mantissa · 2^exponent. A zero's exponent is −∞. What is too large even for this has a NaN mantissa and exponent ∞. */
export interface Wide<R> {
  readonly mantissa: R;
  readonly exponent: R;
  /** How many octaves from 1 the mantissa may be. It is known when tracing, so few results need normalising. */
  readonly drift: number;
}

export interface WideReals<R> extends Reals<Wide<R>> {
  /** With a mantissa from 1 to 2. */
  normal(a: Wide<R>): Wide<R>;
  /** The same number with one exponent for both parts, which makes a complex product almost as cheap as in float64. */
  shared(z: Complex<Wide<R>>, mostDrift?: number): Complex<Wide<R>>;
  fromDouble(x: R): Wide<R>;
  /** Infinite or zero beyond float64's range. */
  toDouble(a: Wide<R>): R;
}

/** What a sum is allowed for cancellation. Few lose more, and the limits below leave room for those that lose all. */
const SUM_DRIFT = 4;
/** A constant within this many octaves of 1 has no exponent. */
const SMALL_OCTAVES = 16;
/** A product of two such numbers, and the alignment of two such products, stay within float64's range. */
const MOST_DRIFT = 100;
/** Stands for infinity as a constant, which only comparisons use. */
const LARGEST_EXPONENT = 2 ** 60;

/** The mantissa and exponent of a double. */
export function splitDouble(value: number): [mantissa: number, exponent: number] {
  if (value === 0 || Number.isNaN(value)) return [value, value === 0 ? -Infinity : 0];
  if (!Number.isFinite(value)) return [Math.sign(value), LARGEST_EXPONENT];
  const exponent = Math.min(1022, doubles.exponent(Math.abs(value)));
  return [value * doubles.pow2(-Math.max(exponent, -1022)), Math.max(exponent, -1022)];
}

export function wideReals<R>(real: Doubles<R>): WideReals<R> {
  type W = Wide<R>;
  const { of, add, sub, mul, neg, abs, min, max, pow2, ifLess } = real;
  const zero = of(0);
  const isZero = (a: W): boolean => real.isZero(a.mantissa);
  const mapped = (a: W, map: (mantissa: R) => R): W => ({ ...a, mantissa: map(a.mantissa) });

  function normalized(parts: readonly W[]): W[] {
    const size = parts.map(({ mantissa }) => abs(mantissa)).reduce(add);
    const octaves = min(real.exponent(size), of(1022));
    const exponent = ifLess(size, of(Number.MIN_VALUE), of(-Infinity), add(parts[0].exponent, octaves));
    return parts.map(({ mantissa }) => ({ mantissa: mul(mantissa, pow2(neg(octaves))), exponent, drift: 1 }));
  }
  const normal = (a: W): W => (isZero(a) ? a : normalized([a])[0]);
  const limited = (a: W): W => (a.drift > 2 * MOST_DRIFT + SUM_DRIFT ? normal(a) : a);

  /** Both with the larger exponent. 2^−1023 comes out as zero, and so does 2 to the difference of two infinities. */
  function aligned(a: W, b: W): [W, W] {
    if (a.exponent === b.exponent) return [a, b];
    const [exponent, drift] = [max(a.exponent, b.exponent), Math.max(a.drift, b.drift)];
    const shifted = (part: W): W => ({
      mantissa: mul(part.mantissa, pow2(max(of(-1023), sub(part.exponent, exponent)))),
      exponent,
      drift,
    });
    return [shifted(a), shifted(b)];
  }

  function sum(a: W, b: W): W {
    if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
    const [x, y] = aligned(a, b);
    return limited({ ...x, mantissa: add(x.mantissa, y.mantissa), drift: Math.max(a.drift, b.drift) + SUM_DRIFT });
  }

  const product = (mantissa: R, exponent: R, a: W, b: W): W =>
    real.isZero(mantissa) ? self.of(0) : limited({ mantissa, exponent, drift: a.drift + b.drift });
  const signOf = (a: W, b: W): R => self.sub(a, b).mantissa;

  const self: WideReals<R> = {
    normal,
    isZero,
    of(value) {
      const [mantissa, exponent] = splitDouble(value);
      // A small constant with no exponent adds nothing to that of a product.
      if (Math.abs(exponent) < SMALL_OCTAVES) return { mantissa: of(value), exponent: zero, drift: Math.abs(exponent) };
      return { mantissa: of(mantissa), exponent: of(exponent), drift: 1 };
    },
    add: sum,
    sub: (a, b) => sum(a, mapped(b, neg)),
    mul: (a, b) => product(mul(a.mantissa, b.mantissa), add(a.exponent, b.exponent), a, b),
    div: (a, b) => product(real.div(a.mantissa, b.mantissa), sub(a.exponent, b.exponent), a, b),
    neg: (a) => mapped(a, neg),
    abs: (a) => mapped(a, abs),
    sqrt({ mantissa, exponent, drift }) {
      const half = real.round(mul(exponent, of(0.5)));
      const odd = max(of(-1), sub(exponent, add(half, half)));
      return { mantissa: real.sqrt(mul(mantissa, pow2(odd))), exponent: half, drift: drift / 2 + 1 };
    },
    copySign: (a, sign) => mapped(a, (mantissa) => real.copySign(mantissa, sign.mantissa)),
    unsignZero: (a) => mapped(a, real.unsignZero),
    ifLess: (a, b, then, otherwise) => ({
      mantissa: ifLess(signOf(a, b), zero, then.mantissa, otherwise.mantissa),
      exponent: ifLess(signOf(a, b), zero, then.exponent, otherwise.exponent),
      drift: Math.max(then.drift, otherwise.drift),
    }),
    usuallyLess(a, b, usual, rare) {
      const other = rare();
      const words = (values: W[]): R[] => values.flatMap(({ mantissa, exponent }) => [mantissa, exponent]);
      const chosen = real.usuallyLess(signOf(a, b), zero, words(usual), () => words(other));
      return usual.map(({ exponent, drift }, j) => ({
        mantissa: chosen[2 * j],
        exponent:
          chosen[j > 0 && exponent === usual[0].exponent && other[j].exponent === other[0].exponent ? 1 : 2 * j + 1],
        drift: Math.max(drift, other[j].drift),
      }));
    },
    shared(z, mostDrift = MOST_DRIFT) {
      if (isZero(z.re) || isZero(z.im)) {
        const [re, im] = [z.re, z.im].map((part) => (part.drift > mostDrift ? normal(part) : part));
        return { re, im };
      }
      const parts = aligned(z.re, z.im);
      const [re, im] = Math.max(z.re.drift, z.im.drift) > mostDrift ? normalized(parts) : parts;
      return { re, im };
    },
    fromDouble: (x) => normal({ mantissa: x, exponent: zero, drift: 0 }),
    toDouble(a) {
      const { mantissa, exponent } = normal(a);
      const half = min(max(of(-1023), real.round(mul(exponent, of(0.5)))), of(1023));
      return mul(mul(mantissa, pow2(half)), pow2(min(max(of(-1023), sub(exponent, half)), of(1023))));
    },
  };
  return self;
}
