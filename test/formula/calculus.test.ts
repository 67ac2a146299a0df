import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bindEquation } from '../../src/formula/equation.ts';
import { FUNCTIONS } from '../../src/formula/functions.ts';
import { typeset } from '../../src/formula/notation.ts';
import { parseFormula } from '../../src/formula/parse.ts';
import { polynomialDegree } from '../../src/formula/polynomial.ts';
import { bigArithmetic, octavesOf, toComplex } from '../../src/numbers/big.ts';
import { float64 } from '../../src/numbers/float64.ts';
import { latex } from '../../src/report/latex.ts';
import { formulas, polynomials } from '../arbitraries.ts';
import { apart, seeded } from '../support.ts';

const A = bigArithmetic(400);
const bound = (text, arithmetic = A) => bindEquation(arithmetic, parseFormula(text).tree, {});

test.each([...Object.keys(FUNCTIONS).map((name) => `${name}(z)`), 'z^z', '2^z/z^3', 'z^(4+3i)'])(
  'the derivatives of %s match differences at high precision',
  (text) => {
    const { f, taylor } = bound(text);
    const h = A.of(2 ** -80);
    // Off the axes, and along the real one, where the cuts are.
    for (const z of [A.of(0.7, -0.4), A.of(-1.6, 0.9), A.of(-2.5), A.of(0.4), A.of(2.5)]) {
      const [ahead, behind] = [f(A.add(z, h)), f(A.sub(z, h))];
      const [value, first, halfSecond] = taylor(z, 2);
      expect(octavesOf(A.sub(first, A.div(A.sub(ahead, behind), A.add(h, h))))).toBeLessThan(-130);
      expect(
        octavesOf(A.sub(halfSecond, A.div(A.sub(A.add(ahead, behind), A.add(value, value)), A.mul(h, A.add(h, h))))),
      ).toBeLessThan(-130);
    }
  },
);

test.each([
  ['(z-1)^3(z+1)/2', 4],
  ['sin(1)z^2+c', 2],
  ['(z^1000+1)^1000', 1e6],
  ['z^(1+1)', 2],
  ['z^7-1/z', null],
  ['z^2.5', null],
  ['z^c', null],
  ['sin z', null],
])('the degree of %s is %s', (text, degree) => {
  expect(polynomialDegree(parseFormula(text).tree)).toBe(degree);
});

test("a polynomial's divided difference equals that of its values", () => {
  const nodes = [A.of(0.3, 1), A.of(-2, 0.5), A.of(1.5, -1), A.of(0.25, 0)];
  const property = fc.property(polynomials, (text) => {
    const { f, dividedDifference } = bound(text);
    const byValues = (list) =>
      list.length === 1
        ? f(list[0])
        : A.div(A.sub(byValues(list.slice(1)), byValues(list.slice(0, -1))), A.sub(list.at(-1), list[0]));
    expect(octavesOf(A.sub(dividedDifference(nodes), byValues(nodes)))).toBeLessThan(-350);
  });
  fc.assert(property, seeded(50));
});

test('the noise estimate covers the true error of float64', () => {
  const coordinate = fc.integer({ min: 1, max: 3000 }).map((n) => n / 1001);
  const property = fc.property(fc.oneof(polynomials, formulas), coordinate, coordinate, (text, re, im) => {
    const rough = bound(text, float64);
    expect(apart(rough.f({ re, im }), toComplex(bound(text).f(A.of(re, im))))).toBeLessThan(
      4 * rough.noise({ re, im }).re,
    );
  });
  fc.assert(property, seeded(300));
});

test.each([
  ['2z^3-(z+1)/z', String.raw`2z^{3} - \frac{z + 1}{z}`],
  ['z*2*(z-1)*-z', String.raw`z \cdot 2(z - 1)(-z)`],
  ['1.5e-3 z asin(z)+sqrt(λ)', String.raw`1.5 \times 10^{-3}z\,\mathrm{arcsin}(z) + \sqrt{{\lambda}}`],
  ['(1/z)^2-(-z)', String.raw`\left(\frac{1}{z}\right)^{2} - (-z)`],
  ['z*(2z)', 'z(2z)'],
])('%s is typeset as %s', (text, expected) => {
  expect(typeset(latex, parseFormula(text).tree)).toBe(expected);
});
