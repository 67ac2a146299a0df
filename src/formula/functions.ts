import type { Algebra, Primitive } from '../numbers/arithmetic.ts';

type Definition = <C>(A: Algebra<C>, x: C) => C;

const inverse: Definition = (A, x) => A.div(A.of(1), x);
const oneOver =
  (name: Primitive): Definition =>
  (A, x) =>
    inverse(A, A.apply(name, x));
const ofInverse =
  (name: Primitive): Definition =>
  (A, x) =>
    A.apply(name, inverse(A, x));
const logTo =
  (base: number): Definition =>
  (A, x) =>
    A.div(A.apply('log', x), A.apply('log', A.of(base)));
const primitive =
  (name: Primitive): Definition =>
  (A, x) =>
    A.apply(name, x);

/** Every function that a formula may call. A new one needs only its line here. */
export const FUNCTIONS = {
  exp: primitive('exp'),
  log: primitive('log'),
  sqrt: primitive('sqrt'),
  sin: primitive('sin'),
  cos: primitive('cos'),
  tan: primitive('tan'),
  sinh: primitive('sinh'),
  cosh: primitive('cosh'),
  tanh: primitive('tanh'),
  asin: primitive('asin'),
  acos: primitive('acos'),
  atan: primitive('atan'),
  asinh: primitive('asinh'),
  acosh: primitive('acosh'),
  atanh: primitive('atanh'),
  sec: oneOver('cos'),
  csc: oneOver('sin'),
  cot: oneOver('tan'),
  sech: oneOver('cosh'),
  csch: oneOver('sinh'),
  coth: oneOver('tanh'),
  asec: ofInverse('acos'),
  acsc: ofInverse('asin'),
  acot: ofInverse('atan'),
  asech: ofInverse('acosh'),
  acsch: ofInverse('asinh'),
  acoth: ofInverse('atanh'),
  log2: logTo(2),
  log10: logTo(10),
} satisfies Record<string, Definition>;

export type FunctionName = keyof typeof FUNCTIONS;
