import type { Complex, Primitive } from './arithmetic.ts';
import type { RealFunctions, Reals } from './reals.ts';

/**
 * The elementary functions on their principal branches. On a cut, the sign of zero picks the side, as in C99.
 * The inverse sine and cosines use the identities of W. Kahan, "Branch cuts for complex elementary functions" (1987).
 */
export function complexFunctions<R>(
  real: Reals<R>,
  special: RealFunctions<R>,
): Record<Primitive, (z: Complex<R>) => Complex<R>> {
  type C = Complex<R>;
  const { of, add, sub, mul, div, neg, abs, copySign, ifLess } = real;
  const { cosSin, coshSinh, log1p, logHypot, hypot, atan2 } = special;
  const [zero, half, one, two] = [0, 0.5, 1, 2].map(of);
  const timesI = ({ re, im }: C): C => ({ re: neg(im), im: re });
  const overI = ({ re, im }: C): C => ({ re: im, im: neg(re) });
  const onePlus = ({ re, im }: C): C => ({ re: add(one, re), im });
  const negated = ({ re, im }: C): C => ({ re: neg(re), im: neg(im) });

  function exp({ re, im }: C): C {
    const [first, second] = special.exp(re);
    const { cos, sin } = cosSin(im);
    return { re: mul(mul(first, cos), second), im: mul(mul(first, sin), second) };
  }

  function hyperbolic({ re, im }: C): { cosh: C; sinh: C } {
    const { cosh, sinh, boost } = coshSinh(re);
    const { cos, sin } = cosSin(im);
    const product = (a: R, b: R): R => mul(mul(a, b), boost);
    return {
      cosh: { re: product(cosh, cos), im: product(sinh, sin) },
      sinh: { re: product(sinh, cos), im: product(cosh, sin) },
    };
  }

  function tanhSech({ re, im }: C): { tanh: C; sech: C } {
    const { cosh, sinh } = coshSinh(special.saturate(re));
    const { cos, sin } = cosSin(im);
    const over = (a: R, b: R): R => div(mul(a, b), add(mul(sinh, sinh), mul(cos, cos)));
    return {
      tanh: { re: over(sinh, cosh), im: over(sin, cos) },
      sech: { re: over(cosh, cos), im: neg(over(sinh, sin)) },
    };
  }
  const tanh = (z: C): C => tanhSech(z).tanh;

  function sechSquared(z: C): C {
    const { re, im } = tanhSech(z).sech;
    // Where the argument was cut short, the true value has underflowed.
    const inRange = (part: R): R => ifLess(abs(special.saturate(z.re)), mul(of(0.999), abs(z.re)), zero, part);
    return { re: inRange(sub(mul(re, re), mul(im, im))), im: inRange(mul(two, mul(re, im))) };
  }

  function sqrt({ re, im }: C): C {
    // Scaling by a square keeps |x| + |z| finite for the largest doubles, and exact for the smallest.
    const scale = ifLess(add(abs(re), abs(im)), one, of(2 ** 30), half);
    const [x, y] = [re, im].map((part) => mul(part, mul(scale, scale)));
    const major = div(real.sqrt(mul(half, add(abs(x), hypot(x, y)))), scale);
    const minor = ifLess(zero, major, div(abs(im), add(major, major)), major);
    return { re: ifLess(re, zero, minor, major), im: copySign(ifLess(re, zero, major, minor), im) };
  }

  function realAsinh(x: R): R {
    const a = abs(x);
    const small = log1p(add(a, div(mul(a, a), add(one, hypot(a, one)))));
    const large = add(logHypot(add(mul(half, a), hypot(mul(half, a), half)), zero), log1p(one));
    return copySign(ifLess(a, two, small, large), x);
  }

  function asin(z: C): C {
    const [p, q] = [sqrt(onePlus(negated(z))), sqrt(onePlus(z))];
    return {
      re: atan2(z.re, sub(mul(p.re, q.re), mul(p.im, q.im))),
      im: realAsinh(sub(mul(p.re, q.im), mul(p.im, q.re))),
    };
  }

  function acos(z: C): C {
    const [p, q] = [sqrt(onePlus(negated(z))), sqrt(onePlus(z))];
    return { re: mul(two, atan2(p.re, q.re)), im: realAsinh(sub(mul(q.re, p.im), mul(q.im, p.re))) };
  }

  function acosh(z: C): C {
    const { re, im } = acos(z);
    return { re: abs(im), im: copySign(re, z.im) };
  }

  /** log(1 + z), accurate for small z too. */
  function logOnePlus({ re, im }: C): C {
    const small = mul(half, log1p(add(mul(re, add(two, re)), mul(im, im))));
    const shifted = add(one, re);
    return { re: ifLess(add(abs(re), abs(im)), half, small, logHypot(shifted, im)), im: atan2(im, shifted) };
  }

  function atanh(z: C): C {
    const [p, q] = [logOnePlus(z), logOnePlus(negated(z))];
    return { re: copySign(mul(half, sub(p.re, q.re)), z.re), im: mul(half, sub(p.im, q.im)) };
  }

  return {
    exp,
    log: ({ re, im }) => ({ re: logHypot(re, im), im: atan2(im, re) }),
    sqrt,
    sin: (z) => overI(hyperbolic(timesI(z)).sinh),
    cos: (z) => hyperbolic(timesI(z)).cosh,
    tan: (z) => overI(tanh(timesI(z))),
    sinh: (z) => hyperbolic(z).sinh,
    cosh: (z) => hyperbolic(z).cosh,
    tanh,
    secSquared: (z) => sechSquared(timesI(z)),
    sechSquared,
    asin,
    acos,
    atan: (z) => overI(atanh(timesI(z))),
    asinh: (z) => overI(asin(timesI(z))),
    acosh,
    atanh,
  };
}
