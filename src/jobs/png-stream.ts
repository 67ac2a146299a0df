// A PNG's pixels are one zlib stream. Deflated pieces that each end on a byte can be joined into one,
// so every worker compresses its own bands.
import type { Pixels } from '../picture/paint.ts';
import { type Bytes, bigEndian, chunk, pngHeader, rgbRows } from '../picture/png-format.ts';
import { concatenate } from './files.ts';
import type { PngCodec } from './png-codec.ts';

/** A band as a finished chunk, with the two Adler-32 sums of its rows, both begun at zero. */
export interface PackedBand {
  readonly chunk: Bytes;
  readonly sums: readonly [number, number];
  readonly length: number;
}

const ADLER_MODULUS = 65_521;
/** The sums stay below 2^31 for this many bytes. */
const ADLER_RUN = 3800;
const ZLIB_HEADER = [0x78, 0x9c];
const EMPTY_LAST_BLOCK = [0x03, 0x00];

function adlerSums(bytes: Uint8Array): [number, number] {
  let [low, high] = [0, 0];
  for (let at = 0; at < bytes.length; ) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return [low, high];
}

export function packBand(pixels: Pixels, width: number, { deflatePiece, crc32 }: PngCodec): PackedBand {
  const rows = rgbRows(pixels, width, 1);
  return { chunk: chunk('IDAT', deflatePiece(rows), crc32), sums: adlerSums(rows), length: rows.length };
}

/** Makes a PNG from its bands, in order. Each method returns the next piece of the file. */
export class PngStream {
  #low = 1;
  #high = 0;

  start(size: readonly [number, number], metadata: readonly Bytes[]): Bytes {
    return concatenate([...pngHeader(size), ...metadata, chunk('IDAT', ZLIB_HEADER)]);
  }

  add({ chunk: bytes, sums, length }: PackedBand): Bytes {
    this.#high = (this.#high + sums[1] + length * this.#low) % ADLER_MODULUS;
    this.#low = (this.#low + sums[0]) % ADLER_MODULUS;
    return bytes;
  }

  end(): Bytes {
    const checksum = bigEndian((this.#high << 16) | this.#low);
    return concatenate([chunk('IDAT', [...EMPTY_LAST_BLOCK, ...checksum]), chunk('IEND', [])]);
  }
}
