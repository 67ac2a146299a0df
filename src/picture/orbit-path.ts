import type { Complex } from '../numbers/arithmetic.ts';
import type { View } from '../scene/scene.ts';

export interface PixelPoint {
  readonly x: number;
  readonly y: number;
}

/** Where a point of the plane falls in a picture of that size, with y down. */
export function projector([xmin, xmax, ymin, ymax]: View, width: number, height: number): (z: Complex) => PixelPoint {
  return ({ re, im }) => ({ x: ((re - xmin) / (xmax - xmin)) * width, y: ((ymax - im) / (ymax - ymin)) * height });
}

export interface OrbitMark extends PixelPoint {
  readonly n: number;
  /** Set for an iterate outside the picture, which is marked at the edge: the angle towards it, in radians. */
  readonly heading?: number;
  /** Whether there is room for its number. */
  readonly labelled: boolean;
}

/** Renderers drop lines whose ends are further out than about this many picture widths. */
const FARTHEST = 1000;

export const pointText = ({ x, y }: PixelPoint): string => `${+x.toFixed(2)} ${+y.toFixed(2)}`;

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
  const centre = { x: width / 2, y: height / 2 };
  /** As far towards `to` as stays `inset` from the edges. */
  function towards(from: PixelPoint, to: PixelPoint, inset: PixelPoint): PixelPoint {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const reach = (at: number, step: number, side: number, margin: number): number =>
      step === 0 ? 1 : ((step > 0 ? side - margin : margin) - at) / step;
    const factor = Math.max(0, Math.min(1, reach(from.x, dx, width, inset.x), reach(from.y, dy, height, inset.y)));
    return { x: from.x + dx * factor, y: from.y + dy * factor };
  }
  const apart = (a: PixelPoint, b: PixelPoint): boolean => Math.hypot(a.x - b.x, a.y - b.y) > room;
  const edge = { x: 0.8 * room, y: 0.8 * room };

  const corners = orbit.map((z, n) => {
    const { x, y } = project(z);
    const point = { x: bounded(x), y: bounded(y) };
    const outside = Math.abs(x - centre.x) > centre.x || Math.abs(y - centre.y) > centre.y;
    // A mark sits on the line that leaves the picture, where there is one with room for it.
    const last = marks.at(-1);
    const from = last && last.heading === undefined && apart(last, towards(last, point, edge)) ? last : centre;
    const place = outside ? towards(from, point, edge) : point;
    const labelled = marks.every((mark) => !mark.labelled || apart(mark, place));
    marks.push({
      ...place,
      n,
      heading: outside ? Math.atan2(point.y - from.y, point.x - from.x) : undefined,
      labelled,
    });
    return towards(centre, point, { x: -FARTHEST * width, y: -FARTHEST * height });
  });
  return { path: corners.length > 1 ? `M${corners.map(pointText).join('L')}` : '', marks };
}

/** The point that turns a circle of radius `size` at the mark into a drop, along its heading. */
export function arrowPath({ x, y, heading = 0 }: OrbitMark, size: number): string {
  const corner = (turn: number, reach: number): string =>
    pointText({ x: x + reach * Math.cos(heading + turn), y: y + reach * Math.sin(heading + turn) });
  return `M${corner(0, 2 * size)}L${corner(1.1, size)}L${corner(-1.1, size)}Z`;
}
