import type { Engine } from '../field/engine.ts';
import type { Tile } from '../field/tiles.ts';
import type { Blender } from './blend.ts';
import type { ColorMap } from './color-map.ts';
import { type Pixels, paint } from './paint.ts';

/** Where no channel changes by more than this between neighbours, more samples would give the same colour. */
const VISIBLE_STEP = 6;
const SAMPLES_AT_ONCE = 2 ** 17;

function differ(a: number, b: number): boolean {
  for (let shift = 0; shift < 24; shift += 8) {
    if (Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)) > VISIBLE_STEP) return true;
  }
  return false;
}

/** The pixels, outside the first and last rows, that differ visibly from one of their eight neighbours. */
function edgesOf(pixels: Pixels, width: number): number[] {
  const marks = new Uint8Array(pixels.length);
  const compare = (a: number, b: number): void => {
    if (b < pixels.length && pixels[a] !== pixels[b] && differ(pixels[a], pixels[b])) marks[a] = marks[b] = 1;
  };
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const column = pixel % width;
    compare(pixel, pixel + width);
    if (column > 0) compare(pixel, pixel + width - 1);
    if (column === width - 1) continue;
    compare(pixel, pixel + 1);
    compare(pixel, pixel + width + 1);
  }
  const edges: number[] = [];
  for (let pixel = width; pixel < pixels.length - width; pixel++) if (marks[pixel]) edges.push(pixel);
  return edges;
}

/** Resamples the edges in a painted tile, N×N times. Its first and last rows serve only as neighbours. */
export function antialias(
  engine: Engine,
  pixels: Pixels,
  { x, y, width }: Tile,
  colorMap: ColorMap,
  blend: Blender,
): void {
  const { scene } = colorMap;
  const side = scene.antialias;
  const count = side * side;
  const offsets = Array.from({ length: side }, (_, j) => (j + 0.5) / side - 0.5);
  const edges = edgesOf(pixels, width);
  while (edges.length > 0) {
    const batch = edges.splice(-Math.floor(SAMPLES_AT_ONCE / count));
    const points = new Float64Array(2 * count * batch.length);
    let at = 0;
    for (const pixel of batch) {
      for (const down of offsets) {
        const row = y + Math.floor(pixel / width) + down;
        for (const across of offsets) {
          points[at++] = x + (pixel % width) + across;
          points[at++] = row;
        }
      }
    }
    const blended = blend(paint(engine.solvePixels(scene, points), colorMap), count);
    for (let j = 0; j < batch.length; j++) pixels[batch[j]] = blended[j];
  }
}
