import { expect, test } from 'vitest';
import { classifyTail } from '../../src/field/ending.ts';
import { stepsBeyondNoise } from '../../src/field/guess.ts';
import { OUTCOMES, solve, verify } from '../../src/index.ts';
import { STOP_RULES } from '../../src/methods/stop-rules.ts';

// From errors of 1e-8 and 1e-16, order 2 gives 1e-32, 1e-64 and 1e-128, and order 3 gives 1e-40 and 1e-112.
test.each([
  [2, 'root', 3],
  [3, 'root', 2],
  [2, 'step', 4],
])('at order %d the %s rule at 1e-100 is guessed to take %d steps more than float64 can', (order, stop, steps) => {
  const root = { multiplicity: 1, noiseRadius: 1e-15, logScale: 0 };
  expect(stepsBeyondNoise(STOP_RULES[stop], 1e-100, root, order, 1e-16, 1e-8)).toBe(steps);
});

// On z² − 2, w = (z − √2)/(z + √2) is squared by Newton's step and cubed by Halley's. The error is about 2√2 w.
test.each([
  ['newton', 2],
  ['halley', 3],
])("%s's counts for tolerances finer than float64 are those of the closed form", (method, order) => {
  const logError = (n) => Math.log10(2 * Math.SQRT2) + order ** n * Math.log10((3 - Math.SQRT2) / (3 + Math.SQRT2));
  for (const digits of [20, 40, 70, 140]) {
    const n = [...Array(20).keys()].find((each) => logError(each) < -digits);
    const count = (stop) => solve({ formula: 'z^2-2', method, z0: 3, tol: 10 ** -digits, stop }).iterations;
    // The step that is small enough is the one that leaves the iterate whose error is.
    expect([count('root'), count('residual'), count('step')], `1e-${digits}`).toEqual([n, n, n + 1]);
  }
});

test.each([
  ['a tolerance finer than float64', { formula: 'z^3-2', tol: 1e-30 }],
  ['the step rule at the last place of float64', { formula: 'z^5-z-1', k: 3, stop: 'step', tol: 2e-16 }],
  ['an expanded triple root', { formula: 'z^4-2z^3+2z-1' }],
  ['a multiple root whose rate is erratic', { formula: 'tan z-z', span: 1 }],
])('every count is exact with %s', (_, scene) => {
  const { agreed, converged, sameIterations } = verify({ ...scene, samples: 20 });
  expect(converged).toBeGreaterThan(15);
  expect([agreed, sameIterations]).toEqual([20, converged]);
});

test.each([
  [1e-8, 'cycle'],
  [1e-5, 'unfinished'],
])('an orbit that hops between two points and drifts by %d a step is called %s', (drift, outcome) => {
  const tail = Array.from({ length: 32 }, (_, n) => [(n % 2) + n * drift, 0]).flat();
  expect(OUTCOMES[classifyTail(tail)]).toBe(outcome);
});
