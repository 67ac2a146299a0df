import type { Tile } from '../../field/tiles.ts';
import { minus, numberOf } from '../../scene/decimal.ts';
import type { ExactPoint } from '../../scene/exact-constant.ts';
import { viewDepth } from '../../scene/exact-grid.ts';
import { edgesOf, SHALLOW_DEPTH, type ViewOptions } from '../../scene/exact-view.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Rect } from './painter.ts';
import { type Level, type Passes, passesAt } from './passes.ts';

/** The part of the plane that a pane shows, and its size in device pixels. */
export interface Viewport {
  readonly frame: ViewOptions & Pick<Scene, 'size'>;
  /** The top left. */
  readonly corner: ExactPoint;
  /** The side of a pixel. */
  readonly step: number;
}

/** A viewport's pixels, continued without end. Panning keeps the lattice, and so every tile computed on it. */
export interface Lattice extends Viewport {
  readonly id: number;
  readonly passes: Passes;
}

export interface LatticeCell {
  readonly lattice: Lattice;
  readonly level: Level;
  readonly column: number;
  readonly row: number;
}

/** Further from its origin, a lattice's own rounding would show. */
const FARTHEST_PIXELS = 1e6;

/** Moving a shallow view rounds its edges, and so changes its width by up to this share. */
const SCALE_SLACK = 4 * Number.EPSILON * 2 ** SHALLOW_DEPTH;

export function viewportOf({ view, exactView, size }: Scene): Viewport {
  const [xmin, xmax, , ymax] = edgesOf({ view, exactView });
  return {
    frame: { view, exactView, size },
    corner: { re: xmin, im: ymax },
    step: numberOf(minus(xmax, xmin)) / size[0],
  };
}

export const latticeOf = (viewport: Viewport, id: number): Lattice => ({
  ...viewport,
  id,
  passes: passesAt(viewDepth(viewport.frame)),
});

/** A lattice's pixel (x, y) appears at (left + x · scale, top + y · scale). */
function placement(lattice: Lattice, { corner, step }: Viewport): { left: number; top: number; scale: number } {
  const left = numberOf(minus(lattice.corner.re, corner.re)) / step;
  const top = numberOf(minus(corner.im, lattice.corner.im)) / step;
  const scale = lattice.step / step;
  return Math.abs(scale - 1) <= SCALE_SLACK
    ? { left: Math.round(left), top: Math.round(top), scale: 1 }
    : { left, top, scale };
}

export function fits(lattice: Lattice, viewport: Viewport): boolean {
  const { left, top, scale } = placement(lattice, viewport);
  return scale === 1 && Math.hypot(left, top) < FARTHEST_PIXELS;
}

/** Where cells of any lattice appear. */
export function cellPlacer(viewport: Viewport): (cell: LatticeCell) => Rect {
  const placements = new Map<Lattice, ReturnType<typeof placement>>();
  return ({ lattice, level: { span }, column, row }) => {
    const known = placements.get(lattice) ?? placement(lattice, viewport);
    placements.set(lattice, known);
    const side = span * known.scale;
    return { x: known.left + column * side, y: known.top + row * side, width: side, height: side };
  };
}

/** The cells of a lattice that fits, from the middle of the viewport outwards. */
export function cellsIn(lattice: Lattice, level: Level, viewport: Viewport): LatticeCell[] {
  const { left, top } = placement(lattice, viewport);
  const [width, height] = viewport.frame.size;
  const { span } = level;
  const cells: LatticeCell[] = [];
  for (let row = Math.floor(-top / span); row * span + top < height; row++) {
    for (let column = Math.floor(-left / span); column * span + left < width; column++)
      cells.push({ lattice, level, column, row });
  }
  const remoteness = ({ column, row }: LatticeCell): number =>
    Math.hypot(left + (column + 0.5) * span - width / 2, top + (row + 0.5) * span - height / 2);
  return cells.sort((a, b) => remoteness(a) - remoteness(b));
}

export const cellKey = ({ lattice, level, column, row }: LatticeCell): string =>
  `${lattice.id} ${level.stride} ${column} ${row}`;

export function tileOf({ level: { stride, span }, column, row }: LatticeCell): Tile {
  const first = (stride - 1) / 2;
  return { x: column * span + first, y: row * span + first, width: span / stride, height: span / stride, stride };
}
