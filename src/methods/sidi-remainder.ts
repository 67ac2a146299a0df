import { type Context, moveBy, type State } from './method.ts';
import { secantStep } from './secant-step.ts';

/**
 * For a polynomial, the interpolation error gives the slope with no difference of values and one division a step:
 *
 *     p′(z_n) = f′(z_n) − f[z_n, z_n, z_{n−1}, …, z_{n−m}] · g_1 ⋯ g_m,    g_j = z_n − z_{n−j}
 *
 * The gaps g_j are carried, never recovered by subtraction. The last term vanishes once m reaches the degree.
 */
export function remainderSidi<C>(context: Context<C>, { z, gap, memory }: State<C>, degree: number): State<C> {
  const { A, equation, firstGap } = context;
  const k = Math.min(context.k, degree);
  const [f, derivative] = equation.taylor(z, 1);
  const { previous, olderGaps } = memory;
  if (!previous && !olderGaps) return moveBy(A, z, firstGap(z), { previous: [z, f] });

  const gaps = [gap, ...(olderGaps ?? [])];
  // A node found from its gap is as accurate as the product of gaps that it is multiplied by.
  const nodes = previous ? [previous[0]] : gaps.map((each) => A.sub(z, each));
  // −p′, so that no sign is left to change after the division.
  const descent =
    gaps.length >= degree
      ? A.neg(derivative)
      : A.sub(gaps.reduce(A.mul, equation.dividedDifference([z, z, ...nodes])), derivative);

  if (previous) {
    const step = secantStep(A, { z, f }, { z: previous[0], f: previous[1] }, A.neg(descent));
    return { z: step.z, gap: step.gaps[0], memory: k === 1 ? { previous: [z, f] } : { olderGaps: [step.gaps[1]] } };
  }
  const step = A.div(f, descent);
  return moveBy(A, z, step, { olderGaps: gaps.slice(0, k - 1).map((older) => A.add(older, step)) });
}
