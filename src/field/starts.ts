import { gridOf } from '../scene/grid.ts';
import type { Scene } from '../scene/scene.ts';
import type { Tile } from './tiles.ts';

/** A rectangle of starts. A list is one row. */
export interface StartGrid {
  readonly width: number;
  readonly height: number;
  /** Writes those of a block, row by row. */
  write(block: Tile, re: Float64Array, im: Float64Array): void;
}

/** From re, im, re, im, … */
export function startsAt(points: Float64Array): StartGrid {
  const write: StartGrid['write'] = ({ x, width }, re, im) => {
    for (let j = 0; j < width; j++) {
      re[j] = points[2 * (x + j)];
      im[j] = points[2 * (x + j) + 1];
    }
  };
  return { width: points.length / 2, height: 1, write };
}

export function startsIn(scene: Scene, { x, y, width, height, stride = 1 }: Tile): StartGrid {
  const grid = gridOf(scene);
  const [columns, rows] = [new Float64Array(width), new Float64Array(height)];
  for (let column = 0; column < width; column++) columns[column] = grid.re(x + column * stride);
  for (let row = 0; row < height; row++) rows[row] = grid.im(y + row * stride);
  const write: StartGrid['write'] = (block, re, im) => {
    const count = block.width * block.height;
    re.set(columns.subarray(block.x, block.x + block.width));
    for (let done = block.width; done < count; done *= 2) re.copyWithin(done, 0, done);
    for (let row = 0; row < block.height; row++)
      im.fill(rows[block.y + row], row * block.width, (row + 1) * block.width);
  };
  return { width, height, write };
}
