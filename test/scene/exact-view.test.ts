import { expect, test } from 'vitest';
import { explorationEntries, readExploration } from '../../src/app/state/exploration.ts';
import { readPlan } from '../../src/batch/plan.ts';
import { writeDecimal } from '../../src/numbers/big-decimal.ts';
import { toNumber } from '../../src/numbers/big-reals.ts';
import { exactGridOf, viewDepth } from '../../src/scene/exact-grid.ts';
import { gridOf } from '../../src/scene/grid.ts';
import { restoreRecipe, storeRecipe } from '../../src/scene/recipe.ts';
import { resolveScene } from '../../src/scene/resolve.ts';
import { readHash, writeHash } from '../../src/scene/text.ts';

const [RE, IM] = ['0.760057523060690926339313', '0.304974833660947733950535'];
const DEEP = { center: `${RE}-${IM}i`, span: '1e-20', size: '4x2' };
const EDGES = [
  '0.760057523060690926334313',
  '0.760057523060690926344313',
  '-0.304974833660947733953035',
  '-0.304974833660947733948035',
];
const deep = resolveScene(DEEP);

test('a centre and a span are read exactly, and the view is their rounding', () => {
  expect(deep).toMatchObject({ exactView: EDGES, view: EDGES.map(Number) });
  expect(resolveScene({ view: EDGES.join(), size: 4 })).toEqual(deep);
  expect(resolveScene({ center: '1+i', span: '2*10^-100' }).exactView.slice(0, 2)).toEqual([
    `0.${'9'.repeat(100)}`,
    `1.${'0'.repeat(99)}1`,
  ]);
});

test('an endless number keeps twenty digits more than a deep view shows', () => {
  const quarterPi = '0.78539816339744830961566084581987572104929234984378';
  const [least] = resolveScene({ view: 'pi/4,pi/4+1e-30,0,1e-30' }).exactView;
  expect(least).toBe(quarterPi);
});

test('an endless centre outlasts a zoom to 1e-100', () => {
  const first = resolveScene({ center: 'pi/4+i/3', span: 1e-10 });
  expect(resolveScene({ span: 1e-100 }, first)).toEqual(resolveScene({ center: 'pi/4+i/3', span: 1e-100 }));
});

test.each([
  [{ center: 0.1, span: 0.4 }, [-0.1, 0.3, -0.2, 0.2]],
  [{ view: '-pi/4,pi/4,0,1/3' }, [-Math.PI / 4, Math.PI / 4, 0, 1 / 3]],
  [{ span: '1/3' }, [-1 / 6, 1 / 6, -1 / 6, 1 / 6]],
  [{ span: 2, size: '300x100' }, [-1, 1, -1 / 3, 1 / 3]],
  [{ span: 1e-100 }, [-5e-101, 5e-101, -5e-101, 5e-101]],
])('%j needs no exact form', (input, view) => {
  expect(resolveScene(input)).toMatchObject({ view, exactView: null });
});

test('a scene given back keeps its exact view, until its view is replaced', () => {
  const printed = JSON.parse(JSON.stringify(deep));
  expect(resolveScene({ ...printed, k: 3 })).toEqual({ ...deep, k: 3 });
  expect(resolveScene({ ...printed, view: [0, 2, 0, 1] })).toMatchObject({ view: [0, 2, 0, 1], exactView: null });
  const nearby = resolveScene({ ...DEEP, span: '1e-25' });
  expect(nearby.view).toEqual(deep.view);
  expect(resolveScene({ ...printed, view: nearby.exactView })).toEqual(nearby);
  expect(resolveScene({ ...printed, span: '1e-25' })).toEqual(nearby);
});

test('a new span keeps the exact centre, through any shape and from a shallow view', () => {
  for (const first of [{ span: '1e-20/3', size: '7x3' }, { span: 1 }])
    expect(resolveScene({ span: '1e-20', size: '4x2' }, resolveScene({ ...DEEP, ...first }))).toEqual(deep);
});

test('addresses, PNGs and job files hold a deep view', () => {
  const address = writeHash(explorationEntries({ ...readExploration([]), scene: deep }));
  expect(readExploration(readHash(address)).scene).toEqual(deep);
  expect(restoreRecipe(storeRecipe({ scene: deep, figure: {} })).scene).toEqual(deep);
  const files = [
    `- {size: 4x2, center: [${RE}, -${IM}], span: 1e-20}`,
    `[{"size": 4, "view": [${EDGES}]}]`,
    JSON.stringify(deep),
    `defaults: ${JSON.stringify(resolveScene({ ...DEEP, span: '1e-40' }))}\nfigures:\n- span: 1e-20`,
  ];
  for (const text of files) expect(readPlan(Buffer.from(text)).jobs[0].recipe.scene, text).toEqual(deep);
});

test('an ordinary PNG names no option that the first release lacks', () => {
  expect(storeRecipe({ scene: resolveScene(), figure: {} })).not.toMatch(/exactView|maxBits/);
  const scene = resolveScene({ maxBits: 200 });
  expect(restoreRecipe(storeRecipe({ scene, figure: {} })).scene).toEqual(scene);
});

test('the exact grid has the true coordinates, and follows the float64 grid', () => {
  const { re, im } = exactGridOf(deep, 200);
  expect([re(0), re(-0.5), re(5.25), im(1)].map((x) => writeDecimal(x, 50))).toEqual([
    '0.760057523060690926335563',
    EDGES[0],
    '0.760057523060690926348688',
    '-0.304974833660947733951785',
  ]);
  expect(gridOf(deep).re(1)).toBe(Number(RE));
  for (const grid of ['centers', 'ends']) {
    const scene = resolveScene({ view: '-1,2e3,-0.7,0.7', size: '7x5', grid });
    const [exact, rounded] = [exactGridOf(scene, 80), gridOf(scene)];
    for (const axis of ['re', 'im'])
      for (const index of [-2, 0, 0.375, 2, 6])
        expect(toNumber(exact[axis](index))).toBeCloseTo(rounded[axis](index), 11);
    expect(toNumber(exact.im(2))).toBe(0);
  }
});

test('the depth counts the bits that all points of the view share', () => {
  expect(viewDepth(resolveScene())).toBeCloseTo(-1, 12);
  expect(viewDepth(deep)).toBeCloseTo(Math.log2(Number(RE) / 5e-21), 10);
  expect(viewDepth(resolveScene({ center: '1e100', span: 1e-300 }))).toBeCloseTo(400 * Math.log2(10), 9);
});
