import { polynomialDegree } from '../formula/polynomial.ts';
import { NOISE_MARGIN } from '../kernel/stages.ts';
import type { Scene } from '../scene/scene.ts';
import type { Atlas } from './atlas.ts';
import { measureCircle, POINTS } from './contour.ts';
import { landmarksOf } from './landmarks.ts';

/** Finding all the roots of a higher degree takes longer than it saves. */
const HIGHEST_DEGREE = 64;
/** For the part of a circle that lies between its measured points. */
const MARGIN = 3;
/** The same within a simple root's radius, where f winds evenly and gains at most 16% between two of them. */
const EVEN_MARGIN = 1.25;
/** If one root's bound is this far above another's, orbits to the other would be flagged many steps early. */
const WIDEST_SPREAD = 1000;

/**
 * A bound on |f| wherever an orbit can end at a root, or 0 if none is known. It needs all the roots, so it serves
 * polynomials, whose steps are short enough for the general test to be a quarter of their cost.
 */
export function residualCeiling(atlas: Atlas, { stop, tol }: Scene): number {
  const degree = polynomialDegree(atlas.tree);
  if (!degree || degree > HIGHEST_DEGREE || landmarksOf(atlas).length !== degree) return 0;
  const { probe } = atlas;
  // |f| is largest on the rim of a disc.
  const bounds = landmarksOf(atlas).map((root) => {
    const radius = 2 * root.blur + (stop === 'root' ? tol : 0);
    measureCircle(probe, root, radius);
    const margin = root.multiplicity === 1 && radius < root.radius / 4 ? EVEN_MARGIN : MARGIN;
    return margin * Math.max(...probe.size.subarray(0, POINTS)) + NOISE_MARGIN * probe.noise[0];
  });
  const ceiling = Math.max(...bounds);
  return ceiling < WIDEST_SPREAD * Math.min(...bounds) ? ceiling : 0;
}
