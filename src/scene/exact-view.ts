import { float64 } from '../numbers/float64.ts';
import {
  absolute,
  type Decimal,
  decadeOf,
  decimalOf,
  decimalText,
  fitsNumber,
  isLess,
  midpoint,
  minus,
  numberOf,
  plus,
  quotient,
} from './decimal.ts';
import type { ExactPoint } from './exact-constant.ts';
import type { Scene } from './scene.ts';

/** A part of the plane, as a scene holds it. */
export type ViewOptions = Pick<Scene, 'view' | 'exactView'>;

/** xmin, xmax, ymin, ymax. */
export type Edges<T = Decimal> = readonly [T, T, T, T];

/** Up to this depth, rounding an edge to float64 moves it by under 1e-5 of a pixel at any size. */
export const SHALLOW_DEPTH = 20;
/** More than float64 holds. */
export const RATIO_FIGURES = 20;

export const mapEdges = <A, B>([a, b, c, d]: Edges<A>, map: (edge: A) => B): Edges<B> => [
  map(a),
  map(b),
  map(c),
  map(d),
];

export const edgeTexts = ({ view, exactView }: ViewOptions): Edges<string> => exactView ?? mapEdges(view, String);
export const edgesOf = (region: ViewOptions): Edges => mapEdges(edgeTexts(region), decimalOf);

export const roundedRegion = (edges: Edges): ViewOptions => ({ view: mapEdges(edges, numberOf), exactView: null });

export const regionOf = (edges: Edges): ViewOptions => ({
  view: mapEdges(edges, numberOf),
  exactView: edges.every(fitsNumber) ? null : mapEdges(edges, decimalText),
});

export const sidesOf = ([xmin, xmax, ymin, ymax]: Edges): [width: Decimal, height: Decimal] => [
  minus(xmax, xmin),
  minus(ymax, ymin),
];

export const centerOf = ([xmin, xmax, ymin, ymax]: Edges): ExactPoint => ({
  re: midpoint(xmin, xmax),
  im: midpoint(ymin, ymax),
});

export const edgesAround = ({ re, im }: ExactPoint, across: Decimal, up: Decimal): Edges => [
  minus(re, across),
  plus(re, across),
  minus(im, up),
  plus(im, up),
];

export const narrowerSide = (edges: Edges): Decimal => sidesOf(edges).reduce((a, b) => (isLess(a, b) ? a : b));

/** log₂ of the largest |edge| over the narrower side, with the same bits in every engine. */
export function depthOf(edges: Edges): number {
  const farthest = edges.map(absolute).reduce((a, b) => (isLess(a, b) ? b : a));
  const ratio = quotient(farthest, narrowerSide(edges), RATIO_FIGURES);
  const decade = decadeOf(ratio);
  const leading = numberOf({ ...ratio, exponent: ratio.exponent - decade });
  return (float64.apply('log', float64.of(leading)).re + decade * Math.LN10) / Math.LN2;
}

/** The width and the height, or two numbers in their ratio. A shallow view's are float64's own differences. */
export function proportionsOf(region: ViewOptions): [number, number] {
  const [edges, [xmin, xmax, ymin, ymax]] = [edgesOf(region), region.view];
  if (depthOf(edges) <= SHALLOW_DEPTH && xmin < xmax && ymin < ymax) return [xmax - xmin, ymax - ymin];
  const [width, height] = sidesOf(edges);
  return [1, numberOf(quotient(height, width, RATIO_FIGURES))];
}
