import type { Raster } from '../picture/paint.ts';
import { type Bytes, HEADER_BYTES, rgbRows } from '../picture/png-format.ts';

const [RGB, NO_FILTER] = [2, 0] as const;

/** Higher levels are slower, and save little on these pictures. */
export const DEFLATE_LEVEL = 5;

/** A whole image at once. */
export async function encodePng({ width, height, pixels }: Raster): Promise<Uint8Array> {
  const { PNG } = await import('pngjs');
  // pngjs is slow to drop alpha itself.
  const rgb = rgbRows(pixels, width, 0);
  const data = Buffer.from(rgb.buffer, 0, rgb.length);
  const options = {
    colorType: RGB,
    inputColorType: RGB,
    inputHasAlpha: false,
    filterType: NO_FILTER,
    deflateStrategy: 0,
    deflateLevel: DEFLATE_LEVEL,
  };
  return PNG.sync.write({ width, height, data } as InstanceType<typeof PNG>, options);
}

export function withChunks(png: Uint8Array, chunks: readonly Bytes[]): Uint8Array {
  return Buffer.concat([png.subarray(0, HEADER_BYTES), ...chunks, png.subarray(HEADER_BYTES)]);
}
