import type { Tile } from '../../field/tiles.ts';
import type { Scene, View } from '../../scene/scene.ts';
import type { Rect } from './painter.ts';

/** The part of the plane that a pane shows, and its size in device pixels. */
export type Viewport = Pick<Scene, 'view' | 'size'>;

/** A viewport's pixels, continued without end. Panning keeps the lattice, and so every tile computed on it. */
export interface Lattice extends Viewport {
  readonly id: number;
}

/** Samples `stride` pixels apart, in squares of `span` pixels. */
export interface Level {
  readonly stride: number;
  readonly span: number;
}

export const COARSE: Level = { stride: 8, span: 480 };
export const MEDIUM: Level = { stride: 3, span: 240 };
/** A texel can tell as many roots apart as such a tile has samples. */
export const FINE: Level = { stride: 1, span: 120 };
export const SMOOTH: Level = { stride: 0.5, span: 120 };

export interface LatticeCell {
  readonly lattice: Lattice;
  readonly level: Level;
  readonly column: number;
  readonly row: number;
}

/** Further from its origin, a lattice's own rounding would show. */
const FARTHEST_PIXELS = 1e6;

const stepOf = ({ view, size }: Viewport): number => (view[1] - view[0]) / size[0];
export const extentOf = (view: View): number => Math.max(...view.map(Math.abs));

/** A lattice's pixel (x, y) appears at (left + x · scale, top + y · scale). */
function placement(lattice: Lattice, viewport: Viewport): { left: number; top: number; scale: number } {
  const step = stepOf(viewport);
  const [left, top] = [(lattice.view[0] - viewport.view[0]) / step, (viewport.view[3] - lattice.view[3]) / step];
  const scale = stepOf(lattice) / step;
  // Moving a view rounds its edges, and so its width.
  const slack = 1e-9 + (4 * Number.EPSILON * extentOf(viewport.view)) / (step * viewport.size[0]);
  return Math.abs(scale - 1) <= slack
    ? { left: Math.round(left), top: Math.round(top), scale: 1 }
    : { left, top, scale };
}

export function fits(lattice: Lattice, viewport: Viewport): boolean {
  const { left, top, scale } = placement(lattice, viewport);
  return scale === 1 && Math.hypot(left, top) < FARTHEST_PIXELS;
}

export function rectOf({ lattice, level: { span }, column, row }: LatticeCell, viewport: Viewport): Rect {
  const { left, top, scale } = placement(lattice, viewport);
  return { x: left + column * span * scale, y: top + row * span * scale, width: span * scale, height: span * scale };
}

/** The cells of a lattice that fits, from the middle of the viewport outwards. */
export function cellsIn(lattice: Lattice, level: Level, viewport: Viewport): LatticeCell[] {
  const { left, top } = placement(lattice, viewport);
  const [width, height] = viewport.size;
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
