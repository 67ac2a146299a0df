import { evaluate } from '../formula/evaluate.ts';
import { parseConstant } from '../formula/parse.ts';
import type { Expression } from '../formula/tree.ts';
import { LIMITS } from '../limits.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { bigArithmetic } from '../numbers/big.ts';
import { bitsFor, writeDecimal } from '../numbers/big-decimal.ts';
import { type Big, magnitude, toNumber } from '../numbers/big-reals.ts';
import { type Decimal, decimalOf, decimalText, minus, negated, numberOf, plus, roundedAt, ZERO } from './decimal.ts';
import { readConstant, refuse } from './values.ts';

export type ExactPoint = Complex<Decimal>;

/** The places, the 150 digits before the point of the farthest edge, and some for rounding. */
const WORKING_DIGITS = LIMITS.places + 200;
const NUMERAL = /^-?\d+(?:\.\d*)?(?:e[+-]?\d{1,4})?$/i;

const onAxis = (text: string): ExactPoint => ({ re: roundedAt(decimalOf(text), -LIMITS.places), im: ZERO });
const isUnit = (node: Expression): boolean => node.kind === 'constant' && node.name === 'i';

/** The value of a sum of real and imaginary numerals, which needs no rounding. Null for anything else. */
function sumOfNumerals(node: Expression): ExactPoint | null {
  if (node.kind === 'number') return onAxis(node.text);
  if (isUnit(node)) return { re: ZERO, im: decimalOf(1) };
  if (node.kind === 'negate') {
    const z = sumOfNumerals(node.operand);
    return z && { re: negated(z.re), im: negated(z.im) };
  }
  if (node.kind !== 'binary') return null;
  const [a, b] = [sumOfNumerals(node.left), sumOfNumerals(node.right)];
  if (!a || !b) return null;
  if (node.operator === '*' && isUnit(node.right)) return { re: negated(a.im), im: a.re };
  const join = node.operator === '+' ? plus : node.operator === '-' ? minus : null;
  return join && { re: join(a.re, b.re), im: join(a.im, b.im) };
}

/** A complex constant, to `LIMITS.places` decimal places. */
export function readExactPoint(value: unknown): ExactPoint {
  if (typeof value === 'string' && NUMERAL.test(value) && Number.isFinite(Number(value))) return onAxis(value);
  const tree = parseConstant(readConstant(value));
  const plain = sumOfNumerals(tree);
  if (plain) return plain;
  const part = (x: Big): Decimal => {
    if (!Number.isFinite(toNumber(x))) refuse(value, 'a finite number');
    return magnitude(x) < -bitsFor(WORKING_DIGITS) ? ZERO : onAxis(writeDecimal(x, WORKING_DIGITS)).re;
  };
  const { re, im } = evaluate(bigArithmetic(bitsFor(WORKING_DIGITS)), tree);
  return { re: part(re), im: part(im) };
}

/** The chance that this many places of an endless number are all zero is nil. */
const LAST_PLACES = 30;

/** Whether its digits ran on to the limit, as those of pi/4 or 1/3 do. */
export const isEndless = ({ exponent }: Decimal): boolean => exponent < LAST_PLACES - LIMITS.places;

export const nearestComplex = ({ re, im }: ExactPoint): Complex => ({ re: numberOf(re), im: numberOf(im) });
export const exactPointOf = ({ re, im }: Complex): ExactPoint => ({ re: decimalOf(re), im: decimalOf(im) });

/** As text that reads back to the same point. */
export const exactPointText = ({ re, im }: ExactPoint): string =>
  im.digits === 0n ? decimalText(re) : `${decimalText(re)}${im.digits < 0n ? '' : '+'}${decimalText(im)}i`;
