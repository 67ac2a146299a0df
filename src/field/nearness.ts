import type { Probe } from '../kernel/probe.ts';
import { STOP_RULES } from '../methods/stop-rules.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { distance, exp, log } from '../numbers/float64.ts';
import { windingAbout } from '../roots/descent.ts';
import type { Root } from '../roots/root.ts';
import type { Scene } from '../scene/scene.ts';

type Stopping = Pick<Scene, 'stop' | 'tol'>;

/**
 * How far from μ roots an orbit may be when the residual or step rule stops it, and still have reached them.
 * It is generous, since near a cluster of roots a residual of 1e-3 is met at a distance of 0.1.
 */
export function nearness({ radius, multiplicity }: Pick<Root, 'radius' | 'multiplicity'>, tol: number): number {
  const widest = Math.max(0.5, multiplicity / (multiplicity + 1));
  return Math.max(tol, radius / 4, Math.min(widest, exp(log(tol) / (3 * multiplicity))));
}

/** The residual is as small round a cluster as round one root of their whole multiplicity, and so counts as near. */
export function isNearCluster(probe: Probe, { re, im }: Complex, root: Root, error: number, rule: Stopping): boolean {
  if (STOP_RULES[rule.stop].measure !== 'residual') return false;
  const multiplicity = Math.round(windingAbout(probe.at(re, im), re - root.re, im - root.im));
  return multiplicity > root.multiplicity && error <= nearness({ radius: root.radius, multiplicity }, rule.tol);
}

/** Between roots that are about as near, the way down |f| decides. */
const MUCH_NEARER = 2 / 3;

/** From among many roots, |f| may fall to a far one. Another is taken if it is much nearer, or alone within the tolerance. */
export function preferNearer(found: Root, others: readonly Root[], z: Complex, tol: number): Root {
  const error = distance(found, z);
  let [best, least] = [found, Math.max(MUCH_NEARER * error, error < tol ? 0 : tol)];
  for (const root of others) if (distance(root, z) < least) [best, least] = [root, distance(root, z)];
  return best;
}
