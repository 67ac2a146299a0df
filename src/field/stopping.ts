import type { Probe } from '../kernel/probe.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { exp, log } from '../numbers/float64.ts';
import { windingAbout } from '../roots/descent.ts';
import type { Root } from '../roots/root.ts';
import type { Scene } from '../scene/scene.ts';

type Rule = Pick<Scene, 'stop' | 'tol'>;

/** Slower convergence than this is taken for a bad measurement. */
const SLOWEST_RATE = 0.98;

/**
 * How far from μ roots an orbit may be when the residual or step rule stops it, and still have reached them.
 * It is generous, since near a cluster of roots a residual of 1e-3 is met at a distance of 0.1.
 */
export function nearness({ radius, multiplicity }: Pick<Root, 'radius' | 'multiplicity'>, tol: number): number {
  const widest = Math.max(0.5, multiplicity / (multiplicity + 1));
  return Math.max(tol, radius / 4, Math.min(widest, exp(log(tol) / (3 * multiplicity))));
}

/** The residual is as small round a cluster as round one root of their whole multiplicity, and so counts as near. */
export function isNearCluster(probe: Probe, { re, im }: Complex, root: Root, error: number, rule: Rule): boolean {
  if (rule.stop !== 'residual') return false;
  const multiplicity = Math.round(windingAbout(probe.at(re, im), re - root.re, im - root.im));
  return multiplicity > root.multiplicity && error <= nearness({ radius: root.radius, multiplicity }, rule.tol);
}

/**
 * The further steps that exact arithmetic needs to meet the rule, for an orbit that has come as near to its root as
 * float64 allows. They follow from its last two errors, and from the order, which is 1 at a multiple root.
 */
export function stepsBeyondNoise(
  { stop, tol }: Rule,
  root: Root,
  order: number,
  error: number,
  before: number,
): number {
  const simple = root.multiplicity === 1;
  const measured = error > 0 ? error : Math.min(root.noiseRadius / 8, before * before);
  const rate = measured / before;
  let logRate = log(rate > 0 && rate < SLOWEST_RATE ? rate : 0.5);
  let logError = log(measured);

  const target = {
    root: log(tol),
    residual: (log(tol) - root.logScale) / root.multiplicity,
    step: log(tol) - (simple ? 0 : log(1 - exp(logRate))),
  }[stop];
  // The step that is small enough is the one that leaves the iterate whose error is.
  const lag = stop === 'step' ? 1 : 0;
  if (!simple) return Math.max(1, lag + Math.ceil((target - logError) / logRate));
  let steps = 0;
  for (; logError >= target; steps++) {
    logRate *= order;
    logError += logRate;
  }
  return Math.max(1, steps + lag);
}
