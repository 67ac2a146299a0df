import type { Raster } from '../picture/paint.ts';
import type { Box } from './drawing.ts';

/** A part of a raster, with its place in pixels. */
export interface ImagePiece extends Box {
  readonly url: string;
}

/** libxml2 holds at most 10,000,000 bytes of a file at once. This leaves room for what surrounds an image. */
const LONGEST_URL = 9_000_000;
/** Cairo, which draws for librsvg, holds no longer image. */
const LONGEST_SIDE = 32_767;
/**
 * Edges that only meet let the paper show through, so each piece runs on under the next. That hides the seam as long
 * as a pixel of the screen covers fewer of the picture's than this.
 */
const OVERLAP = 64;
/** With the overlap, even a piece of pure noise fits, at four characters a pixel. */
const PIECE_SIDE = 1400;

/** libxml2 reads 4,000 bytes at a time, and is sure to let go of what it has parsed only in a longer stretch of text. */
const PARSER_BREAK = `\n${' '.repeat(8192)}`;
/** Images shorter than this cannot add up to libxml2's limit, even on the fullest sheet. */
const SHORT_URL = 20_000;

/** What must stand on either side of an image in the file. */
export const spaceAround = ({ url }: ImagePiece): string => (url.length > SHORT_URL ? PARSER_BREAK : '');

function cropped(raster: Raster, { x, y, width, height }: Box): Raster {
  const pixels = new Uint32Array(width * height);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * raster.width + x;
    pixels.set(raster.pixels.subarray(start, start + width), row * width);
  }
  return { width, height, pixels };
}

/** The whole raster if every reader can take it, or else pieces, in the order to draw them. */
export async function piecesOf(raster: Raster, urlOf: (raster: Raster) => Promise<string>): Promise<ImagePiece[]> {
  const { width, height } = raster;
  if (Math.max(width, height) <= LONGEST_SIDE) {
    const url = await urlOf(raster);
    if (url.length <= LONGEST_URL) return [{ x: 0, y: 0, width, height, url }];
  }
  const starts = (length: number): number[] =>
    Array.from({ length: Math.max(1, Math.ceil((length - OVERLAP) / PIECE_SIDE)) }, (_, j) => j * PIECE_SIDE);
  const side = PIECE_SIDE + OVERLAP;
  const pieces: ImagePiece[] = [];
  for (const y of starts(height)) {
    for (const x of starts(width)) {
      const box = { x, y, width: Math.min(side, width - x), height: Math.min(side, height - y) };
      pieces.push({ ...box, url: await urlOf(cropped(raster, box)) });
    }
  }
  return pieces;
}
