import { roundoff } from '../formula/equation.ts';
import type { Arithmetic } from '../numbers/arithmetic.ts';
import { type Context, correction, moveBy, type State } from './method.ts';
import { secantStep } from './secant-step.ts';
import { errorOfSum, relativeError, type Sample, sample, slopeBetween } from './slope.ts';

/** The next diagonal of Newton's table, f[z_n], f[z_n, z_{n−1}], …, from its first two entries and the one before. */
export function extendTable<C>(A: Arithmetic<C>, f: C, slope: C, previous: readonly C[], gaps: readonly C[]): C[] {
  const table = [f, slope];
  for (let j = 1; j < gaps.length; j++) table.push(A.div(A.sub(table[j], previous[j]), gaps[j]));
  return table;
}

/** A gap this small beside the last step has lost half its digits, and its two nodes are better taken as one. */
const coincident = <C>({ A, equation }: Context<C>): C => roundoff(A, (equation.bits + 3) / 2);

/**
 * `extendTable` for an orbit that may come back to an older node, as it does in a cycle or from a flat part of f.
 * The entry that would divide by that gap is then the same difference with z_n twice, which f′ starts off.
 */
function extendConfluent<C>(
  context: Context<C>,
  [f, derivative]: Sample<C>,
  slope: C,
  previous: readonly C[],
  gaps: readonly C[],
): C[] {
  const { A } = context;
  const table = [f, slope];
  const least = A.mul(coincident(context), A.size(gaps[0]));
  // f[z_n, z_n, z_{n−1}, …, z_{n−j}]. A third coincident node would need f″, but then hardly weighs in the slope.
  const doubled = [derivative];
  function doubledAt(j: number): C {
    doubled[j] ??= A.ifLess(A.size(gaps[j - 1]), least, A.of(0), A.div(A.sub(doubledAt(j - 1), table[j]), gaps[j - 1]));
    return doubled[j];
  }
  for (let j = 1; j < gaps.length; j++) {
    table.push(A.usuallyLess(least, A.size(gaps[j]), A.div(A.sub(table[j], previous[j]), gaps[j]), () => doubledAt(j)));
  }
  return table;
}

/** From this k on, the table can magnify rounding a billionfold with no one difference cancelling, so its errors are carried. */
const SHORTEST_BOUNDED = 5;

/** Bounds on the errors of the table's entries after f, and of the slope that they add up to. */
function tableErrors<C>(
  context: Context<C>,
  first: C,
  earlier: readonly C[],
  gaps: readonly C[],
): { errors: C[]; total: C } {
  const { A } = context;
  const sizes = gaps.map(A.size);
  const least = A.mul(coincident(context), sizes[0]);
  const errors = [first];
  for (let j = 1; j < gaps.length; j++)
    errors.push(A.div(A.add(errors[j - 1], earlier[j - 1]), A.add(sizes[j], least)));
  return { errors, total: errors.reduceRight((higher, error, j) => A.add(error, A.mul(higher, sizes[j]))) };
}

/** p′(z_n) = f[z_n, z_{n−1}] + f[z_n, z_{n−1}, z_{n−2}] g_1 + … */
export function interpolantSlope<C>(A: Arithmetic<C>, table: readonly C[], gaps: readonly C[]): C {
  return table.slice(1).reduceRight((higher, entry, j) => A.add(entry, A.mul(higher, gaps[j])));
}

export function textbookSidi<C>({ A, equation, k, firstGap }: Context<C>, { z, memory }: State<C>): State<C> {
  const f = equation.f(z);
  const { nodes, table: previous } = memory;
  if (!nodes || !previous) return moveBy(A, z, firstGap(z), { nodes: [z], table: [f] });
  const gaps = nodes.map((node) => A.sub(z, node));
  const table = extendTable(A, f, A.div(A.sub(f, previous[0]), gaps[0]), previous, gaps);
  const step = correction(A, f, interpolantSlope(A, table, gaps));
  return moveBy(A, z, step, { nodes: [z, ...nodes].slice(0, k), table: table.slice(0, k) });
}

/**
 * Newton's table for any function, in O(k) a step, with carried gaps.
 *
 * An outlier must not stand between two nodes that almost coincide. Time order sees to that, but for one
 * case: z_2 lands beside z_0 when z_1 is an outlier. So z_0 and z_1 change places there, and change back when z_0 leaves.
 */
export function tableSidi<C>(context: Context<C>, { z, memory }: State<C>): State<C> {
  const { A, k, firstGap } = context;
  const here = sample(context, z);
  const [f] = here;
  const { gaps, last, table: previous = [], nodes, swap, errors: earlier = [] } = memory;
  if (!gaps || !last) {
    const gap = firstGap(z);
    return moveBy(A, z, gap, { gaps: [gap], last: here, nodes: [z] });
  }
  const { value: slope, error, bound } = slopeBetween(context, here, last, gaps[0]);

  if (nodes) {
    const step = secantStep(A, { z, f }, { z: nodes[0], f: last[0] }, slope);
    const slopeError = relativeError(A, error, slope);
    const [fromNewer, fromOlder] = step.gaps;
    if (k === 1)
      return { z: step.z, gap: fromNewer, memory: { gaps: [fromNewer], last: here, nodes: [z] }, slopeError };
    const nearer = here.map((entry, j) => step.byNearer(entry, last[j]));
    const reordered = {
      gaps: [step.byNearer(fromNewer, fromOlder), step.byNearer(fromOlder, fromNewer)],
      last: nearer,
      table: [slope],
      errors: k < SHORTEST_BOUNDED ? undefined : [bound],
      swap: [step.byNearer(A.of(0), gaps[0])],
    };
    return { z: step.z, gap: fromNewer, memory: reordered, slopeError };
  }

  const table = extendConfluent(context, here, slope, [last[0], ...previous], gaps);
  const interpolated = interpolantSlope(A, table, gaps);
  const step = correction(A, f, interpolated);
  const next = [step, ...gaps.map((gap) => A.add(gap, step))];
  const full = gaps.length === k;
  if (full && swap) {
    const swapped = (then: C, otherwise: C): C => A.ifLess(A.of(0), A.size(swap[0]), then, otherwise);
    table[k - 1] = swapped(A.add(table[k - 1], A.mul(table[k], swap[0])), table[k - 1]);
    next[k - 1] = swapped(next[k], next[k - 1]);
  }
  const bounded = k < SHORTEST_BOUNDED ? undefined : tableErrors(context, bound, earlier.map(A.size), gaps);
  const total = A.add(bounded?.total ?? error, errorOfSum(context, slope, interpolated));
  const kept = {
    errors: bounded?.errors.slice(0, k - 1),
    gaps: next.slice(0, k),
    last: here,
    table: table.slice(1, k),
    swap: full ? undefined : swap,
  };
  return {
    ...moveBy(A, z, step, kept),
    slopeError: relativeError(A, total, interpolated),
  };
}
