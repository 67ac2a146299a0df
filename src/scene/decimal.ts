/** digits · 10^exponent, with no trailing zero in the digits. Sums and products are exact. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

export const ZERO: Decimal = { digits: 0n, exponent: 0 };
export const HALF: Decimal = { digits: 5n, exponent: -1 };

export const powerOfTen = (power: number): bigint => 10n ** BigInt(power);
const figuresOf = ({ digits }: Decimal): string => String(digits < 0n ? -digits : digits);

export function decimal(digits: bigint, exponent: number): Decimal {
  if (digits === 0n) return ZERO;
  if (digits % 10n !== 0n) return { digits, exponent };
  const text = String(digits);
  let end = text.length;
  while (text[end - 1] === '0') end--;
  return { digits: BigInt(text.slice(0, end)), exponent: exponent + text.length - end };
}

/** A numeral such as -1.25e-3, or a finite number by its shortest form. */
export function decimalOf(value: string | number): Decimal {
  const [digits, exponent = '0'] = String(value).toLowerCase().split('e');
  const [whole, fraction = ''] = digits.split('.');
  return decimal(BigInt(whole + fraction), Number(exponent) - fraction.length);
}

/** The power of ten of the leading digit; −∞ for zero. */
export const decadeOf = (a: Decimal): number => (a.digits === 0n ? -Infinity : a.exponent + figuresOf(a).length - 1);

/** In units of 10^place, which must not be above its exponent. */
export const unitsOf = ({ digits, exponent }: Decimal, place: number): bigint =>
  digits === 0n ? 0n : digits * powerOfTen(exponent - place);

export function plus(a: Decimal, b: Decimal): Decimal {
  const place = Math.min(a.exponent, b.exponent);
  return decimal(unitsOf(a, place) + unitsOf(b, place), place);
}

export const negated = ({ digits, exponent }: Decimal): Decimal => ({ digits: -digits, exponent });
export const absolute = (a: Decimal): Decimal => (a.digits < 0n ? negated(a) : a);
export const minus = (a: Decimal, b: Decimal): Decimal => plus(a, negated(b));
export const times = (a: Decimal, b: Decimal): Decimal => decimal(a.digits * b.digits, a.exponent + b.exponent);
export const midpoint = (a: Decimal, b: Decimal): Decimal => times(plus(a, b), HALF);
export const isLess = (a: Decimal, b: Decimal): boolean => minus(a, b).digits < 0n;

/** To the nearest multiple of 10^place. */
export function roundedAt(a: Decimal, place: number): Decimal {
  if (a.exponent >= place) return a;
  if (decadeOf(a) < place - 1) return ZERO;
  const unit = powerOfTen(place - a.exponent);
  return decimal((2n * a.digits + (a.digits < 0n ? -unit : unit)) / (2n * unit), place);
}

export const toFigures = (a: Decimal, figures: number): Decimal =>
  a.digits === 0n ? a : roundedAt(a, decadeOf(a) + 1 - figures);

/** a / b, to that many significant figures. */
export function quotient(a: Decimal, b: Decimal, figures: number): Decimal {
  const shift = figures + 1 + figuresOf(b).length;
  return toFigures(decimal((a.digits * powerOfTen(shift)) / b.digits, a.exponent - b.exponent - shift), figures);
}

/** The nearest number. */
export const numberOf = ({ digits, exponent }: Decimal): number => Number(`${digits}e${exponent}`) + 0;

/** Every digit, laid out as JavaScript writes a number. */
export function decimalText(a: Decimal): string {
  if (a.digits === 0n) return '0';
  const [sign, figures, decade] = [a.digits < 0n ? '-' : '', figuresOf(a), decadeOf(a)];
  const pointed = (at: number): string =>
    at < figures.length ? `${figures.slice(0, at)}.${figures.slice(at)}` : figures.padEnd(at, '0');
  if (decade < -6 || decade > 20) return `${sign}${pointed(1)}e${decade < 0 ? '' : '+'}${decade}`;
  return sign + (decade < 0 ? `0.${'0'.repeat(-decade - 1)}${figures}` : pointed(decade + 1));
}

/** Whether it is the shortest form of a float64 number. */
export const fitsNumber = (a: Decimal): boolean => decimalText(a) === String(numberOf(a));
