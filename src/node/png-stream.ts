// A PNG's pixels are one zlib stream. Deflated pieces that each end on a byte can be joined into one,
// so every worker compresses its own bands.
import { constants, crc32, deflateRawSync } from 'node:zlib';
import type { Pixels } from '../picture/paint.ts';
import { type Bytes, bigEndian, chunk, pngHeader, rgbRows } from '../picture/png-format.ts';
import type { OutputFile } from './output.ts';
import { DEFLATE_LEVEL } from './png.ts';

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

export function packBand(pixels: Pixels, width: number): PackedBand {
  const rows = rgbRows(pixels, width, 1);
  const deflated = deflateRawSync(rows, { level: DEFLATE_LEVEL, finishFlush: constants.Z_SYNC_FLUSH });
  return { chunk: chunk('IDAT', deflated, crc32), sums: adlerSums(rows), length: rows.length };
}

/** Writes a PNG from its bands, in order. */
export class PngStream {
  #low = 1;
  #high = 0;

  constructor(
    private readonly file: OutputFile,
    size: readonly [number, number],
    metadata: readonly Bytes[],
  ) {
    for (const part of [...pngHeader(size), ...metadata, chunk('IDAT', ZLIB_HEADER)]) file.write(part);
  }

  add({ chunk: bytes, sums, length }: PackedBand): void {
    this.file.write(bytes);
    this.#high = (this.#high + sums[1] + length * this.#low) % ADLER_MODULUS;
    this.#low = (this.#low + sums[0]) % ADLER_MODULUS;
  }

  finish(): void {
    this.file.write(chunk('IDAT', [...EMPTY_LAST_BLOCK, ...bigEndian((this.#high << 16) | this.#low)]));
    this.file.write(chunk('IEND', []));
  }
}
