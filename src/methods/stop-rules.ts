import type { Complex } from '../numbers/arithmetic.ts';
import { wholeNear } from '../numbers/double-series.ts';
import type { Doubles } from '../numbers/reals.ts';

/** The three things that a rule may watch at z_n: z_n − α, f(z_n) and z_n − z_{n−1}. */
export type Measure = 'error' | 'residual' | 'step';

/** A rule holds at the first n where its measure is within the tolerance. */
export interface StopRule {
  readonly measure: Measure;
  /** Whether it holds at the tolerance itself. */
  readonly inclusive: boolean;
  /** Values of f that the test needs, beyond those of the steps. */
  readonly evaluations: number;
  readonly label: string;
  /** The measure, as text and as LaTeX. */
  readonly text: string;
  readonly latex: string;
}

export const STOP_RULES = {
  root: {
    measure: 'error',
    inclusive: false,
    evaluations: 0,
    label: 'distance to the root',
    text: '|z_n - root|',
    latex: '|z_n - \\alpha|',
  },
  residual: {
    measure: 'residual',
    inclusive: false,
    evaluations: 1,
    label: 'residual |f|',
    text: '|f(z_n)|',
    latex: '|f(z_n)|',
  },
  step: {
    measure: 'step',
    inclusive: true,
    evaluations: 0,
    label: 'step length',
    text: '|z_n - z_(n-1)|',
    latex: '|z_n - z_{n-1}|',
  },
} as const satisfies Record<string, StopRule>;

export type StopRuleName = keyof typeof STOP_RULES;

export const STOP_RULE_NAMES = Object.keys(STOP_RULES) as readonly StopRuleName[];

/** The rule holds where the square of its measure is below this. */
export const squaredLimit = ({ inclusive }: StopRule, tol: number): number =>
  tol * tol * (inclusive ? 1 + Number.EPSILON : 1);

/** What a rule needs to know of an orbit at z_n. */
export interface Observation<R> {
  readonly z: Complex<R>;
  readonly f: Complex<R>;
  readonly gap: Complex<R>;
  /** |re| + |im| of the residual or the step at n − 1. */
  readonly earlier: R;
}

/** Squares of the distance to a root, and of the rule's measure at n and at n − 1. */
export function squaredMeasures<R>(
  { add, sub, mul }: Doubles<R>,
  { measure }: StopRule,
  { z, f, gap, earlier }: Observation<R>,
  root: Complex<R>,
): { error: R; now: R; before: R } {
  const norm = (x: R, y: R): R => add(mul(x, x), mul(y, y));
  const [x, y] = [sub(z.re, root.re), sub(z.im, root.im)];
  const error = norm(x, y);
  if (measure === 'error') return { error, now: error, before: norm(sub(x, gap.re), sub(y, gap.im)) };
  const watched = measure === 'step' ? gap : f;
  return { error, now: norm(watched.re, watched.im), before: mul(earlier, earlier) };
}

/** The part of the last step, in 256ths, that took the measure beyond the tolerance. All three are squares. */
export function stepFraction<R>(real: Doubles<R>, before: R, now: R, limit: R): R {
  const { of, add, sub, mul, div, min, max, roughLog } = real;
  // A measure that rounds to zero would make the last step look endless, so none counts as smaller than this.
  const least = mul(limit, min(of(1), mul(limit, limit)));
  const [goal, reached] = [roughLog(limit), roughLog(min(limit, max(now, least)))];
  const whole = add(sub(max(roughLog(before), goal), reached), of(1));
  return wholeNear(real, div(mul(sub(goal, reached), of(255)), whole));
}
