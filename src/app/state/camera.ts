import type { Complex } from '../../numbers/arithmetic.ts';
import type { Point } from '../../picture/orbit-path.ts';
import type { View } from '../../scene/scene.ts';
import { extentOf } from '../map/lattice.ts';

type Size = readonly [number, number];

/** Neighbouring pixels stay this many doubles apart, so that half-pixel samples are still distinct. */
const LEAST_STEP_ULPS = 2;
const [LEAST_STEP, WIDEST] = [1e-140, 1e100];

const around = ({ re, im }: Complex, width: number, height: number): View => [
  re - width / 2,
  re + width / 2,
  im - height / 2,
  im + height / 2,
];
export const centreOf = ([xmin, xmax, ymin, ymax]: View): Complex => ({ re: (xmin + xmax) / 2, im: (ymin + ymax) / 2 });
const stepFor = ([xmin, xmax, ymin, ymax]: View, [width, height]: Size): number =>
  Math.max((xmax - xmin) / width, (ymax - ymin) / height);
const leastStep = (view: View): number => Math.max(LEAST_STEP, LEAST_STEP_ULPS * Number.EPSILON * extentOf(view));

/** Whether the view is as narrow as float64 allows at that size. */
export const atPrecisionLimit = (view: View, size: Size): boolean => stepFor(view, size) < 1.02 * leastStep(view);

/** The least part of the plane that holds `view` and has square pixels that float64 can tell apart. */
export function framed(view: View, size: Size): View {
  const step = Math.max(stepFor(view, size), leastStep(view));
  const wide = around(centreOf(view), step * size[0], step * size[1]);
  // An edge that need not move keeps its last bits.
  const kept = (first: 0 | 2): readonly [number, number] => {
    const exact = (view[first + 1] - view[first]) / size[first / 2] === step;
    return exact ? [view[first], view[first + 1]] : [wide[first], wide[first + 1]];
  };
  return [...kept(0), ...kept(2)];
}

export function pointAt([xmin, xmax, ymin, ymax]: View, [width, height]: Size, { x, y }: Point): Complex {
  return { re: xmin + ((xmax - xmin) * x) / width, im: ymax - ((ymax - ymin) * y) / height };
}

/** Moves the picture by whole pixels, right and down, so that its tiles can be used again. */
export function panned(view: View, size: Size, right: number, down: number): View {
  const step = Math.max(stepFor(view, size), leastStep(view));
  const [re, im] = [-Math.round(right) * step, Math.round(down) * step];
  return [view[0] + re, view[1] + re, view[2] + im, view[3] + im];
}

/** Multiplies the view's size by `factor`, as far as the limits allow, and keeps `anchor` where it is. */
export function zoomed(view: View, size: Size, anchor: Complex, factor: number): View {
  const step = stepFor(view, size);
  if (factor < 1 && atPrecisionLimit(view, size)) return view;
  const allowed = Math.min(Math.max(factor, leastStep(view) / step), WIDEST / (step * size[0]));
  const edge = (value: number, fixed: number): number => fixed + (value - fixed) * allowed;
  return [edge(view[0], anchor.re), edge(view[1], anchor.re), edge(view[2], anchor.im), edge(view[3], anchor.im)];
}

/** The view between two corners, or the narrowest allowed round them. */
export function boxed(a: Complex, b: Complex, size: Size): View {
  return framed([Math.min(a.re, b.re), Math.max(a.re, b.re), Math.min(a.im, b.im), Math.max(a.im, b.im)], size);
}
