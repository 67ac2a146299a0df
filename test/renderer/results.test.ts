import { readFileSync } from 'node:fs';
import { colorField, computeField, InputError, summarize, verify } from 'sidi-basins';
import { createRenderer } from 'sidi-basins/renderer';
import { afterAll, expect, test } from 'vitest';
import { workspace } from '../support.ts';

const renderer = createRenderer({ threads: 2 });
afterAll(() => renderer.close());

const FONT = 'node_modules/@expo-google-fonts/stix-two-text/700Bold/STIXTwoText_700Bold.ttf';
const flagsOf = (input) =>
  Object.entries(input).flatMap(([name, value]) => (value === true ? [`--${name}`] : [`--${name}`, value]));
const untimed = ({ rows, ...rest }) => ({ ...rest, rows: rows.map((row) => ({ ...row, seconds: 0 })) });

test.each([
  ['png', { formula: 'z^4-1', width: '2in', dpi: 50, antialias: 2 }],
  ['png', { size: '1100x1000', 'max-iter': 20 }],
  ['png', { formula: 'z^5-1', k: 3, size: 90, axes: true, orbit: '1+i' }],
  ['svg', { size: 60 }],
  ['pdf', { axes: true, title: 'Mine', width: '6cm', dpi: 60, 'font-size': 7 }],
])("a %s of %j is the command's file, whole or in pieces", async (format, input) => {
  const { ok, path } = workspace();
  ok('render', ...flagsOf(input), '-o', `a.${format}`);
  const [file, bytes, pieces] = [readFileSync(path(`a.${format}`)), await renderer.render(input, { format }), []];
  for await (const piece of renderer.stream(input, { format })) pieces.push(piece);
  expect([bytes.constructor, bytes.buffer.byteLength]).toEqual([Uint8Array, file.length]);
  expect([file.equals(bytes), file.equals(Buffer.concat(pieces))]).toEqual([true, true]);
});

test('a font is given as bytes, which the caller keeps and may change', async () => {
  const { ok, path } = workspace();
  const input = { size: 60, title: 'Bold words' };
  for (const name of ['a.png', 'a.pdf'])
    ok('render', ...flagsOf(input), '--font', `${process.cwd()}/${FONT}`, '-o', name);
  const bytes = readFileSync(FONT);
  const png = renderer.render({ ...input, font: { name: FONT, bytes } });
  const pdf = renderer.render({ ...input, font: new Uint8Array(bytes).buffer }, { format: 'pdf' });
  bytes.fill(0);
  expect(readFileSync(path('a.png')).equals(await png)).toBe(true);
  expect(readFileSync(path('a.pdf')).equals(await pdf)).toBe(true);
});

test("a comparison has the command's rows, and its sheet on request", async () => {
  const { json, path } = workspace();
  const input = { formula: 'z^4-1', k: '1-2', with: 'newton', size: 48, difference: true, fewest: true, plot: true };
  const printed = untimed(json('compare', ...flagsOf(input), '-o', 'a.svg'));
  const { sheet, ...comparison } = await renderer.compare(input, { format: 'svg' });
  expect([untimed(comparison), untimed(await renderer.compare(input))]).toEqual([printed, printed]);
  expect(readFileSync(path('a.svg')).equals(sheet)).toBe(true);
});

test('overlapping calls give what the synchronous functions do, each with its own rising progress', async () => {
  const scenes = [8, 27, '1+i'].map((c) => ({ formula: 'z^3-c', param: { c }, size: [400, 300] }));
  const reports = [];
  function watched() {
    const fractions = [];
    reports.push(fractions);
    return { onProgress: (fraction) => fractions.push(fraction) };
  }
  const results = scenes.map((scene) =>
    Promise.all([
      renderer.field(scene, watched()),
      renderer.stats(scene, watched()),
      renderer.verify({ ...scene, samples: 20, seed: 3 }, watched()),
      renderer.compare({ ...scene, k: [1, 2] }, watched()),
    ]),
  );
  for (const [j, [field, summary, verification]] of (await Promise.all(results)).entries()) {
    const own = computeField(scenes[j]);
    expect(JSON.stringify(field) === JSON.stringify(own)).toBe(true);
    expect(Buffer.from(colorField(field)).equals(Buffer.from(colorField(own)))).toBe(true);
    expect([summary, summarize(field)]).toEqual([summarize(own), summarize(own)]);
    expect(verification).toEqual(verify({ ...scenes[j], samples: 20, seed: 3 }));
  }
  for (const fractions of reports) {
    expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
    expect([fractions.length > 2, fractions[0] > 0, fractions.at(-1)]).toEqual([true, true, 1]);
  }
});

test.each([
  ['render', { formula: 'z^' }, {}, /column/],
  ['render', null, {}, /options by name/],
  ['render', { axis: true }, {}, /nearest is axes/],
  ['render', {}, { format: 'jpg' }, /png, svg, pdf/],
  ['render', {}, 'png', /options by name/],
  ['render', {}, { signal: new AbortController() }, /AbortSignal/],
  ['render', {}, { onProgress: 1 }, /a function/],
  ['render', { title: 'a', font: 'a.ttf' }, {}, /font: .*bytes/],
  ['render', { title: 'a', font: new Uint8Array(9) }, {}, /not a font/],
  ['render', { size: 40_000, axes: true }, {}, /bare PNG/],
  ['stats', {}, { format: 'png' }, /not an option/],
  ['field', { size: 40_000 }, {}, /smaller size/],
  ['compare', { k: '4-1' }, {}, /1-4/],
  ['verify', { samples: 0 }, {}, /samples/],
])('%s rejects bad input with an InputError (%#)', async (method, input, options, message) => {
  const error = await renderer[method](input, options).catch((reason) => reason);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test('a renderer refuses bad options when it is made', () => {
  for (const options of [{ threads: 0 }, { treads: 2 }, 2]) expect(() => createRenderer(options)).toThrow(InputError);
});
