import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explorationEntries, readExploration } from '../../src/app/state/exploration.ts';
import { readPlan } from '../../src/batch/plan.ts';
import { InputError } from '../../src/errors.ts';
import { pngHeader, textChunk } from '../../src/picture/png-format.ts';
import { findText } from '../../src/picture/png-text.ts';
import { RECIPE_KEYWORD, restoreRecipe } from '../../src/scene/recipe.ts';
import { readHash, writeHash } from '../../src/scene/text.ts';
import { damaged } from '../arbitraries.ts';
import { seeded } from '../support.ts';

const stored = (name) => readFileSync(`test/fixtures/stored/${name}`);
const openAddress = (hash) => readExploration(readHash(hash));
const openPng = (bytes) => restoreRecipe(findText(bytes, RECIPE_KEYWORD));
const pngWith = (text) => Buffer.concat([...pngHeader([1, 1]), textChunk(RECIPE_KEYWORD, text)]);
const ADDRESS = stored('address-1.txt').toString().trim();

/** What the address, the job file and the figure all describe. */
const SCENE = {
  formula: 'z^4-c',
  param: { c: '1+0.5i' },
  start: 'z+0.01',
  view: [-2, 2.5, -1.5, 1.5],
  exactView: null,
  maxBits: 4096,
  size: [240, 160],
  grid: 'ends',
  stop: 'step',
  tol: 1e-6,
  maxIter: 60,
  color: 'iterations',
  shade: 'bands',
  shadeRange: [3, 30],
  palette: '#ffffff,#004488',
  failureColor: '#ff0000',
  antialias: 2,
};
const FIGURE = {
  axes: true,
  title: 'Ångström',
  markers: false,
  legend: true,
  colorbar: false,
  orbit: ['1+i'],
  width: '4cm',
  fontSize: 6,
};
const COMPARE = {
  k: [1, 2],
  with: ['newton'],
  start: ['brin', 'z+c'],
  param: { c: '0.1' },
  boxSize: 4,
  columns: 3,
  difference: false,
  fewest: true,
  plot: false,
};

test('an address of format 1 opens whole', () => {
  expect(openAddress(ADDRESS)).toMatchObject({
    scene: SCENE,
    panes: [
      { method: 'sidi', k: 3, arithmetic: 'stable' },
      { method: 'muller', k: 2, arithmetic: 'textbook' },
    ],
    difference: [2, 1],
    z0: '0.5-i',
    digits: 40,
    axes: false,
    markers: false,
  });
});

test('what an address leaves out keeps its meaning', () => {
  expect(openAddress('#formula=z%5E5+1').scene).toEqual({
    ...{
      formula: 'z^5+1',
      param: {},
      method: 'sidi',
      k: 2,
      start: 'brin',
      view: [-3, 3, -3, 3],
      exactView: null,
      maxBits: 4096,
      size: [1024, 1024],
      grid: 'centers',
    },
    ...{
      stop: 'root',
      tol: 1e-8,
      maxIter: 100,
      arithmetic: 'stable',
      color: 'root',
      shade: 'smooth',
      shadeRange: null,
    },
    ...{ palette: 'jewel', failureColor: null, antialias: 1 },
  });
});

test('PNGs of format 1 open whole', () => {
  expect(openPng(stored('figure-1.png'))).toEqual({
    scene: { ...SCENE, method: 'sidi', k: 3, arithmetic: 'textbook' },
    figure: FIGURE,
  });
  expect(openPng(stored('sheet-1.png')).compare).toEqual(COMPARE);
});

test('a job file of format 1 opens whole', () => {
  const { folder, jobs } = readPlan(stored('jobs-1.yaml'));
  expect(folder).toBe('out');
  expect(jobs.map(({ files }) => files)).toEqual([
    { output: 'figure-1.png', data: 'figure-1.npz' },
    ...['zp2-c-k1-1', 'zp2-c-k1-i', 'zp2-c-k2-1', 'zp2-c-k2-i'].map((name) => ({ output: `sweep/${name}.svg` })),
    { output: 'sheet-1.png', table: 'sheet-1.tex' },
  ]);
  expect(jobs[0].recipe).toEqual(openPng(stored('figure-1.png')));
  expect(jobs[5].recipe).toEqual(openPng(stored('sheet-1.png')));
});

test('what comes from a later release is refused as such', () => {
  expect(() => openAddress('#v=2')).toThrow(/later release/);
  expect(() => openPng(pngWith('{"format":2}'))).toThrow(/later release/);
  expect(() => readPlan(Buffer.from('version: 2'))).toThrow(/later release/);
});

test('the limits hold for addresses and PNGs', () => {
  expect(() => openAddress('#max-iter=1e12')).toThrow(/^max-iter: /);
  expect(() => openAddress('#k=1-16')).toThrow(/6 panes/);
  expect(() => openPng(pngWith('{"format":1,"scene":{"size":[1e6,1e6]}}'))).toThrow(/^size: /);
});

test('an address holds a view to the last bit', () => {
  const edge = fc.double({ min: -1e9, max: 1e9, noNaN: true });
  const property = fc.property(
    fc.uniqueArray(edge, { minLength: 2, maxLength: 2, comparator: (a, b) => a === b }),
    (ends) => {
      const [least, most] = ends.map((end) => end + 0).sort((a, b) => a - b);
      const state = openAddress(ADDRESS);
      const moved = { ...state, scene: { ...state.scene, view: [least, most, -0.1, 1 / 3] } };
      expect(openAddress(writeHash(explorationEntries(moved)))).toEqual(moved);
    },
  );
  fc.assert(property, seeded(300));
});

const PIECES = [
  ...'&=%,#:-"\'[]{}*\n\t ',
  '%zz',
  'null',
  '1e999',
  '__proto__',
  'constructor',
  '&a ',
  '*a',
  '<<: ',
  '? ',
  '!!binary ',
  '---\n',
];

test.each([
  ['address', damaged([ADDRESS], PIECES), openAddress],
  ['job file', damaged([stored('jobs-1.yaml').toString()], PIECES), (text) => readPlan(Buffer.from(text))],
  [
    "PNG's scene",
    damaged(
      ['figure', 'sheet'].map((name) => findText(stored(`${name}-1.png`), RECIPE_KEYWORD)),
      PIECES,
    ),
    (text) => openPng(pngWith(text)),
  ],
  [
    'PNG',
    damaged([stored('figure-1.png').toString('latin1', 0, 700)], PIECES),
    (text) => openPng(Buffer.from(text, 'latin1')),
  ],
])('a damaged %s opens or is refused by name', (_, texts, open) => {
  let refused = 0;
  const property = fc.property(texts, (text) => {
    try {
      open(text);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      refused++;
    }
  });
  fc.assert(property, seeded(800));
  expect(refused).toBeGreaterThan(100);
});

test('any JSON in place of a value is taken or refused by name', () => {
  const recipe = JSON.parse(findText(stored('sheet-1.png'), RECIPE_KEYWORD));
  const places = Object.entries({ ...recipe, figure: FIGURE }).flatMap(([part, values]) =>
    Object.keys(values).map((key) => [part, key]),
  );
  const property = fc.property(fc.constantFrom(...places), fc.jsonValue({ maxDepth: 3 }), ([part, key], value) => {
    try {
      expect(
        openPng(pngWith(JSON.stringify({ ...recipe, [part]: { ...recipe[part], [key]: value } }))).scene.size,
      ).toHaveLength(2);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, seeded(1500));
});
