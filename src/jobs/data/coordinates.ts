import { bitsFor, writeDecimal } from '../../numbers/big-decimal.ts';
import { decimalText, minus, numberOf } from '../../scene/decimal.ts';
import { exactGridOf, viewDepth } from '../../scene/exact-grid.ts';
import { centerOf, edgesOf, SHALLOW_DEPTH } from '../../scene/exact-view.ts';
import { type Grid, gridOf } from '../../scene/grid.ts';
import type { Scene } from '../../scene/scene.ts';

/** As many as float64 gives a shallow view. */
const FIGURES_IN_VIEW = 17;

/** Each pixel's start as text, with more digits the deeper the view is. */
export function coordinateTexts(scene: Scene): Record<keyof Grid, (index: number) => string> {
  const depth = viewDepth(scene);
  if (depth <= SHALLOW_DEPTH) {
    const grid = gridOf(scene);
    return { re: (column) => String(grid.re(column)), im: (row) => String(grid.im(row)) };
  }
  const digits = FIGURES_IN_VIEW + Math.ceil(depth * Math.log10(2));
  const grid = exactGridOf(scene, bitsFor(2 * digits));
  return { re: (column) => writeDecimal(grid.re(column), digits), im: (row) => writeDecimal(grid.im(row), digits) };
}

/** The view's exact centre, and the pixels' offsets from it, which float64 holds at any depth. */
export function centeredGrid(scene: Scene): { center: string[]; offsets: Grid } {
  const edges = edgesOf(scene);
  const { re, im } = centerOf(edges);
  const [across, up] = [numberOf(minus(edges[1], re)), numberOf(minus(edges[3], im))];
  return { center: [re, im].map(decimalText), offsets: gridOf({ ...scene, view: [-across, across, -up, up] }) };
}
