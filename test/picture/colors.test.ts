import { expect, test } from 'vitest';
import { Engine } from '../../src/field/engine.ts';
import { colorField, computeField, resolveScene, summarize } from '../../src/index.ts';
import { BandRenderer } from '../../src/picture/band.ts';
import { createBlender } from '../../src/picture/blend.ts';
import { fromHex, fromLinear, toHex, toLinear, toOklab } from '../../src/picture/color.ts';
import { ColorMap } from '../../src/picture/color-map.ts';
import { fitColorScale } from '../../src/picture/color-scale.ts';
import { wordOf } from '../../src/picture/paint.ts';
import { PALETTES } from '../../src/picture/palettes.ts';
import { packFates, unpackFates } from '../../src/picture/texel.ts';
import { ticksOf } from '../../src/picture/ticks.ts';

const engine = new Engine();

// Machado, Oliveira and Fernandes (2009), at full severity.
const VISION = {
  protan: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deutan: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  tritan: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
};
const distance = (a, b) => Math.hypot(...a.map((part, j) => part - b[j]));
const hexAt = (rgba, pixel) => toHex([...rgba.subarray(4 * pixel, 4 * pixel + 3)]);

test.each(Object.entries(VISION))(
  "to a %s eye, the default hues are as far apart as Okabe and Ito's at their closest",
  (_, matrix) => {
    const seen = (hex) => {
      const light = fromHex(hex).map(toLinear);
      return toOklab(
        [0, 3, 6].map((row) =>
          fromLinear(
            Math.min(
              1,
              Math.max(
                0,
                light.reduce((sum, part, j) => sum + part * matrix[row + j], 0),
              ),
            ),
          ),
        ),
      );
    };
    const closest = ({ hues }) =>
      Math.min(...hues.flatMap((a, j) => hues.slice(j + 1).map((b) => distance(seen(a), seen(b)))));
    expect(closest(PALETTES.jewel)).toBeGreaterThan(0.9 * closest(PALETTES['okabe-ito']));
  },
);

test('each ramp only darkens, and ends clear of the tone for failure', () => {
  const scene = resolveScene({ formula: 'z^8-1' });
  const fitted = fitColorScale(engine, scene);
  const colorMap = new ColorMap(scene, fitted);
  for (const root of fitted.referenceRoots) {
    const tones = [0, 0.1, 0.25, 0.5, 0.75, 1].map((fraction) =>
      toOklab(colorMap.colorAt(colorMap.rowOf(root), fraction)),
    );
    expect(tones.map(([lightness]) => lightness)).toEqual(tones.map(([lightness]) => lightness).sort((a, b) => b - a));
    expect(distance(tones.at(-1), toOklab(fromHex(colorMap.failureColor(4))))).toBeGreaterThan(0.1);
  }
});

test('without shading, each pixel has the colour that the statistics give its root', () => {
  const field = computeField({
    formula: 'z^3-2z+2',
    method: 'newton',
    size: 64,
    palette: 'red,#00ff00,00f',
    shade: 'none',
    failureColor: 'white',
  });
  const [rgba, { roots }] = [colorField(field), summarize(field)];
  expect(roots.map(({ color }) => color)).toEqual(['#ff0000', '#00ff00', '#0000ff']);
  expect(field.root).toContain(-1);
  for (const [pixel, root] of field.root.entries()) expect(hexAt(rgba, pixel)).toBe(roots[root]?.color ?? '#ffffff');
});

test('by iterations in bands, the colour depends on the count alone', () => {
  const field = computeField({ formula: 'z^3-1', size: 64 });
  const rgba = colorField(field, { color: 'iterations', shade: 'bands', shadeRange: [0, 100] });
  const pairs = new Set([...field.iterations].map((count, pixel) => `${count} ${hexAt(rgba, pixel)}`));
  expect(pairs.size).toBe(new Set(field.iterations).size);
  expect(new Set([...pairs].map((pair) => pair.split(' ')[1])).size).toBe(pairs.size);
});

test('the grey palette has no colour, and tells five roots apart', () => {
  const field = computeField({ formula: 'z^5-1', size: 32, palette: 'grey' });
  const rgba = colorField(field);
  for (let at = 0; at < rgba.length; at += 4) expect([rgba[at + 1], rgba[at + 2]]).toEqual([rgba[at], rgba[at]]);
  const levels = summarize(field)
    .roots.map(({ color }) => fromHex(color)[0])
    .sort((a, b) => a - b);
  for (const [j, level] of levels.slice(1).entries()) expect(level - levels[j]).toBeGreaterThan(30);
});

test.each(Object.keys(PALETTES))('%s gives from one to seven roots a colour each', (palette) => {
  for (let degree = 1; degree <= 7; degree++) {
    const colors = summarize(computeField({ formula: `z^${degree}-1`, method: 'newton', size: 12, palette })).roots.map(
      ({ color }) => color,
    );
    expect(new Set(colors.filter((color) => /^#[\da-f]{6}$/.test(color))).size).toBe(degree);
  }
});

test('black and white blend in linear light', () => {
  expect(createBlender()(Uint32Array.of(wordOf('#000000'), wordOf('#ffffff')), 2)[0]).toBe(wordOf('#bcbcbc'));
});

test('antialiasing the edges alone cannot be told from antialiasing everything', () => {
  const scene = { formula: 'z^5-1', k: 3, view: [-1.5, 1.5, -1.5, 1.5] };
  const edges = resolveScene({ ...scene, size: 300, antialias: 3 });
  const { pixels } = new BandRenderer(engine).render(
    edges,
    { x: 0, y: 0, width: 300, height: 300 },
    { colorScale: fitColorScale(engine, edges) },
  );
  const fine = new Uint32Array(colorField(computeField({ ...scene, size: 900 })).buffer);
  const blocks = fine.map((_, at) => {
    const [pixel, sample] = [Math.floor(at / 9), at % 9];
    return fine[(3 * Math.floor(pixel / 300) + Math.floor(sample / 3)) * 900 + 3 * (pixel % 300) + (sample % 3)];
  });
  const [ours, all] = [pixels.slice(), createBlender()(blocks, 9)].map(({ buffer }) => new Uint8Array(buffer));
  expect(ours.filter((part, at) => Math.abs(part - all[at]) > 3).length / ours.length).toBeLessThan(0.001);
});

test('a texel holds a fate', () => {
  const fates = {
    root: Int32Array.of(0, 16_000, -1, 2),
    iterations: Uint32Array.of(0, 511, 0, 100_000),
    outcome: Uint8Array.of(0, 0, 4, 0),
    stepFraction: Uint8Array.of(0, 255, 0, 0),
    roots: [],
  };
  expect(unpackFates(packFates(fates, 0), 0)).toEqual(fates);
});

test.each([
  [-3, 3, ['-2', '0', '2']],
  [1, 1 + 3.5e-13, ['1.0000000000000', '1.0000000000001', '1.0000000000002', '1.0000000000003']],
  [-1.5e-20, 1.5e-20, ['-1e-20', '0', '1e-20']],
])('ticks from %d to %d are told apart', (least, most, labels) => {
  expect(ticksOf(least, most, 3).map(({ label }) => label)).toEqual(labels);
});
