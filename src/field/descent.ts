import type { Probe } from '../kernel/probe.ts';
import type { Complex } from '../numbers/arithmetic.ts';

/** A step that does not lower |f| is shortened by 0.6 and turned by 53°, as in Madsen's method. That leaves any saddle. */
const [RETRY_RE, RETRY_IM] = [0.36, 0.48];
const MOST_RETRIES = 60;

/** Between these bounds, the roots that are in sight may be a cluster. */
const [FEWEST_CLUSTERED, MOST_CLUSTERED] = [1.4, 200];
/** Where f f″/f′² is smaller than this, f looks like one simple root. */
const LEAST_BEND = 0.25;
/** No stop rule counts an orbit as having reached a cluster from further away. */
const FARTHEST_CLUSTER = 1;

/** `modulus` is general enough to be slow, and this runs for each pixel. */
function length(x: number, y: number): number {
  const size = Math.abs(x) + Math.abs(y);
  return size && size * Math.sqrt((x / size) * (x / size) + (y / size) * (y / size));
}

/** How many roots lie close together, as it looks from the point last measured. */
const rootsInSight = ({ bendRe, bendIm }: Probe): number => bendRe[0] / (bendRe[0] * bendRe[0] + bendIm[0] * bendIm[0]);

/** Whether that point is beside several roots, or between them. */
export function isCrowded(probe: Probe): boolean {
  const [count, pull] = [rootsInSight(probe), length(probe.pullRe[0], probe.pullIm[0])];
  if (count > FEWEST_CLUSTERED) return count < MOST_CLUSTERED && count < FARTHEST_CLUSTER * pull;
  // The distance to the roots of the osculating parabola.
  const bend = length(probe.bendRe[0] - 1, probe.bendIm[0]);
  return bend > LEAST_BEND && Math.sqrt(2 / bend) < FARTHEST_CLUSTER * pull;
}

/** How many roots f turns about, as measured from one of them. The point last measured is at (x, y) from it. */
export const windingAbout = ({ pullRe, pullIm }: Probe, x: number, y: number): number => x * pullRe[0] - y * pullIm[0];

/**
 * One step downhill on |f| from the point last measured, no longer than `longest`, or null if none is found.
 * It goes half-way to a cluster, and so enters it from the side on which it began.
 */
export function stepDownhill(probe: Probe, { re, im }: Complex, longest: number): Complex | null {
  const height = (): number => length(probe.valueRe[0], probe.valueIm[0]);
  const before = height();
  const pull = length(probe.pullRe[0], probe.pullIm[0]);
  const step = Math.min(longest, Math.max(1, rootsInSight(probe) / 2 || 1) / pull);
  let [x, y] = pull > 0 ? [(-step * probe.pullRe[0]) / pull, (step * probe.pullIm[0]) / pull] : [step, 0];
  for (let retry = 0; retry < MOST_RETRIES; retry++) {
    probe.at(re + x, im + y);
    if (height() < before) return { re: re + x, im: im + y };
    [x, y] = [x * RETRY_RE - y * RETRY_IM, x * RETRY_IM + y * RETRY_RE];
  }
  return null;
}
