import type { Fates } from '../field/field.ts';
import { fromHex } from './color.ts';
import { type ColorMap, LEVELS_PER_STEP, RAMP_LENGTH, type Ramps } from './color-map.ts';

/** One 32-bit word for each pixel, whose bytes in memory are red, green, blue and 255. */
export type Pixels = Uint32Array<ArrayBuffer>;

export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Pixels;
}

export const wordOf = (hex: string): number => new Uint32Array(Uint8Array.of(...fromHex(hex), 255).buffer)[0];

/** What shaders/basins.frag does, on the CPU. */
export function paint(fates: Fates, colorMap: ColorMap): Pixels {
  return paintRows(
    fates,
    fates.roots.map((root) => colorMap.rowOf(root)),
    colorMap,
  );
}

/** `rows` gives each root's row of the table. */
export function paintRows(
  { root, iterations, outcome, stepFraction }: Omit<Fates, 'roots'>,
  rows: readonly number[],
  colorMap: Ramps,
): Pixels {
  const rampOf = (row: number): Uint32Array => new Uint32Array(colorMap.ramp(row).buffer);
  const ramps = rows.map(rampOf);
  const failures: number[] = [];
  const { firstLevel, shift } = colorMap;
  const fractionMask = colorMap.smooth ? 255 : 0;
  const pixels = new Uint32Array(root.length);
  for (let pixel = 0; pixel < root.length; pixel++) {
    if (root[pixel] < 0) {
      failures[outcome[pixel]] ??= rampOf(outcome[pixel])[0];
      pixels[pixel] = failures[outcome[pixel]];
      continue;
    }
    const column = (iterations[pixel] * LEVELS_PER_STEP - (stepFraction[pixel] & fractionMask) - firstLevel) >> shift;
    pixels[pixel] = ramps[root[pixel]][column < 0 ? 0 : column < RAMP_LENGTH ? column : RAMP_LENGTH - 1];
  }
  return pixels;
}
