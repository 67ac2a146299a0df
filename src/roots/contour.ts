import type { Probe } from '../kernel/probe.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { float64, realFunctions } from '../numbers/float64.ts';
import { timesPower } from '../numbers/scaled.ts';

export const POINTS = 16;
const DIRECTIONS = Array.from({ length: POINTS }, (_, j) => realFunctions.cosSin(((2 * j + 1) * Math.PI) / POINTS));

/** f must exceed its rounding error by this factor for its phase to be trusted. */
const TRUSTED_PHASE = 16;
/** A second root or a pole inside the circle moves (z − α) f′/f by at least ½. Not a round number, to avoid ties. */
const EVEN_WINDING = 0.23;

/** A smaller imaginary part of the winding is the error of the sum over the circle. */
const LEAST_TWIST = 0.02;

/** What the argument principle says of a circle on which f behaves like c (z − α)^μ. */
export interface Contour {
  readonly radius: number;
  readonly multiplicity: number;
  /** The mean of the roots inside. */
  readonly centroid: Complex;
  /** Whether μ is complex, as for a complex power. `multiplicity` is then its real part. */
  readonly twisted: boolean;
  /** Means over the circle, all to be multiplied by 2^exponent. */
  readonly size: number;
  readonly noise: number;
  readonly float64Noise: number;
  readonly exponent: number;
}

/** Into the probe's first POINTS lanes. */
export function measureCircle(probe: Probe, centre: Complex, radius: number): void {
  for (let j = 0; j < POINTS; j++) {
    probe.z.re[j] = centre.re + radius * DIRECTIONS[j].cos;
    probe.z.im[j] = centre.im + radius * DIRECTIONS[j].sin;
  }
  probe.run(POINTS);
}

/** The radii worth a whole circle. Most circles that are lost in noise are so at any one point. */
export function clearOfNoise(probe: Probe, centre: Complex, radii: readonly number[]): number[] {
  for (const [j, radius] of radii.entries()) {
    probe.z.re[j] = centre.re + radius * DIRECTIONS[0].cos;
    probe.z.im[j] = centre.im + radius * DIRECTIONS[0].sin;
  }
  probe.run(radii.length);
  return radii.filter((_, j) => probe.size[j] > TRUSTED_PHASE * probe.noise[j]);
}

/** Null unless f is clear of its noise all round the circle, and winds evenly and forwards. */
export function contour(probe: Probe, centre: Complex, radius: number): Contour | null {
  const { z, size, noise, float64Noise, exponent, logDerivative } = probe;
  measureCircle(probe, centre, radius);

  const [turnsRe, turnsIm]: number[][] = [[], []];
  const mean = { winding: 0, twist: 0, re: 0, im: 0, size: 0, noise: 0, float64Noise: 0 };
  for (let j = 0; j < POINTS; j++) {
    if (!(size[j] > TRUSTED_PHASE * noise[j])) return null;
    const x = z.re[j] - centre.re;
    const y = z.im[j] - centre.im;
    turnsRe[j] = x * logDerivative.re[j] - y * logDerivative.im[j];
    turnsIm[j] = x * logDerivative.im[j] + y * logDerivative.re[j];
    mean.winding += turnsRe[j] / POINTS;
    mean.twist += turnsIm[j] / POINTS;
    mean.re += (x * turnsRe[j] - y * turnsIm[j]) / POINTS;
    mean.im += (x * turnsIm[j] + y * turnsRe[j]) / POINTS;
    const weight = timesPower(1 / POINTS, exponent[j] - exponent[0]);
    mean.size += size[j] * weight;
    mean.noise += noise[j] * weight;
    mean.float64Noise += float64Noise[j] * weight;
  }
  const { winding } = mean;
  const twist = Math.abs(mean.twist) > LEAST_TWIST ? mean.twist : 0;
  for (let j = 0; j < POINTS; j++) {
    const uneven = (turnsRe[j] - winding) * (turnsRe[j] - winding) + (turnsIm[j] - twist) * (turnsIm[j] - twist);
    if (!(uneven < EVEN_WINDING * EVEN_WINDING)) return null;
  }
  if (!(winding > EVEN_WINDING)) return null;
  const centroid = float64.add(centre, float64.div(mean, { re: winding, im: twist }));
  const { size: meanSize, noise: meanNoise } = mean;
  const scale = { size: meanSize, noise: meanNoise, float64Noise: mean.float64Noise, exponent: exponent[0] };
  return { radius, multiplicity: winding, twisted: twist !== 0, centroid, ...scale };
}
