import type { Complex } from '../numbers/arithmetic.ts';

/** Never 0 or 100 unless it is exactly so. */
export function percent(part: number, whole: number, decimals = 2): string {
  const least = 10 ** -decimals;
  const share = (100 * part) / whole;
  return (part === 0 || part === whole ? share : Math.min(100 - least, Math.max(least, share))).toFixed(decimals);
}

export const trueMinus = (text: string): string => text.replaceAll('-', '−');

/** As `1.5 - 2i`, from parts that are already text. */
export function joinComplex(re: string, im: string): string {
  const isZero = (part: string): boolean => /^-?[0.]+$/.test(part);
  const size = `${im.replace(/^-/, '').replace(/^1$/, '')}i`;
  if (isZero(im)) return isZero(re) ? '0' : re;
  if (isZero(re)) return im.startsWith('-') ? `-${size}` : size;
  return `${re} ${im.startsWith('-') ? '-' : '+'} ${size}`;
}

/** The larger part has that many significant digits, and the other ends at the same place. */
export function complexText({ re, im }: Complex, digits: number): string {
  const decade = (x: number): number => Math.floor(Math.log10(Math.abs(x)));
  const top = Math.max(decade(re), decade(im));
  const part = (x: number): string => {
    const own = digits - (top - decade(x));
    return own >= 1 ? String(Number(x.toPrecision(Math.min(own, 17)))) : '0';
  };
  return joinComplex(part(re), part(im));
}

/** With as few digits as tell them apart, but no fewer than `least`. */
export function distinctTexts(points: readonly Complex[], least: number): string[] {
  for (let digits = least; ; digits++) {
    const texts = points.map((point) => complexText(point, digits));
    if (digits >= 17 || new Set(texts).size === texts.length) return texts;
  }
}

/** A decimal string as `1.234e-5`, even if its exponent is beyond a double's. */
export function scientific(text: string, digits: number): string {
  const [mantissa, exponent = '0'] = text.split('e');
  const [figures, shift] = Number(mantissa)
    .toExponential(digits - 1)
    .split('e');
  return Number(mantissa) === 0 ? '0' : `${figures}e${Number(exponent) + Number(shift)}`;
}

/** Fixed where that is short, scientific elsewhere. */
export function shortDecimal(text: string, digits: number): string {
  const long = scientific(text, digits);
  const exponent = Number(long.split('e')[1] ?? 0);
  return exponent < -4 || exponent >= digits ? long : Number(long).toFixed(digits - 1 - exponent);
}

/** Empty for null. `trimmed` drops zeros at the end of each part. */
export function complexDecimal(z: Complex<string> | null, digits: number, trimmed = false): string {
  const part = (text: string): string => {
    const short = shortDecimal(text, digits);
    return trimmed ? short.replace(/(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)/, '$1') : short;
  };
  return z ? joinComplex(part(z.re), part(z.im)) : '';
}

export function duration(seconds: number): string {
  if (seconds < 59.5) return `${seconds < 10 ? seconds.toFixed(1) : Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
