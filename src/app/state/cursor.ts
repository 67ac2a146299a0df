import { computed, signal } from '@preact/signals';
import type { Complex } from '../../numbers/arithmetic.ts';
import type { Point } from '../../picture/orbit-path.ts';
import { coordinateText } from '../../picture/ticks.ts';
import { joinComplex } from '../../report/numbers.ts';
import { pointAt } from './camera.ts';
import { paneSize, visibleView } from './store.ts';

/** Where the mouse rests, in a pane's device pixels. */
export const pointer = signal<Point | null>(null);

export const planePoint = (pixel: Point): Complex => pointAt(visibleView.value, paneSize.value, pixel);

/** With as many digits as tell this pixel from the next. */
function digitsOf(coordinate: number): string {
  const [xmin, xmax] = visibleView.value;
  return coordinateText(coordinate, (xmax - xmin) / paneSize.value[0]);
}

export const pointLabel = ({ re, im }: Complex): string => joinComplex(digitsOf(re), digitsOf(im));

/** The start under the mouse. It is rounded as it is printed, so that a click pins the orbit that is shown. */
export const cursor = computed((): Complex | null => {
  if (!pointer.value) return null;
  const { re, im } = planePoint(pointer.value);
  return { re: Number(digitsOf(re)), im: Number(digitsOf(im)) };
});
