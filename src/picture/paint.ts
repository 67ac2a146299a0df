import type { Fates } from '../field/field.ts';
import { fromHex } from './color.ts';
import { LEVELS_PER_STEP, RAMP_LENGTH, type Ramps, type Scheme } from './scheme.ts';

/** One 32-bit word for each pixel, whose bytes in memory are red, green, blue and 255. */
export type Pixels = Uint32Array<ArrayBuffer>;

export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Pixels;
}

export const wordOf = (hex: string): number => new Uint32Array(Uint8Array.of(...fromHex(hex), 255).buffer)[0];

/** What shaders/basins.frag does, on the CPU. */
export function paint(fates: Fates, scheme: Scheme): Pixels {
  return paintRows(
    fates,
    fates.roots.map((root) => scheme.rowOf(root)),
    scheme,
  );
}

/** `rows` gives each root's row of the table. */
export function paintRows(
  { root, iterations, outcome, spare }: Omit<Fates, 'roots'>,
  rows: readonly number[],
  scheme: Ramps,
): Pixels {
  const rampOf = (row: number): Uint32Array => new Uint32Array(scheme.ramp(row).buffer);
  const ramps = rows.map(rampOf);
  const failures: number[] = [];
  const { firstLevel, shift } = scheme;
  const spareMask = scheme.smooth ? 255 : 0;
  const pixels = new Uint32Array(root.length);
  for (let pixel = 0; pixel < root.length; pixel++) {
    if (root[pixel] < 0) {
      failures[outcome[pixel]] ??= rampOf(outcome[pixel])[0];
      pixels[pixel] = failures[outcome[pixel]];
      continue;
    }
    const column = (iterations[pixel] * LEVELS_PER_STEP - (spare[pixel] & spareMask) - firstLevel) >> shift;
    pixels[pixel] = ramps[root[pixel]][column < 0 ? 0 : column < RAMP_LENGTH ? column : RAMP_LENGTH - 1];
  }
  return pixels;
}
