import type { Algebra, Primitive } from '../numbers/arithmetic.ts';

type Derivative = <C>(A: Algebra<C>, x: C) => C;

const inverse: Derivative = (A, x) => A.div(A.of(1), x);
const oneLessSquare: Derivative = (A, x) => A.mul(A.sub(A.of(1), x), A.add(A.of(1), x));
const onePlusSquare: Derivative = (A, x) => A.add(A.of(1), A.mul(x, x));

/** √(x − 1) √(x + 1). Both factors keep the side of a cut that x is on, which √(x² − 1) would not. */
const rootOfSquareLessOne: Derivative = (A, x) =>
  A.mul(A.apply('sqrt', A.sub(x, A.of(1))), A.apply('sqrt', A.add(x, A.of(1))));

/** √(1 − x²), as cos(asin x): on a cut, no root of 1 − x² is on the same side as asin. */
const cosOfAsin: Derivative = (A, x) => A.apply('cos', A.apply('asin', x));

export const DERIVATIVES: Record<Primitive, Derivative> = {
  exp: (A, x) => A.apply('exp', x),
  log: inverse,
  sqrt: (A, x) => A.div(A.of(0.5), A.apply('sqrt', x)),
  sin: (A, x) => A.apply('cos', x),
  cos: (A, x) => A.neg(A.apply('sin', x)),
  tan: (A, x) => A.apply('secSquared', x),
  sinh: (A, x) => A.apply('cosh', x),
  cosh: (A, x) => A.apply('sinh', x),
  tanh: (A, x) => A.apply('sechSquared', x),
  secSquared: (A, x) => A.mul(A.mul(A.of(2), A.apply('tan', x)), A.apply('secSquared', x)),
  sechSquared: (A, x) => A.mul(A.mul(A.of(-2), A.apply('tanh', x)), A.apply('sechSquared', x)),
  asin: (A, x) => inverse(A, cosOfAsin(A, x)),
  acos: (A, x) => A.neg(inverse(A, cosOfAsin(A, x))),
  atan: (A, x) => inverse(A, onePlusSquare(A, x)),
  asinh: (A, x) => inverse(A, A.apply('cosh', A.apply('asinh', x))),
  acosh: (A, x) => inverse(A, rootOfSquareLessOne(A, x)),
  atanh: (A, x) => inverse(A, oneLessSquare(A, x)),
};
