import type { Raster } from '../picture/paint.ts';
import { type Bytes, HEADER_BYTES } from '../picture/png-format.ts';
import { concatenate } from './files.ts';

/** Higher levels are slower, and save little on these pictures. */
export const DEFLATE_LEVEL = 5;

/** The compression that Node and a browser each supply in their own way. */
export interface PngCodec {
  /** A whole image at once, with no metadata. */
  encode(raster: Raster): Promise<Uint8Array>;
  /** Raw deflate blocks that end on a byte, of which none is marked as the last. */
  deflatePiece(bytes: Bytes): Uint8Array;
  crc32(bytes: Uint8Array): number;
}

export function withChunks(png: Uint8Array, chunks: readonly Bytes[]): Bytes {
  return concatenate([png.subarray(0, HEADER_BYTES), ...chunks, png.subarray(HEADER_BYTES)]);
}
