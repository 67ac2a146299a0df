import type { Algebra } from '../numbers/arithmetic.ts';
import { type Bindings, evaluate, wholeExponent } from './evaluate.ts';
import { children, type Expression } from './tree.ts';

const degrees = new WeakMap<Expression, number | null>();

/** The degree in z as typed (z³ − z³ has 3), factored or expanded; null for any other function. */
export function polynomialDegree(node: Expression): number | null {
  let degree = degrees.get(node);
  if (degree === undefined) {
    degree = degreeFromChildren(node);
    degrees.set(node, degree);
  }
  return degree;
}

function degreeFromChildren(node: Expression): number | null {
  if (node.kind === 'variable') return 1;
  const [left = 0, right = 0] = children(node).map(polynomialDegree);
  if (left === null || right === null) return null;
  if (left + right === 0 || node.kind === 'negate') return left;
  if (node.kind !== 'binary') return null;
  if (node.operator === '+' || node.operator === '-') return Math.max(left, right);
  if (node.operator === '*') return left + right;
  if (node.operator === '/') return right === 0 ? left : null;
  const n = wholeExponent(node.right);
  return n !== null && n >= 0 ? left * n : null;
}

/**
 * The divided difference f[x_0, …, x_m] of a polynomial, with no difference of values, so nodes may coincide.
 *
 * A row holds u[x_0], u[x_0, x_1], … for some u. By Leibniz's rule, multiplying u by a linear factor ℓ turns entry j
 * into ℓ(x_j) · row[j] + ℓ′ · row[j − 1]. That costs the same as synthetic division, but follows the formula as typed:
 * the expanded coefficients of (z − 1)^6 or (z − 1000)(z − 1001) would cancel near the roots.
 */
export function dividedDifference<C>(
  A: Algebra<C>,
  polynomial: Expression,
  param: Bindings<C>['param'],
  nodes: readonly C[],
): C {
  type Row = readonly C[];
  const at = (node: Expression, z?: C): C => evaluate(A, node, { z, param });
  const timesZ = new Map<Row, Row>();

  function timesLinear(node: Expression, row: Row, slope: C): Row {
    return row.map((entry, j) => {
      const own = A.mul(at(node, nodes[j]), entry);
      return j === 0 ? own : A.add(own, A.mul(slope, row[j - 1]));
    });
  }

  function times(node: Expression, row: Row): Row {
    if (polynomialDegree(node) === 0) {
      const constant = at(node, nodes[0]);
      return row.map((entry) => A.mul(constant, entry));
    }
    if (node.kind === 'negate') return times(node.operand, row).map(A.neg);
    if (node.kind !== 'binary') {
      // Remembered, so that the terms of an expanded polynomial share their powers of z.
      const product = timesZ.get(row) ?? timesLinear(node, row, A.of(1));
      timesZ.set(row, product);
      return product;
    }
    const { operator, left, right } = node;
    if (operator === '^') {
      return Array.from({ length: wholeExponent(right) ?? 0 }).reduce<Row>((power) => times(left, power), row);
    }
    if (operator === '/') return times(left, row).map((entry) => A.div(entry, at(right, nodes[0])));
    if (operator === '*') {
      return polynomialDegree(right) === 0 ? times(right, times(left, row)) : times(left, times(right, row));
    }
    if (left.kind === 'variable' && polynomialDegree(right) === 0) return timesLinear(node, row, A.of(1));
    const [first, second] = [times(left, row), times(right, row)];
    return first.map((entry, j) => (operator === '+' ? A.add : A.sub)(entry, second[j]));
  }

  const one = nodes.map((_, j) => A.of(j === 0 ? 1 : 0));
  return times(polynomial, one)[nodes.length - 1];
}
