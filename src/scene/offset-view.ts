import type { Complex } from '../numbers/arithmetic.ts';
import { decadeOf, minus, numberOf, roundedAt, ZERO } from './decimal.ts';
import type { ExactPoint } from './exact-constant.ts';
import { centerOf, depthOf, edgesOf, narrowerSide, type ViewOptions } from './exact-view.ts';
import type { View } from './scene.ts';

/** A view measured from a point, so that float64 can place things in it at any depth. */
export interface OffsetView {
  /** Zero, unless the view is deep. Then it is the centre, less any digits far finer than the view. */
  readonly origin: ExactPoint;
  readonly view: View;
  readonly deep: boolean;
}

/** Past this depth, coordinates have over ten digits in common, and float64 misplaces a point by 1e-5 of the view. */
const OFFSET_DEPTH = 36;
/** The origin keeps this many digits past the first of the view's side. */
const ORIGIN_DIGITS = 12;

export function offsetViewOf(region: ViewOptions): OffsetView {
  const edges = edgesOf(region);
  if (depthOf(edges) <= OFFSET_DEPTH) return { origin: { re: ZERO, im: ZERO }, view: region.view, deep: false };
  const [center, place] = [centerOf(edges), decadeOf(narrowerSide(edges)) - ORIGIN_DIGITS];
  const origin = { re: roundedAt(center.re, place), im: roundedAt(center.im, place) };
  const [xmin, xmax, ymin, ymax] = edges.map((edge, j) => numberOf(minus(edge, j < 2 ? origin.re : origin.im)));
  return { origin, view: [xmin, xmax, ymin, ymax], deep: true };
}

export const offsetOf = ({ origin }: OffsetView, { re, im }: ExactPoint): Complex => ({
  re: numberOf(minus(re, origin.re)),
  im: numberOf(minus(im, origin.im)),
});
