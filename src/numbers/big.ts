import type { Arithmetic, Complex } from './arithmetic.ts';
import { bigFunctions } from './big-functions.ts';
import { type Big, type BigReals, bigReals, magnitude, timesPowerOfTwo, toNumber } from './big-reals.ts';
import { complexArithmetic } from './complex.ts';
import type { RealFunctions } from './reals.ts';

export type BigComplex = Complex<Big>;

export interface BigArithmetic extends Arithmetic<BigComplex> {
  readonly real: BigReals;
  readonly special: RealFunctions<Big>;
}

/** Complex arithmetic with that many bits. */
export function bigArithmetic(bits: number): BigArithmetic {
  const [real, special] = [bigReals(bits), bigFunctions(bits)];
  return { ...complexArithmetic(real, special), real, special };
}

export const toComplex = ({ re, im }: BigComplex): Complex => ({ re: toNumber(re), im: toNumber(im) });

/** About log₂|z|: −∞ for zero, NaN if z is undefined. */
export const octavesOf = ({ re, im }: BigComplex): number => Math.max(magnitude(re), magnitude(im));

/** log₂|z| to a double's precision, at any size: −∞ for zero, NaN if z is undefined. */
export function log2Modulus(z: BigComplex): number {
  const octaves = octavesOf(z);
  if (!Number.isFinite(octaves)) return octaves;
  const [x, y] = [z.re, z.im].map((part) => toNumber(timesPowerOfTwo(part, -octaves)));
  return octaves + Math.log2(x * x + y * y) / 2;
}
