import { expect, test } from 'vitest';
import { Engine } from '../../src/field/engine.ts';
import { startAt } from '../../src/field/starts.ts';
import { resolveScene } from '../../src/scene/resolve.ts';

const engine = new Engine();

const fateOf = ({ root, roots, iterations, outcome, stepFraction }, j) =>
  [roots[root[j]]?.re, roots[root[j]]?.im, iterations[j], outcome[j], stepFraction[j]].join();

test.each([
  [1, 1],
  [1, 40],
  [33, 17],
  [513, 19],
  [600, 35],
  [8200, 1],
])('each pixel of a %d×%d tile has the fate of its own start', (width, height) => {
  const scene = resolveScene({
    formula: 'z^3-2z+2',
    method: 'newton',
    size: [width, height],
    view: [-2, 1.9, -1, 1.2],
  });
  const field = engine.solveTile(scene, { x: 0, y: 0, width, height });
  const alone = (j) => engine.solvePixels(scene, Float64Array.of(j % width, Math.floor(j / width)));
  const wrong = [...field.root.keys()].filter((j) => fateOf(field, j) !== fateOf(alone(j), 0));
  expect([field.root.length, wrong]).toEqual([width * height, []]);
});

test.each([1e-8, 1e-3, 0.05])('a start just within %d of a root has converged, from whichever side', (tol) => {
  // The roots are 1, 2 and i, and the factor turns f against the circle on which its bound is measured.
  for (const turn of [0, 0.1, 0.2, 0.3]) {
    const scene = resolveScene({ formula: `exp(${turn}i)(z-1)(z-2)(z-i)`, tol });
    const ring = (radius) =>
      Array.from({ length: 360 }, (_, j) => ({ re: 2 + radius * Math.cos(2 * j), im: radius * Math.sin(2 * j) })).map(
        (z0) => engine.solve(scene, startAt(scene, z0)).iterations[0],
      );
    expect(new Set(ring(0.999 * tol))).toEqual(new Set([0]));
    expect(ring(1.001 * tol)).not.toContain(0);
  }
});
