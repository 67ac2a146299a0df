import { searchRange } from '../field/atlas.ts';
import { atlasFor } from '../field/engine.ts';
import type { Root } from '../field/root.ts';
import type { Equation } from '../formula/equation.ts';
import type { Probe } from '../kernel/probe.ts';
import { NOISE_MARGIN } from '../kernel/stages.ts';
import { type BigArithmetic, type BigComplex, octavesOf, toComplex } from '../numbers/big.ts';
import type { Scene } from '../scene/scene.ts';

export interface ExactRoot {
  readonly z: BigComplex;
  readonly root: Root;
}

/** A dozen reach any precision from float64's; the rest are for a root in a tight cluster. */
const POLISH_STEPS = 200;
/** Steps that only change this many last bits are rounding. */
const LAST_BITS = 16;
/** Taylor series cost the cube of their order; a root of higher multiplicity keeps its float64 value. */
const HIGHEST_POLISHED = 32;

/** Newton's method on f^(μ−1), of which a root of multiplicity μ is a simple one. Schröder's at a branch point. */
export function polishRoot(
  A: BigArithmetic,
  equation: Equation<BigComplex>,
  start: BigComplex,
  multiplicity: number,
): BigComplex {
  if (multiplicity > HIGHEST_POLISHED) return start;
  function stepAt(z: BigComplex): BigComplex {
    if (Number.isInteger(multiplicity)) {
      const [value, slope] = equation.taylor(z, multiplicity).slice(-2);
      return A.div(value, A.mul(A.of(multiplicity), slope));
    }
    const [f, slope, halfSecond] = equation.taylor(z, 2);
    return A.div(A.mul(f, slope), A.sub(A.mul(slope, slope), A.mul(A.add(f, f), halfSecond)));
  }
  let z = start;
  for (let round = 0; round < POLISH_STEPS; round++) {
    const step = stepAt(z);
    if (Number.isNaN(octavesOf(step))) break;
    z = A.sub(z, step);
    if (octavesOf(step) <= octavesOf(z) - A.real.bits + LAST_BITS) break;
  }
  return z;
}

/** Whether the point that the probe last measured can be within `tol` of a root. float64 rules most out cheaply. */
export function mayBeAtRoot({ size, noise, pullRe, pullIm }: Probe, tol: number): boolean {
  return size[0] <= NOISE_MARGIN * noise[0] || 8 * tol * (Math.abs(pullRe[0]) + Math.abs(pullIm[0])) > 1;
}

/** Returns a search for the confirmed root near a point, to full precision. */
export function rootFinder(
  A: BigArithmetic,
  equation: Equation<BigComplex>,
  scene: Scene,
): (near: BigComplex) => ExactRoot | null {
  const polished = new Map<Root, ExactRoot>();
  return (near) => {
    const point = toComplex(near);
    const root = atlasFor(scene).locate(point.re, point.im, searchRange(point.re, point.im, scene.tol));
    if (!root) return null;
    const exact = polished.get(root) ?? { root, z: polishRoot(A, equation, A.of(root.re, root.im), root.multiplicity) };
    polished.set(root, exact);
    return exact;
  };
}
