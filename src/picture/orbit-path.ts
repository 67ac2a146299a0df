import type { Complex } from '../numbers/arithmetic.ts';
import type { View } from '../scene/scene.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Where a point of the plane falls in a picture of that size, with y down. */
export function projector([xmin, xmax, ymin, ymax]: View, width: number, height: number): (z: Complex) => Point {
  return ({ re, im }) => ({ x: ((re - xmin) / (xmax - xmin)) * width, y: ((ymax - im) / (ymax - ymin)) * height });
}

export interface OrbitMark extends Point {
  readonly n: number;
  /** Set for an iterate outside the picture, which is marked at the edge: the angle towards it, in radians. */
  readonly heading?: number;
  /** Whether there is room for its number. */
  readonly labelled: boolean;
}

/** Renderers drop lines whose ends are further out than about this many picture widths. */
const FARTHEST = 1000;

export const pointText = ({ x, y }: Point): string => `${+x.toFixed(2)} ${+y.toFixed(2)}`;

/** An orbit as an SVG path and marks. Marks at the edge keep `room` from it, and labelled ones from each other. */
export function orbitPath(
  orbit: readonly Complex[],
  view: View,
  width: number,
  height: number,
  room: number,
): { path: string; marks: OrbitMark[] } {
  const project = projector(view, width, height);
  const bounded = (value: number): number => Math.max(-1e300, Math.min(1e300, value));
  const marks: OrbitMark[] = [];
  const corners = orbit.map((z, n) => {
    const { x, y } = project(z);
    const [dx, dy] = [bounded(x) - width / 2, bounded(y) - height / 2];
    const pulledIn = (across: number, down: number): Point => {
      const factor = Math.min(1, across / Math.abs(dx), down / Math.abs(dy));
      return { x: width / 2 + dx * factor, y: height / 2 + dy * factor };
    };
    const outside = Math.abs(dx) > width / 2 || Math.abs(dy) > height / 2;
    const place = outside ? pulledIn(width / 2 - 0.8 * room, height / 2 - 0.8 * room) : { x, y };
    const labelled = marks.every((mark) => !mark.labelled || Math.hypot(mark.x - place.x, mark.y - place.y) > room);
    marks.push({ ...place, n, heading: outside ? Math.atan2(dy, dx) : undefined, labelled });
    return pulledIn(FARTHEST * width, FARTHEST * height);
  });
  return { path: corners.length > 1 ? `M${corners.map(pointText).join('L')}` : '', marks };
}

/** The point that turns a circle of radius `size` at the mark into a drop, along its heading. */
export function arrowPath({ x, y, heading = 0 }: OrbitMark, size: number): string {
  const corner = (turn: number, reach: number): string =>
    pointText({ x: x + reach * Math.cos(heading + turn), y: y + reach * Math.sin(heading + turn) });
  return `M${corner(0, 2 * size)}L${corner(1.1, size)}L${corner(-1.1, size)}Z`;
}
