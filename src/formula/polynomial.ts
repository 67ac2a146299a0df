import { wholeExponent } from './evaluate.ts';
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
