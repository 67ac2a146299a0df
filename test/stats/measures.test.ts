import { expect, test } from 'vitest';
import { samplePixels, wilsonInterval } from '../../src/exact/verify.ts';
import { computeField, resolveScene, summarize, verify } from '../../src/index.ts';
import { complexityOf } from '../../src/stats/complexity.ts';

const basins = (side, label) => ({
  width: side,
  height: side,
  root: new Int32Array(side * side).map((_, at) => label(at % side, Math.floor(at / side))),
});

test.each([
  ['one basin', () => 0, 0, 0],
  ['a chequerboard', (x, y) => (x + y) % 2, Math.LN2, Math.LN2],
  ['four basins mixed evenly', (x) => (x % 4) - 1, Math.log(4), Math.log(4)],
  [
    'a straight edge a quarter through its boxes',
    (x) => Number(x > 32),
    (Math.log(4) - 0.75 * Math.log(3)) / 16,
    Math.log(4) - 0.75 * Math.log(3),
  ],
])('the entropies of %s are known', (_, label, basinEntropy, boundaryEntropy) => {
  expect(complexityOf(basins(64, label), 4)).toMatchObject({
    basinEntropy: expect.closeTo(basinEntropy, 12),
    boundaryEntropy: expect.closeTo(boundaryEntropy, 12),
  });
});

test('a line has dimension 1, a chequerboard 2, and no boundary none', () => {
  const dimension = (label) => complexityOf(basins(513, label), 5).boundaryDimension;
  expect(dimension((x) => Number(x > 100))).toBeCloseTo(1, 12);
  expect(dimension((x, y) => (x + y) % 2)).toBeCloseTo(2, 12);
  expect(dimension(() => 0)).toBeNull();
});

test("the boundary of Newton's method on z³ − 1 has the published dimension, 1.42", () => {
  const { boundaryDimension } = complexityOf(
    computeField({ formula: 'z^3-1', method: 'newton', view: [-1, 1, -1, 1] }),
    5,
  );
  expect(Math.abs(boundaryDimension - 1.42)).toBeLessThan(0.03);
});

test('the statistics are those of the pixels', () => {
  const field = computeField({ formula: 'z^3-2z+2', method: 'newton', size: 300 });
  const counts = [...field.iterations].filter((_, pixel) => field.root[pixel] >= 0);
  const total = counts.reduce((a, b) => a + b);
  const summary = summarize(field);
  expect(summary).toMatchObject({
    outcomes: { converged: counts.length, cycle: field.outcome.filter((outcome) => outcome === 1).length },
    meanIterations: total / counts.length,
    meanIterationsAll: (total + 100 * (90_000 - counts.length)) / 90_000,
    meanEvaluations: (2 * total) / counts.length,
  });
  expect(summary.outcomes.cycle).toBeGreaterThan(0);
  expect(summary.roots.map(({ pixels }) => pixels)).toEqual(
    [0, 1, 2].map((place) => field.root.filter((own) => own === place).length),
  );
});

test("Wilson's interval has its textbook values", () => {
  expect(wilsonInterval(81, 263)).toEqual([expect.closeTo(0.2553, 4), expect.closeTo(0.3662, 4)]);
  expect(wilsonInterval(0, 20)).toEqual([0, expect.closeTo(0.1611, 4)]);
});

test('a sample is of distinct pixels, and follows its seed', () => {
  const scene = resolveScene({ size: 10 });
  expect(new Set(samplePixels(scene, 500, 1).map((point) => JSON.stringify(point))).size).toBe(100);
  expect(samplePixels(scene, 30, 1)).toEqual(samplePixels(scene, 30, 1));
  expect(samplePixels(scene, 30, 1)).not.toEqual(samplePixels(scene, 30, 2));
});

test('verify tells the two arithmetics apart, and lists the points that differ', () => {
  const [stable, textbook] = ['stable', 'textbook'].map((arithmetic) => verify({ formula: 'z^8-1', k: 5, arithmetic }));
  expect(stable.agreement).toBeGreaterThanOrEqual(0.995);
  expect(textbook.interval[0]).toBeLessThan(0.21);
  expect(textbook.interval[1]).toBeGreaterThan(0.21);
  expect(textbook.differences).toHaveLength(200 - textbook.agreed);
});
