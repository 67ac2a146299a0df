import { constants, crc32, deflateRawSync } from 'node:zlib';
import { DEFLATE_LEVEL, type PngCodec } from '../jobs/png-codec.ts';
import type { Raster } from '../picture/paint.ts';
import { rgbRows } from '../picture/png-format.ts';

const [RGB, NO_FILTER] = [2, 0] as const;

async function encode({ width, height, pixels }: Raster): Promise<Uint8Array> {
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

export const NODE_CODEC: PngCodec = {
  encode,
  deflatePiece: (bytes) => deflateRawSync(bytes, { level: DEFLATE_LEVEL, finishFlush: constants.Z_SYNC_FLUSH }),
  crc32,
};
