import type { Raster } from '../picture/paint.ts';
import { type Bytes, HEADER_BYTES } from '../picture/png-format.ts';

const [RGB, FILTER_UP] = [2, 2] as const;

/** A whole image at once. */
export async function encodePng({ width, height, pixels }: Raster): Promise<Uint8Array> {
  const { PNG } = await import('pngjs');
  const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  // pngjs is slow to drop alpha itself.
  const data = Buffer.allocUnsafe(3 * pixels.length);
  for (let from = 0, to = 0; to < data.length; from += 4, to += 3) {
    data[to] = bytes[from];
    data[to + 1] = bytes[from + 1];
    data[to + 2] = bytes[from + 2];
  }
  const options = {
    colorType: RGB,
    inputColorType: RGB,
    inputHasAlpha: false,
    filterType: FILTER_UP,
    deflateStrategy: 0,
    deflateLevel: 6,
  };
  return PNG.sync.write(Object.assign(new PNG(), { width, height, data }), options);
}

export function withChunks(png: Uint8Array, chunks: readonly Bytes[]): Uint8Array {
  return Buffer.concat([png.subarray(0, HEADER_BYTES), ...chunks, png.subarray(HEADER_BYTES)]);
}
