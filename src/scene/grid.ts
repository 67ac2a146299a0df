import type { Scene } from './scene.ts';

/**
 * Pixel (0, 0) is the top left. Columns and rows may be fractional, or lie outside the picture.
 *
 *     centers:  xmin |  0  |  1  |  2  | xmax        ends:  xmin 0-----1-----2 xmax
 */
export interface Grid {
  re(column: number): number;
  im(row: number): number;
}

export function gridOf({ view, size, grid }: Pick<Scene, 'view' | 'size' | 'grid'>): Grid {
  // Measured from the middle, so that a symmetric view has exactly symmetric pixels.
  const axis = (from: number, to: number, count: number): ((index: number) => number) => {
    const [middle, half] = [from / 2 + to / 2, to / 2 - from / 2];
    const intervals = grid === 'ends' ? Math.max(count - 1, 1) : count;
    return (index) => middle + half * ((2 * index + 1 - count) / intervals);
  };
  return { re: axis(view[0], view[1], size[0]), im: axis(view[3], view[2], size[1]) };
}
