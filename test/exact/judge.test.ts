import { expect, test } from 'vitest';
import { checkFates } from '../../src/exact/check-points.ts';
import { Judge } from '../../src/exact/judge.ts';
import { OUTCOMES, resolveScene, tabulateOrbit, verify } from '../../src/index.ts';
import { bigArithmetic, toComplex } from '../../src/numbers/big.ts';
import { gridOf } from '../../src/scene/grid.ts';
import { apart, fixture, WILKINSON } from '../support.ts';

/** What the judge says of a picture that has this at one start. */
function check(input, start, outcome, root) {
  const fates = {
    root: [root ? 0 : -1],
    roots: root ? [root] : [],
    outcome: [OUTCOMES.indexOf(outcome)],
    iterations: [0],
  };
  return checkFates(resolveScene(input), [bigArithmetic(64).of(start.re, start.im)], fates)[0];
}

test.each([
  ['the right root', { re: 2, im: 0 }, true],
  ['the other root', { re: -2, im: 0 }, false],
  ['a root with six right digits', { re: 2.000001, im: 0 }, false],
  ['a point that is no root', { re: 1, im: 1 }, false],
])('a pixel drawn with %s is judged so', (_, root, agrees) => {
  for (const stop of ['root', 'residual', 'step'])
    expect(check({ formula: 'z^2-4', method: 'newton', stop }, { re: 3, im: 1 }, 'converged', root).agrees).toBe(
      agrees,
    );
});

test.each([
  ['cycle', { formula: 'z^3-2z+2' }, { re: 0.02, im: 0.01 }],
  ['diverged', { formula: '1/z' }, { re: 1 }],
  ['diverged', { formula: 'atan z' }, { re: 2 }],
  ['stalled', { formula: 'z^2-1' }, { re: 0 }],
  ['stalled', { formula: 'exp z', stop: 'residual' }, { re: 1 }],
  ['unfinished', { formula: 'z^2-4', maxIter: 20 }, { re: 1e9 }],
])('two failures agree only if both are %s: %j', (outcome, input, start) => {
  const accepted = OUTCOMES.slice(1).filter((drawn) => check({ method: 'newton', ...input }, start, drawn).agrees);
  expect(accepted).toEqual([outcome]);
});

test('what no precision settles is unjudged, whatever was drawn', () => {
  // z_1 is 2e11, so z_2 differs from z_0 only in its 10^11-th digit.
  const checks = OUTCOMES.slice(1).map((drawn) => check({ formula: 'exp(z)-2' }, { re: 26, im: 0.1 }, drawn));
  expect(checks.map(({ agrees, exact }) => [agrees, exact.outcome])).toEqual(checks.map(() => [false, 'unsettled']));
  expect(verify({ formula: 'exp(z)-2', center: 26, span: 0.1, samples: 3 })).toMatchObject({ agreed: 0, unjudged: 3 });
});

test.each(fixture('exact-range').filter(({ kind }) => kind === 'range'))(
  'the judge agrees with another program beyond float64: $name',
  ({ scene: input, size, roots, root, iterations }) => {
    const scene = resolveScene({ ...input, size: [size, size] });
    const [judge, grid, { of }] = [new Judge(scene), gridOf(scene), bigArithmetic(64)];
    const pixels = [...root.keys()].filter((pixel) => root[pixel] >= 0 && iterations[pixel] !== null);
    for (const pixel of [pixels[3], pixels[pixels.length >> 1]]) {
      const verdict = judge.verdict(of(grid.re(pixel % size), grid.im(Math.floor(pixel / size))), null);
      const [re, im] = roots[root[pixel]];
      expect([verdict.ending, verdict.iterations]).toEqual(['converged', iterations[pixel]]);
      expect(apart(toComplex(verdict.root.z), { re, im })).toBeLessThan(1e-12);
    }
  },
);

test('a return so close that both precisions round it onto z_0 is no undefined step', () => {
  const scene = resolveScene({ formula: 'z^40-1' });
  const verdict = new Judge(scene).verdict(bigArithmetic(64).of(-2.6279296875, 1.9716796875), null);
  expect([verdict.ending, verdict.iterations]).toEqual(['converged', 42]);
});

test("a picture that stops at float64's range, or at its digits, fails", () => {
  for (const scene of [{ formula: 'z^40-1' }, { formula: WILKINSON, method: 'newton', view: [9, 21, -1, 1] }]) {
    const { agreed, unjudged } = verify({ ...scene, arithmetic: 'textbook', samples: 10 });
    expect(agreed + unjudged).toBeLessThan(5);
  }
});

test('an orbit is tabulated through an outlier beyond float64, and to a root that float64 cannot see', () => {
  const { rows, outcome } = tabulateOrbit({ formula: 'z^40-1', z0: '2+0.7i', digits: 30 });
  expect([outcome, rows.filter(({ z }) => !z)]).toEqual(['converged', []]);
  // Beside an outlier the step is Newton's, which takes z to 39z/40.
  expect(rows[3].z.re).toMatch(/^1\.9(?:49999999|50000000)/);
  expect(tabulateOrbit({ formula: WILKINSON, method: 'newton', z0: '15.1+0.1i' })).toMatchObject({
    outcome: 'converged',
    root: { re: '15', im: '0' },
    multiplicity: 1,
  });
});
