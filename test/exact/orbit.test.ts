import { expect, test } from 'vitest';
import { tabulateOrbit } from '../../src/index.ts';

test('a root is right to 500 digits', () => {
  const { root } = tabulateOrbit({ formula: 'z^2-2', method: 'newton', z0: 1, digits: 500 });
  const scaled = BigInt(root.re.replace('.', '').padEnd(500, '0'));
  expect((scaled - 1n) ** 2n < 2n * 10n ** 998n && (scaled + 1n) ** 2n > 2n * 10n ** 998n).toBe(true);
});

test('decimals are read exactly', () => {
  const [row] = tabulateOrbit({ formula: 'z^2-c', param: { c: '0.3' }, z0: '0.1', steps: 0 }).rows;
  expect([row.z, row.f]).toEqual([
    { re: '0.1', im: '0' },
    { re: '-0.29', im: '0' },
  ]);
});

test.each([
  { formula: 'z^8-1', k: 5, z0: '3+0.1i' },
  { formula: 'z^3-8', z0: '2i', z1: '-2+2i' },
  { formula: 'z^3-3z+2', z0: '2+i', maxIter: 200 },
])('on $formula every entry that is shown is right, and the rest are blank', (scene) => {
  const [rough, fine] = [20, 200].map((digits) => tabulateOrbit({ ...scene, digits }));
  expect(rough.rows.at(-1)).toMatchObject({ error: null, ratio: null, order: null });
  expect(Number(rough.rows.at(-2).error)).toBeLessThan(1e-10);
  for (const row of rough.rows) {
    for (const pick of [(each) => each.z.re, (each) => each.error, (each) => each.ratio?.re, (each) => each.order]) {
      if (pick(row))
        expect(Math.abs(pick(row) - pick(fine.rows[row.n]))).toBeLessThanOrEqual(1e-3 * Math.abs(pick(row)));
    }
  }
});

test('an order estimate that divides by zero is blank', () => {
  // Both starts are equally far from the root.
  expect(tabulateOrbit({ formula: 'z^3-8', z0: '2i', z1: '-2+2i' }).rows[1].order).toBeNull();
});

test("a degree of at most k shows Newton's order and f''/(2f')", () => {
  const { order, limit, rows, notes } = tabulateOrbit({ formula: 'z^3-8', k: 3, z0: '2.2+0.1i', z1: 2.1 });
  expect([order, limit]).toEqual(['2', { re: '0.5', im: '0' }]);
  expect(Number(rows.findLast((row) => row.ratio).ratio.re)).toBeCloseTo(0.5, 8);
  expect(notes.join()).toContain("Newton's");
});

test('at a multiple root it says that the theorem does not apply', () => {
  const table = tabulateOrbit({ formula: 'z^4-2z^2+1', z0: '1.2+0.1i' });
  expect(table).toMatchObject({
    outcome: 'converged',
    root: { re: '1', im: '0' },
    multiplicity: 2,
    order: null,
    limit: null,
  });
  expect(table.notes.join()).toContain('does not apply');
});

test('roots that float64 takes for one are told apart', () => {
  const table = tabulateOrbit({ formula: 'z^2-2.0000000001z+1.0000000001', method: 'newton', z0: 2, digits: 30 });
  expect(table).toMatchObject({ root: { re: '1.0000000001', im: '0' }, multiplicity: 1 });
});

test('for real starts it says why no complex root is reached', () => {
  const { outcome, notes } = tabulateOrbit({ formula: 'z^4+1', z0: 0.5 });
  expect(outcome).not.toBe('converged');
  expect(notes.join()).toContain('no complex root');
});

test.each([
  ['cycle', { formula: 'z^3-2z+2', method: 'newton', z0: 0 }],
  ['diverged', { formula: '1/z', method: 'newton', z0: 1 }],
  ['diverged', { formula: '1/z-1', z0: 0 }],
  ['stalled', { formula: 'z^3-1', z0: 2, z1: 2 }],
  ['converged', { formula: 'z^3-1', z0: 1 }],
  ['converged', { formula: 'sin z', z0: '0.3+0.1i' }],
])('an orbit may end as %s', (outcome, scene) => {
  expect(tabulateOrbit(scene).outcome).toBe(outcome);
});

test('real starts reach neither of two complex roots that float64 takes for one real root', () => {
  const scene = { formula: 'z^2-2z+1+1e-14', z1: 3 };
  expect(tabulateOrbit({ ...scene, z0: 2 })).toMatchObject({ outcome: 'unfinished', root: null });
  expect(Math.abs(Number(tabulateOrbit({ ...scene, z0: '2+i' }).root.im))).toBe(1e-7);
});

test('a root at a branch point is exact, and the theorem does not apply to it', () => {
  const { root, limit, notes } = tabulateOrbit({ formula: '(z^2-2)^1.5', z0: '2+0.1i' });
  expect(root.re).toMatch(/^1\.41421356237309504880168872420969807856967/);
  expect([limit, notes.join()]).toEqual([null, expect.stringContaining('does not apply')]);
});
