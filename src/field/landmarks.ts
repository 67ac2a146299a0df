import { polynomialDegree } from '../formula/polynomial.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { realFunctions } from '../numbers/float64.ts';
import type { Atlas } from './atlas.ts';
import { compareRoots, type Root } from './root.ts';

/** Searches for a function that is not a polynomial. They spiral out to a radius of about 8. */
const SEARCHES = 40;
const MOST_LANDMARKS = 128;
const SEARCH_STEPS = 400;
const GOLDEN_ANGLE = 2.399963229728653;
/** A step this small beside |z| means that a root is near enough for the atlas to take over. */
const SETTLED = 1e-7;
/** Beyond this, roots of a transcendental function are stray finds, and their neighbours would be missing. */
const NEIGHBOURHOOD = 12;

/** Newton's method on f with the known roots divided out (Maehly), so that each search can find a new one. */
function search({ probe }: Atlas, start: Complex, known: readonly Root[], steps: number): Complex | null {
  let { re, im } = start;
  for (let step = 0; step < steps; step++) {
    const { size, noise, pullRe, pullIm } = probe.at(re, im);
    if (size[0] <= 16 * noise[0]) break;
    let x = pullRe[0];
    let y = pullIm[0];
    for (const root of known) {
      const weight = root.multiplicity / ((re - root.re) * (re - root.re) + (im - root.im) * (im - root.im));
      x -= weight * (re - root.re);
      y += weight * (im - root.im);
    }
    const norm = x * x + y * y;
    if (Number.isNaN(norm)) return null;
    // Held to the size of z, a step from a flat spot cannot overflow f.
    const extent = 1 + Math.abs(re) + Math.abs(im);
    const scale = Math.min(1 / norm, extent / Math.sqrt(norm));
    re -= x * scale;
    im += y * scale;
    if (norm * extent * extent * SETTLED * SETTLED > 1) break;
  }
  return { re, im };
}

/**
 * The roots that a fixed search finds: all those of a polynomial, and those near the origin of any other function.
 * They depend on f alone, which is what lets a root keep its colour in every view and under every method.
 */
export function findLandmarks(atlas: Atlas): Root[] {
  const degree = polynomialDegree(atlas.tree);
  const wanted = Math.min(degree ?? SEARCHES, MOST_LANDMARKS);
  const found: Root[] = [];
  let counted = 0;
  for (let attempt = 0; attempt < (degree === null ? SEARCHES : 2 * wanted + 8) && counted < wanted; attempt++) {
    const { cos, sin } = realFunctions.cosSin(0.4 + attempt * GOLDEN_ANGLE);
    const radius = degree === null ? 0.4 + attempt / 5 : 1.01;
    const end = search(atlas, { re: radius * cos, im: radius * sin }, found, degree === null ? 40 : SEARCH_STEPS);
    if (!end || (degree === null && found.length > 3 && realFunctions.hypot(end.re, end.im) > NEIGHBOURHOOD)) continue;
    const root = atlas.locate(end.re, end.im, 1 + Math.abs(end.re) + Math.abs(end.im));
    if (!root || found.includes(root)) continue;
    found.push(root);
    counted += root.multiplicity;
  }
  return found.sort(compareRoots);
}
