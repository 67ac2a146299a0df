import { expect, test } from 'vitest';
import { jobsAtOnce } from '../../src/batch/concurrency.ts';
import { decodeText } from '../../src/batch/decode.ts';
import { readPlan } from '../../src/batch/plan.ts';
import { workspace } from '../support.ts';

const jobsOf = (text) => readPlan(Buffer.from(text)).jobs;
const recipesOf = (text) => jobsOf(text).map(({ recipe }) => recipe);

test.each(['null', '~', 'Null', 'NULL'])('%s is no value, and takes back a default', (word) => {
  const defaults = 'defaults: { title: T, tol: 1e-3, k: 1-3, param: { c: [1, 2] } }';
  const job = ['title', 'tol', 'k', 'param', 'output', 'sweep'].map((key) => `${key}: ${word}`).join(', ');
  expect(recipesOf(`folder: ${word}\ncomparisons: ${word}\n${defaults}\nfigures: [{ ${job} }]`)).toEqual(
    recipesOf('- {}'),
  );
  expect(readPlan(Buffer.from(`folder: ${word}\nfigures: [{}]`)).folder).toBeUndefined();
});

test('null is text in quotes, a default in a sweep, and no value for a parameter', () => {
  const titles = recipesOf(`- sweep: { title: ["null", '~', !!str null, null] }`).map(({ figure }) => figure.title);
  expect(titles).toEqual(['null', '~', 'null', undefined]);
  expect(() => jobsOf('- { formula: z-c, param: { c: null } }')).toThrow(/c: .*null.* is not valid/);
});

test.each([
  [[]],
  [['-f', 'z^3-c', '--param', 'c=1+2i', '--view', '-1,2,0,1', '--palette', '#123456,#abcdef', '--shade-range', '2,9']],
  [['--method', 'newton', '--failure-color', '#ff0000', '--tol', '1e-12']],
])('the scene that --json prints is a job: %j', (args) => {
  const { scene } = workspace().json('stats', '--size', 12, ...args);
  for (const file of [
    scene,
    [scene],
    { figures: [scene] },
    { defaults: scene, figures: [{}] },
    { comparisons: [scene] },
  ])
    expect(recipesOf(JSON.stringify(file, null, 2)).map((recipe) => recipe.scene)).toEqual([scene]);
});

test('Windows-1252 keeps its dashes and quotation marks', () => {
  const bytes = Uint8Array.of(0x80, 0x85, 0x8a, 0x91, 0x92, 0x93, 0x94, 0x96, 0x97, 0x9c, 0x9f, 0xe9);
  expect(decodeText(bytes).text).toBe('€…Š‘’“”–—œŸé');
});

test('a stray byte spoils no other letter of a UTF-8 file', () => {
  const bytes = Buffer.concat([Buffer.from('Müller ζ caf'), Uint8Array.of(0xe9), Buffer.from(' – 𝑧')]);
  expect(decodeText(bytes)).toEqual({ text: 'Müller ζ café – 𝑧', warning: expect.stringContaining('not UTF-8') });
  // In Windows-1252, É and a closing quotation mark happen to be valid UTF-8.
  expect(decodeText(Uint8Array.of(0x93, 0xc9, 0x94)).text).toBe('“É”');
});

test('the jobs held at once are bounded by their pixels, whatever the threads', () => {
  const atOnce = (settings, threads) => jobsAtOnce(jobsOf(`- { sweep: { max-iter: 1-100 }, ${settings} }`), threads);
  expect([atOnce('size: 100', 2), atOnce('size: 100', 64), atOnce('size: 4096', 64)]).toEqual([3, 65, 2]);
  expect(atOnce('width: 10in, dpi: 800', 64)).toBe(1);
});
