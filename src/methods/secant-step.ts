import type { Arithmetic } from '../numbers/arithmetic.ts';
import { correction } from './method.ts';

interface Evaluated<C> {
  readonly z: C;
  readonly f: C;
}

export interface SecantStep<C> {
  readonly z: C;
  /** From the newer and from the older point. */
  readonly gaps: readonly [C, C];
  /** The first argument where the new point is nearer to the newer point, else the second. */
  byNearer(newer: C, older: C): C;
}

/** A secant step that lands almost on one of its two points, as it does after an outlier, and keeps the distance. */
export function secantStep<C>(A: Arithmetic<C>, newer: Evaluated<C>, older: Evaluated<C>, slope: C): SecantStep<C> {
  const gaps = [correction(A, newer.f, slope), correction(A, older.f, slope)] as const;
  const byNearer = (first: C, second: C): C => A.ifLess(A.size(newer.f), A.size(older.f), first, second);
  return { z: A.add(byNearer(newer.z, older.z), byNearer(...gaps)), gaps, byNearer };
}
