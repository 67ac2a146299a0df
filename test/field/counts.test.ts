import { expect, test } from 'vitest';
import { classifyTail } from '../../src/field/ending.ts';
import { stepsBeyondNoise } from '../../src/field/stopping.ts';
import { OUTCOMES, verify } from '../../src/index.ts';

// From errors of 1e-8 and 1e-16, order 2 gives 1e-32, 1e-64 and 1e-128, and order 3 gives 1e-40 and 1e-112.
test.each([
  [2, 'root', 3],
  [3, 'root', 2],
  [2, 'step', 4],
])('at order %d the %s rule at 1e-100 takes %d steps more than float64 can', (order, stop, steps) => {
  const root = { multiplicity: 1, noiseRadius: 1e-15, logScale: 0 };
  expect(stepsBeyondNoise({ stop, tol: 1e-100 }, root, order, 1e-16, 1e-8)).toBe(steps);
});

test("Sidi's roots are right for a tolerance finer than float64, and about half of its counts", () => {
  const { differences, sameIterations } = verify({ formula: 'z^3-2', tol: 1e-30, samples: 40 });
  expect(differences).toEqual([]);
  expect(sameIterations).toBeGreaterThanOrEqual(20);
});

test.each([
  [1e-8, 'cycle'],
  [1e-5, 'unfinished'],
])('an orbit that hops between two points and drifts by %d a step is called %s', (drift, outcome) => {
  const tail = Array.from({ length: 32 }, (_, n) => [(n % 2) + n * drift, 0]).flat();
  expect(OUTCOMES[classifyTail(tail)]).toBe(outcome);
});
