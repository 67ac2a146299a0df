import { type Big, bigReals } from '../numbers/big-reals.ts';
import { type Decimal, powerOfTen, unitsOf } from './decimal.ts';
import { depthOf, edgesOf, type ViewOptions } from './exact-view.ts';
import type { Scene } from './scene.ts';

/** As `Grid`. */
export interface ExactGrid {
  re(column: number): Big;
  im(row: number): Big;
}

/** Each coordinate is the true one, cut once to `bits`. */
export function exactGridOf(scene: ViewOptions & Pick<Scene, 'size' | 'grid'>, bits: number): ExactGrid {
  const [cut, whole] = [bigReals(bits), bigReals(Infinity)];
  const integer = (value: bigint): Big => whole.from(value < 0n, value < 0n ? -value : value, 0);
  const axis = (from: Decimal, to: Decimal, count: number): ((index: number) => Big) => {
    const place = Math.min(from.exponent, to.exponent, 0);
    const [first, last] = [unitsOf(from, place), unitsOf(to, place)];
    const intervals = BigInt(scene.grid === 'ends' ? Math.max(count - 1, 1) : count);
    const atZero = integer((first + last) * intervals + (last - first) * BigInt(1 - count));
    const [step, divisor] = [integer(2n * (last - first)), integer(2n * intervals * powerOfTen(-place))];
    return (index) => cut.div(whole.add(atZero, whole.mul(step, whole.of(index))), divisor);
  };
  const [xmin, xmax, ymin, ymax] = edgesOf(scene);
  const [re, im] = [axis(xmin, xmax, scene.size[0]), axis(ymax, ymin, scene.size[1])];
  return { re: (column) => cut.unsignZero(re(column)), im: (row) => cut.unsignZero(im(row)) };
}

/** log₂ of the largest |edge| over the view's narrower side: the bits that all its points share. */
export const viewDepth = (scene: ViewOptions): number => depthOf(edgesOf(scene));
