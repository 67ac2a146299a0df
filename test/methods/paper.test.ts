import { describe, expect, test } from 'vitest';
import { computeField, solve, summarize, tabulateOrbit } from '../../src/index.ts';
import { sidiOrder } from '../../src/methods/sidi.ts';
import { apart, fixture } from '../support.ts';

const { orbits, grids } = fixture('published');
const KS = [1, 2, 3, 4, 5, 6, 7];
const numbers = ({ re, im }) => ({ re: Number(re), im: Number(im) });
const log10Of = (text) => Math.log10(Number(text.split('e')[0])) + Number(text.split('e')[1] ?? 0);
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

test('s_k is the positive root of s^(k+1) = 1 + s + … + s^k, within the bounds of the paper', () => {
  expect(KS.map((k) => sidiOrder(k).toFixed(3))).toEqual([
    '1.618',
    '1.839',
    '1.928',
    '1.966',
    '1.984',
    '1.992',
    '1.996',
  ]);
  for (let k = 2; k <= 16; k++) {
    const s = sidiOrder(k);
    expect(Array.from({ length: k + 1 }, (_, j) => s ** j).reduce((a, b) => a + b) / s ** (k + 1)).toBeCloseTo(1, 12);
    expect(s).toBeGreaterThan(2 - Math.E * 2 ** (-k - 1));
    expect(s).toBeLessThan(2 - 2 ** (-k - 1));
  }
});

describe.each(KS)('on z⁹ − 1 with k = %d', (k) => {
  const L = ((-1) ** (k + 1) * factorial(8)) / (factorial(k + 1) * factorial(8 - k));
  const run = () => tabulateOrbit({ formula: 'z^9-1', k, z0: '1.1+0.1i', z1: '1.05+0.03i', digits: 2500 });

  test('the ratio tends to L, the order to s_k, and |ε_n+1| / |ε_n|^s to |L|^((s−1)/k)', () => {
    const { rows, limit, order, root } = run();
    const last = rows.findLast((row) => row.ratio);
    expect(root).toEqual({ re: '1', im: '0' });
    expect(Number(limit.re) / L).toBeCloseTo(1, 14);
    expect(apart(numbers(last.ratio), { re: L, im: 0 }) / Math.abs(L)).toBeLessThan(1e-3);
    expect(Number(order)).toBe(sidiOrder(k));
    expect(Number(last.order)).toBeCloseTo(sidiOrder(k), 2);
    // The last limit is approached in a slow spiral of about k + 1 steps, so one turn of it is averaged.
    const turn = rows
      .slice(last.n - k, last.n + 1)
      .map(({ n, error }) => log10Of(rows[n + 1].error) - sidiOrder(k) * log10Of(error));
    const observed = turn.reduce((a, b) => a + b) / turn.length;
    expect(Math.abs(observed - ((sidiOrder(k) - 1) / k) * Math.log10(Math.abs(L)))).toBeLessThan(0.2);
  });
});

test.each(orbits)("the paper's table for $formula is reproduced", ({ formula, k, z0, z1, limit, rows }) => {
  const table = tabulateOrbit({ formula, k, z0, z1, digits: 80 });
  expect(apart(numbers(table.limit), { re: limit[0], im: limit[1] })).toBeLessThan(1e-7);
  for (const [n, ...printed] of rows) {
    const { error, ratio, order } = table.rows[n];
    for (const [j, want] of printed.entries())
      expect(Math.abs([error, ratio?.re, ratio?.im, order][j] / want - 1)).toBeLessThan(1e-3);
  }
});

test('the start that Example 2 states does not give its table', () => {
  const { rows } = tabulateOrbit({ formula: 'sin(iz)-cos z', z0: '1.5-1.3i', z1: '0.6-0.5i' });
  expect(Math.abs(rows[0].error - 0.6608)).toBeGreaterThan(0.1);
});

test.each(grids)("Newton's published grid for $formula is reproduced", ({ formula, meanIterations, failedPercent }) => {
  const summary = summarize(
    computeField({
      formula,
      method: 'newton',
      view: [-2, 2, -2, 2],
      size: 1000,
      grid: 'ends',
      stop: 'step',
      tol: 1e-14,
      maxIter: 50,
    }),
  );
  expect(Math.abs(summary.meanIterations - meanIterations)).toBeLessThan(0.1);
  expect(Math.abs(100 * (1 - summary.outcomes.converged / summary.pixels) - failedPercent)).toBeLessThan(0.6);
});

test('the degree rises through the start-up, so z_(k+1) is the last iterate that k shares with k + 1', () => {
  for (const k of [1, 2, 3, 4]) {
    const [own, next] = [k, k + 1].map((each) => solve({ formula: 'exp(z)-z^3', k: each, z0: '1+2i' }).iterates);
    expect(apart(own[k + 1], next[k + 1])).toBeLessThan(1e-13);
    expect(apart(own[k + 2], next[k + 2])).toBeGreaterThan(1e-5);
  }
});

test('k = 1 is the secant method', () => {
  const { iterates } = solve({ formula: 'z^2-2', method: 'secant', z0: 1, z1: 2 });
  for (const [n, exact] of [1, 2, 4 / 3, 7 / 5, 58 / 41].entries()) expect(iterates[n].re).toBeCloseTo(exact, 14);
});

test.each([
  ['brin', 4],
  ['steffensen', 2 - 1 / 3],
  ['z+0.01', 2.01],
  ['z+0.25*f(z)', 2.5],
])('from 2 on z² − 2, the start rule %s gives %d', (start, z1) => {
  expect(solve({ formula: 'z^2-2', start, z0: 2 }).iterates[1].re).toBeCloseTo(z1, 14);
});

test("all k from the degree up give one picture, whose later steps are Newton's", () => {
  const [three, ...higher] = [3, 4, 9, 16].map((k) => computeField({ formula: 'z^3-2z+2', k, size: 48 }));
  for (const field of higher) expect([field.root, field.iterations]).toEqual([three.root, three.iterations]);
  const { iterates } = solve({ formula: 'z^3-2z+2', k: 3, z0: '1+i' });
  expect(
    apart(iterates[4], solve({ formula: 'z^3-2z+2', method: 'newton', z0: iterates[3] }).iterates[1]),
  ).toBeLessThan(1e-14);
});

test('real starts on a real function never reach a root that is not real', () => {
  const { roots } = computeField({ formula: '(z^2+1)(z-2)', view: [-3, 3, -1, 1], size: [999, 1] });
  expect(roots).toMatchObject([{ re: 2, im: 0 }]);
});

test.each([
  ['newton', 2, 2],
  ['halley', 3, 3],
  ['steffensen', 2, 2],
  ['muller', 1.839, 1],
  ['secant', 1.618, 1],
])('%s shows order %d and its own constant, at %d evaluations a step', (method, order, cost) => {
  const scene = { formula: 'exp(z)-z-2', method, z0: '1.2+0.1i' };
  const { rows, limit } = tabulateOrbit({ ...scene, digits: 400 });
  const last = rows.findLast((row) => row.ratio);
  expect(Number(last.order)).toBeCloseTo(order, 2);
  expect(apart(numbers(last.ratio), numbers(limit))).toBeLessThan(1e-9);
  const { iterations, evaluations } = solve(scene);
  expect(evaluations).toBe(cost * iterations);
});

test('a Steffensen start and the residual rule each cost one more evaluation', () => {
  for (const extra of [{ start: 'steffensen' }, { stop: 'residual' }]) {
    const { iterations, evaluations } = solve({ z0: '1+i', ...extra });
    expect(evaluations).toBe(iterations + 1);
  }
});
