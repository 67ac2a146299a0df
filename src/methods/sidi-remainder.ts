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
  const { nodes, values, olderGaps = [] } = memory;
  if (!nodes) return moveBy(A, z, firstGap(z), { nodes: [z], values: [f] });

  const gaps = [gap, ...olderGaps];
  // −p′, so that no sign is left to change after the division.
  const descent =
    nodes.length >= degree
      ? A.neg(derivative)
      : A.sub(gaps.reduce(A.mul, equation.dividedDifference([z, z, ...nodes])), derivative);
  const kept = [z, ...nodes].slice(0, k);

  if (values) {
    const step = secantStep(A, { z, f }, { z: nodes[0], f: values[0] }, A.neg(descent));
    const rest = k === 1 ? { values: [f] } : { olderGaps: [step.gaps[1]] };
    return { z: step.z, gap: step.gaps[0], memory: { nodes: kept, ...rest } };
  }
  const step = A.div(f, descent);
  return moveBy(A, z, step, { nodes: kept, olderGaps: gaps.slice(0, k - 1).map((older) => A.add(older, step)) });
}
