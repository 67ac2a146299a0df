import { FUNCTIONS, type FunctionName } from '../functions.ts';
import { binary, call, type Expression, numeral } from '../tree.ts';

const [I, PI, E] = (['i', 'pi', 'e'] as const).map((name): Expression => ({ kind: 'constant', name }));
const ONE = numeral('1');

export const CONSTANTS: ReadonlyMap<string, Expression> = new Map(
  Object.entries({ i: I, j: I, im: I, imath: I, imaginaryi: I, pi: PI, e: E, exponentiale: E }),
);

export const nthRoot = (x: Expression, n: Expression): Expression => binary('^', x, binary('/', ONE, n));

export function logarithm(x: Expression, base: Expression): Expression {
  if (base.kind === 'constant' && base.name === 'e') return call('log', x);
  if (base.kind === 'number' && (base.text === '2' || base.text === '10')) return call(`log${base.text}`, x);
  return binary('/', call('log', x), call('log', base));
}

/** A callable name. It takes as many arguments as its builder declares. */
export type Builder = (...operands: Expression[]) => Expression;

const OTHER_NAMES: Record<string, FunctionName> = {
  ln: 'log',
  lg: 'log10',
  tg: 'tan',
  sh: 'sinh',
  ch: 'cosh',
  th: 'tanh',
  cth: 'coth',
  ctg: 'cot',
  cotan: 'cot',
  cosec: 'csc',
  cosech: 'csch',
  arctg: 'atan',
};

/** What other languages have a name for, written with what we have. */
const SHORTHANDS: Record<string, Builder> = {
  cbrt: (x) => nthRoot(x, numeral('3')),
  exp2: (x) => binary('^', numeral('2'), x),
  exp10: (x) => binary('^', numeral('10'), x),
  expm1: (x) => binary('-', call('exp', x), ONE),
  log1p: (x) => call('log', binary('+', ONE, x)),
  sinpi: (x) => call('sin', binary('*', PI, x)),
  cospi: (x) => call('cos', binary('*', PI, x)),
  cis: (x) => call('exp', binary('*', I, x)),
  inv: (x) => binary('/', ONE, x),
  square: (x) => binary('^', x, numeral('2')),
  pow: (x, y) => binary('^', x, y),
  power: (x, y) => binary('^', x, y),
  nthroot: nthRoot,
  rational: (x, y) => binary('/', x, y),
  complex: (x, y) => binary('+', x, binary('*', y, I)),
};

function spellingsOf(name: FunctionName): string[] {
  const others = Object.keys(OTHER_NAMES).filter((other) => OTHER_NAMES[other] === name);
  const inverse = name.startsWith('a') ? ['arc', 'ar'].map((prefix) => prefix + name.slice(1)) : [];
  return [name, ...others, ...inverse.filter((spelling) => spelling.startsWith('arc') || name.endsWith('h'))];
}

const names = Object.keys(FUNCTIONS) as FunctionName[];

/** By every spelling, in lower case. */
export const FUNCTION_NAMES: ReadonlyMap<string, FunctionName> = new Map(
  names.flatMap((name) => spellingsOf(name).map((spelling) => [spelling, name] as const)),
);

export const CALLABLE: ReadonlyMap<string, Builder> = new Map([
  ...[...FUNCTION_NAMES].map(([spelling, name]): [string, Builder] => [spelling, (x) => call(name, x)]),
  ...Object.entries(SHORTHANDS),
]);

/** Why a name that people do type cannot be used. */
export function objectionTo(name: string): string | undefined {
  if (/^(?:abs|conj|conjugate|re|im|real|imag|arg|angle|bar|overline|floor|ceil|sign|max|min)$/.test(name)) {
    return 'has no complex derivative, and the methods need one. Use an analytic function';
  }
  if (/^(?:surd|cuberoot)$/.test(name)) return 'is a real root. For the principal one, write z^(1/3) or the like';
  if (/^[lc]?dots$/.test(name)) return 'cannot be filled in. Write every term';
  if (name === 'eps') return 'has no value here. Write the number, such as 2.2e-16';
  if (name === 'sinc') return 'means different things in different programs. Write sin(z)/z or sin(pi*z)/(pi*z)';
  if (/^(?:gamma|zeta|psi|erfc?|bessel\w|airy\w*|lambertw|polyval|sum|prod)$/.test(name)) {
    return 'is not available. Use exp, log, sqrt, or the trigonometric and hyperbolic functions and their inverses';
  }
  return undefined;
}
