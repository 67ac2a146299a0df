import type { Probe } from '../kernel/probe.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { doubles, exp, float64, log } from '../numbers/float64.ts';
import { type Contour, clearOfNoise, contour } from './contour.ts';
import type { Root } from './root.ts';

/** Roots closer together than this, or than 2^−48 of their modulus, count as one. */
export const FINEST = 2 ** -100;
const FINEST_RELATIVE = 2 ** -48;
/** How far above its noise |f| is where an orbit is stopped at a multiple root. The kernel's alert comes before. */
const BLUR_MARGIN = 2 ** 12;
/** A winding this near a whole number is that number. */
const WHOLE_WINDING = 0.1;
/** Enough for Newton's method to go from 1/64 of a disc's radius to the last bit. */
const POLISH_STEPS = 6;
/** A disc grows by each of these in turn, for as long as it can. */
const GROWTH = [256, 16, 4, 2, 1.41, 1.19];

const extent = ({ re, im }: Complex): number => Math.abs(re) + Math.abs(im);
const widest = (centre: Complex): number => Math.max(1, extent(centre)) / 4.1;
const powerOfTwoBelow = (x: number): number => doubles.pow2(doubles.exponent(x));
const snap = ({ re, im }: Complex, grain: number): Complex => ({
  re: Math.round(re / grain) * grain + 0,
  im: Math.round(im / grain) * grain + 0,
});

const finestAt = (centre: Complex): number => powerOfTwoBelow(Math.max(FINEST, 1.1 * FINEST_RELATIVE * extent(centre)));

/** To a little less than the finest distance that counts. */
export const rounded = (point: Complex): Complex =>
  snap(point, extent(point) < 4 * FINEST ? 8 * FINEST : finestAt(point) / 4);

function tightest(probe: Probe, centre: Complex): Contour | null {
  const radii: number[] = [];
  for (let radius = finestAt(centre); radius < widest(centre); radius *= 4) radii.push(radius);
  for (const radius of clearOfNoise(probe, centre, radii)) {
    const found = contour(probe, centre, radius);
    if (found) return found;
  }
  return null;
}

/** The largest circle that holds the same roots as `inner` and nothing else. */
function loosest(probe: Probe, centre: Complex, inner: Contour): Contour {
  let outer = inner;
  for (const factor of GROWTH) {
    while (outer.radius * factor < widest(centre)) {
      const wider = contour(probe, centre, outer.radius * factor);
      if (!wider || Math.abs(wider.multiplicity - inner.multiplicity) > 2 * WHOLE_WINDING) break;
      outer = wider;
    }
  }
  return outer;
}

function polish(probe: Probe, start: Complex): Complex {
  let z = start;
  for (let step = 0; step < POLISH_STEPS; step++) {
    const { size, pullRe, pullIm } = probe.at(z.re, z.im);
    if (!(size[0] > 0 && Math.abs(pullRe[0]) + Math.abs(pullIm[0]) < Infinity)) break;
    z = float64.sub(z, float64.div({ re: 1, im: 0 }, { re: pullRe[0], im: pullIm[0] }));
  }
  return z;
}

function vanishes(probe: Probe, { re, im }: Complex): boolean {
  const { size, noise } = probe.at(re, im);
  return size[0] === 0 || size[0] <= 4 * noise[0];
}

/** Starting again from a rounded point makes the last bits independent of where the search began. */
function canonicalCentre(probe: Probe, inner: Contour): Complex {
  const outer = loosest(probe, inner.centroid, inner);
  const grain = powerOfTwoBelow(outer.radius / 64);
  const coarse = snap(outer.centroid, grain);
  // At a branch point only the small circle's centroid is right.
  const exact = [snap(inner.centroid, grain), coarse].find(({ re, im }) => probe.at(re, im).size[0] === 0);
  if (exact) return exact;
  if (Math.abs(inner.multiplicity - 1) < WHOLE_WINDING) return polish(probe, coarse);
  // At a multiple root f is noise, but the centroid from a wide circle is accurate.
  const radius = powerOfTwoBelow(outer.radius) / 2;
  const around = (centre: Complex): Complex => contour(probe, centre, radius)?.centroid ?? outer.centroid;
  const { re, im } = around(around(coarse));
  const unlessNoise = (part: number, round: number): number =>
    Math.abs(part - round) < inner.radius / 64 ? round : part;
  return { re: unlessNoise(re, coarse.re), im: unlessNoise(im, coarse.im) };
}

/** A root that lies on a branch cut has no circle round it, but f must vanish on the cut itself. */
function confirmOnCut(probe: Probe, near: Complex): Root | null {
  const offset = powerOfTwoBelow(widest(near) * 2 ** -24);
  const coarse = snap(near, offset);
  const polished = polish(probe, coarse);
  const centre = vanishes(probe, coarse) ? coarse : { re: coarse.re && polished.re, im: coarse.im && polished.im };
  if (!vanishes(probe, centre)) return null;
  for (const side of [offset, -offset]) {
    const { size, noise, pullRe, pullIm } = probe.at(centre.re + side, centre.im + side / 2);
    const simple = Math.abs(side * (pullRe[0] - pullIm[0] / 2) - 1) < WHOLE_WINDING;
    if (!simple || !(size[0] > BLUR_MARGIN * noise[0])) continue;
    const blur = (8 * offset * noise[0]) / size[0];
    return { ...centre, multiplicity: 1, radius: 4 * blur, blur, logScale: log(size[0] / offset) };
  }
  return null;
}

/**
 * The root at a point where f has sunk into its rounding error, or null if there is none: f is just as small where
 * exp(z) underflows, or on the wrong side of a cut. What proves a root is that f winds round it.
 */
export function confirmRoot(probe: Probe, near: Complex, hasCuts: boolean): Root | null {
  const rough = tightest(probe, near);
  if (!rough) return hasCuts ? confirmOnCut(probe, near) : null;
  const centre = canonicalCentre(probe, rough);
  const inner = tightest(probe, centre);
  if (!inner) return null;

  const whole = Math.abs(inner.multiplicity - Math.round(inner.multiplicity)) < WHOLE_WINDING;
  if (hasCuts ? !vanishes(probe, centre) : !whole) return null;
  const multiplicity = whole ? Math.round(inner.multiplicity) : Math.round(inner.multiplicity * 100) / 100;
  const { radius } = loosest(probe, centre, inner);
  const margin = multiplicity === 1 ? 4 : BLUR_MARGIN;
  const reaching = inner.radius * exp(log((margin * inner.noise) / inner.size) / multiplicity);
  const blur = Math.min(radius, Math.max(FINEST, reaching));
  // A part that is all rounding error is zero, so that a real root is real.
  const cleared = (part: number): number => (multiplicity === 1 && Math.abs(part) < blur / 4 ? 0 : part);
  const logScale = log(inner.size) - multiplicity * log(inner.radius);
  return { re: cleared(centre.re), im: cleared(centre.im), multiplicity, radius, blur, logScale };
}
