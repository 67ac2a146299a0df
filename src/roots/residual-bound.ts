import { polynomialDegree } from '../formula/polynomial.ts';
import { NOISE_MARGIN } from '../kernel/screen.ts';
import { STOP_RULES } from '../methods/stop-rules.ts';
import type { Scene } from '../scene/scene.ts';
import { measureCircle, POINTS } from './contour.ts';
import type { RootCache } from './root-cache.ts';

/** Finding all the roots of a higher degree takes longer than it saves. */
const HIGHEST_DEGREE = 64;
/** Below this, the last step to a root at 0 may lose digits that matter, and only the general test looks for that. */
const FINEST_TOLERANCE = 1e-20;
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
export function residualBound(cache: RootCache, { stop, tol }: Scene): number {
  const degree = polynomialDegree(cache.tree);
  if (!degree || degree > HIGHEST_DEGREE || tol < FINEST_TOLERANCE || cache.referenceRoots.length !== degree) return 0;
  const { probe } = cache;
  // |f| is largest on the rim of a disc.
  const bounds = cache.referenceRoots.map((root) => {
    const radius = 2 * root.noiseRadius + (STOP_RULES[stop].measure === 'error' ? tol : 0);
    measureCircle(probe, root, radius);
    const margin = root.multiplicity === 1 && radius < root.radius / 4 ? EVEN_MARGIN : MARGIN;
    const plain = probe.exponent.subarray(0, POINTS).every((exponent) => exponent === 0);
    return plain
      ? margin * Math.max(...probe.size.subarray(0, POINTS)) + NOISE_MARGIN * probe.float64Noise[0]
      : Infinity;
  });
  const bound = Math.max(...bounds);
  return bound < WIDEST_SPREAD * Math.min(...bounds) ? bound : 0;
}
