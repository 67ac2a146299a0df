/** sRGB, each from 0 to 255. */
export type Rgb = readonly [number, number, number];

/** Lightness from 0 to 1 and two opponent axes, in B. Ottosson's Oklab (2020), where equal steps look equal. */
export type Oklab = readonly [number, number, number];

export const fromHex = (hex: string): Rgb => {
  const value = Number.parseInt(hex.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
};

export const toHex = (rgb: Rgb): string =>
  `#${rgb.map((part) => Math.round(part).toString(16).padStart(2, '0')).join('')}`;

/** From 0 to 255 in sRGB, to 0 to 1 in light. */
export const toLinear = (part: number): number =>
  part <= 10.31 ? part / 3294.6 : ((part / 255 + 0.055) / 1.055) ** 2.4;

export const fromLinear = (light: number): number =>
  light <= 0.0031308 ? 3294.6 * light : 255 * (1.055 * light ** (1 / 2.4) - 0.055);

export function toOklab(rgb: Rgb): Oklab {
  const [r, g, b] = rgb.map(toLinear);
  const l = Math.cbrt(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b);
  const m = Math.cbrt(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b);
  const s = Math.cbrt(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b);
  return [
    0.2104542553 * l + 0.793617785 * m - 0.0040720468 * s,
    1.9779984951 * l - 2.428592205 * m + 0.4505937099 * s,
    0.0259040371 * l + 0.7827717662 * m - 0.808675766 * s,
  ];
}

/** What lies outside sRGB is clipped to it. */
export function fromOklab([lightness, a, b]: Oklab): Rgb {
  const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const s = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  const part = (light: number): number => fromLinear(Math.min(1, Math.max(0, light)));
  return [
    part(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
    part(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
    part(-0.0041960863 * l - 0.7034186147 * m + 1.707614701 * s),
  ];
}

/** The point at t, from 0 to 1, on straight lines through evenly spaced stops. */
export function along(stops: readonly Oklab[], t: number): Oklab {
  const position = t * (stops.length - 1);
  const index = Math.floor(position);
  const [from, to] = [stops[index], stops[index + 1] ?? stops[index]];
  const part = (axis: number): number => from[axis] + (to[axis] - from[axis]) * (position - index);
  return [part(0), part(1), part(2)];
}
