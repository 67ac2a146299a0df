import { type Big, type BigReals, bigReals, isUndefined, magnitude, toInteger } from './big-reals.ts';

/** x · 10^power. Dividing by an exact power keeps numerals such as 0.5 exact. */
function timesPowerOfTen(real: BigReals, x: Big, power: number): Big {
  let scale = real.of(1);
  for (const bit of Math.abs(power).toString(2)) {
    scale = real.mul(real.mul(scale, scale), real.of(bit === '1' ? 10 : 1));
  }
  return power < 0 ? real.div(x, scale) : real.mul(x, scale);
}

export const bitsFor = (digits: number): number => Math.ceil(digits * Math.log2(10));

/** An unsigned numeral such as 1.25e-3. */
export function readDecimal(real: BigReals, text: string): Big {
  const [digits, exponent = '0'] = text.toLowerCase().split('e');
  const [whole, fraction = ''] = digits.split('.');
  return timesPowerOfTen(real, real.from(false, BigInt(whole + fraction), 0), Number(exponent) - fraction.length);
}

/** To that many significant digits, less trailing zeros, in JavaScript's notation. */
export function writeDecimal(x: Big, digits: number): string {
  if (x.length === 0) return isUndefined(x) ? 'NaN' : '0';
  const real = bigReals(bitsFor(digits) + 96);
  const scaled = (power: number): string => String(toInteger(timesPowerOfTen(real, real.abs(x), digits - 1 - power)));
  let power = Math.floor((magnitude(x) - 2) * Math.log10(2));
  while (scaled(power).length > digits) power++;
  const figures = scaled(power).replace(/0+$/, '');

  const sign = x.negative ? '-' : '';
  const pointed = (text: string, at: number): string =>
    at < text.length ? `${text.slice(0, at)}.${text.slice(at)}` : text.padEnd(at, '0');
  if (power < -4 || power >= Math.min(digits, 21))
    return `${sign}${pointed(figures, 1)}e${power < 0 ? '' : '+'}${power}`;
  return sign + (power < 0 ? `0.${'0'.repeat(-power - 1)}${figures}` : pointed(figures, power + 1));
}
