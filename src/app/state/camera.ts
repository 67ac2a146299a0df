// A view's centre is exact. Distances within the view are float64, which holds them at any depth.
import type { PixelPoint } from '../../picture/orbit-path.ts';
import {
  type Decimal,
  decadeOf,
  decimalOf,
  isLess,
  minus,
  numberOf,
  plus,
  roundedAt,
  toFigures,
} from '../../scene/decimal.ts';
import type { ExactPoint } from '../../scene/exact-constant.ts';
import {
  centerOf,
  depthOf,
  type Edges,
  edgesAround,
  edgesOf,
  mapEdges,
  regionOf,
  roundedRegion,
  SHALLOW_DEPTH,
  sidesOf,
  type ViewOptions,
} from '../../scene/exact-view.ts';

type Size = readonly [number, number];

/** Squares of smaller steps underflow. */
const [LEAST_STEP, WIDEST] = [1e-140, 1e100];
/** A deep view moves by multiples of about 1e-6 of a pixel, so that its address grows no longer than it must. */
const PIXEL_DIGITS = 6;
/** A zoomed side keeps this many, for the same reason. */
const SIDE_FIGURES = 12;
/** Any number of this many figures is the shortest form of a float64 number. */
const SHORT_FIGURES = 15;

export const middleOf = (region: ViewOptions): ExactPoint => centerOf(edgesOf(region));
export const sidesIn = (region: ViewOptions): number[] => sidesOf(edgesOf(region)).map(numberOf);

function stepFor(region: ViewOptions, size: Size): number {
  const [width, height] = sidesIn(region);
  return Math.max(width / size[0], height / size[1]);
}

const isShallow = (region: ViewOptions): boolean => depthOf(edgesOf(region)) <= SHALLOW_DEPTH;
const trimmed = (value: Decimal, step: number): Decimal => roundedAt(value, decadeOf(decimalOf(step)) - PIXEL_DIGITS);

/** A shallow view needs no more than float64's digits. */
const moved = (edges: Edges): ViewOptions => (depthOf(edges) <= SHALLOW_DEPTH ? roundedRegion(edges) : regionOf(edges));

export const atZoomLimit = (region: ViewOptions, size: Size): boolean => stepFor(region, size) < 1.02 * LEAST_STEP;

/** The least part of the plane that holds the region and has square pixels. */
export function framed(region: ViewOptions, size: Size): ViewOptions {
  const [edges, sides] = [edgesOf(region), sidesIn(region)];
  const step = Math.max(stepFor(region, size), LEAST_STEP);
  const [across, up] = size.map((pixels) => decimalOf((step * pixels) / 2));
  const wide = edgesAround(centerOf(edges), across, up);
  // An edge that need not move keeps its last digits.
  const [x, y] = size.map((pixels, axis) => (sides[axis] / pixels === step ? edges : wide));
  return (region.exactView ? regionOf : moved)([x[0], x[1], y[2], y[3]]);
}

export function pointAt(region: ViewOptions, [width, height]: Size, { x, y }: PixelPoint): ExactPoint {
  const [{ re, im }, [wide, high]] = [middleOf(region), sidesIn(region)];
  return { re: plus(re, decimalOf(wide * (x / width - 0.5))), im: plus(im, decimalOf(high * (0.5 - y / height))) };
}

/** Moves the picture by whole pixels, right and down, so that its tiles can be used again. */
export function panned(region: ViewOptions, size: Size, right: number, down: number): ViewOptions {
  const step = Math.max(stepFor(region, size), LEAST_STEP);
  const [re, im] = [-Math.round(right), Math.round(down)]
    .map((pixels) => decimalOf(pixels * step))
    .map((shift) => (isShallow(region) ? shift : trimmed(shift, step)));
  const [xmin, xmax, ymin, ymax] = edgesOf(region);
  return moved([plus(xmin, re), plus(xmax, re), plus(ymin, im), plus(ymax, im)]);
}

/** Multiplies the view's size by `factor`, as far as the limits allow, and keeps `anchor` or else the centre where it is. */
export function zoomed(region: ViewOptions, size: Size, factor: number, anchor?: ExactPoint): ViewOptions {
  if (factor < 1 && atZoomLimit(region, size)) return region;
  const step = stepFor(region, size);
  const allowed = Math.min(Math.max(factor, LEAST_STEP / step), WIDEST / (step * size[0]));
  const [across, up] = sidesIn(region).map((side) => toFigures(decimalOf((side * allowed) / 2), SIDE_FIGURES));
  const middle = middleOf(region);
  if (!anchor) {
    // A centre that was typed must outlast any number of steps.
    const isTyped = region.exactView || Object.values(middle).every((part) => part === toFigures(part, SHORT_FIGURES));
    return (isTyped ? regionOf : moved)(edgesAround(middle, across, up));
  }
  const towards = (from: Decimal, to: Decimal): Decimal =>
    trimmed(plus(from, decimalOf(numberOf(minus(to, from)) * (1 - allowed))), step * allowed);
  return moved(edgesAround({ re: towards(middle.re, anchor.re), im: towards(middle.im, anchor.im) }, across, up));
}

/** The view between two corners, or the narrowest allowed round them. */
export function boxed(a: ExactPoint, b: ExactPoint, size: Size): ViewOptions {
  const rising = (first: Decimal, second: Decimal): [Decimal, Decimal] =>
    isLess(first, second) ? [first, second] : [second, first];
  const box = regionOf([...rising(a.re, b.re), ...rising(a.im, b.im)]);
  const step = Math.max(stepFor(box, size), LEAST_STEP);
  const [across, up] = size.map((pixels) => decimalOf((step * pixels) / 2));
  return moved(mapEdges(edgesAround(middleOf(box), across, up), (edge) => trimmed(edge, step)));
}
