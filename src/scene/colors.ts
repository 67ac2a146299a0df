import { LIMITS } from '../limits.ts';
import { canonical, readList, readText, refuse } from './values.ts';

export const PALETTE_NAMES = ['jewel', 'okabe-ito', 'tol', 'pastel', 'grey', 'viridis', 'magma'] as const;

export type PaletteName = (typeof PALETTE_NAMES)[number];

/** As CSS defines them. */
const COLOR_NAMES = new Map(
  `black:000000 white:ffffff grey:808080 silver:c0c0c0 red:ff0000 green:008000 blue:0000ff yellow:ffff00 cyan:00ffff
   magenta:ff00ff orange:ffa500 purple:800080 teal:008080 navy:000080 maroon:800000 olive:808000 lime:00ff00
   pink:ffc0cb brown:a52a2a gold:ffd700 crimson:dc143c indigo:4b0082 violet:ee82ee coral:ff7f50`
    .split(/\s+/)
    .map((entry) => entry.split(':') as [string, string]),
);

/** As `#rrggbb`. */
export function readColor(value: unknown, expected = "a colour, such as '#1b9e77' or black"): string {
  const text = readText(value, expected).toLowerCase();
  const digits = COLOR_NAMES.get(canonical(text)) ?? /^#?([\da-f]{6}|[\da-f]{3})$/.exec(text)?.[1];
  if (!digits) refuse(value, expected);
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}

/** A palette's name, or colours joined by commas. */
export function readPalette(value: unknown): string {
  const expected = `one of ${PALETTE_NAMES.join(', ')}, or up to ${LIMITS.paletteColors} colours such as '#1b9e77,#d95f02'`;
  const named = PALETTE_NAMES.find((name) => typeof value === 'string' && canonical(name) === canonical(value));
  if (named) return named;
  const colors = readList(value);
  if (colors.length < 1 || colors.length > LIMITS.paletteColors) refuse(value, expected);
  return colors.map((color) => readColor(color, expected)).join();
}
