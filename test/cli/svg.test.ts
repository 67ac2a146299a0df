import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FigureAssets } from '../../src/jobs/figure/assets.ts';
import { encodeDrawing } from '../../src/jobs/figure/encode.ts';
import { NODE_CODEC } from '../../src/node/png.ts';
import { readAsset } from '../../src/node/tasks.ts';
import { outside, workspace } from '../support.ts';

const OPAQUE = 0xff000000;

/** Dark noise, which does not compress, and against which any paper that shows through stands out. */
function noise(width, height) {
  let state = 20210;
  const pixels = new Uint32Array(width * height).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return OPAQUE | (state & 0x7f7f7f);
  });
  return { width, height, pixels };
}

/** Rasters one under another, at a point to a pixel. */
async function svgOf(rasters) {
  let height = 0;
  const shapes = rasters.map((raster) => {
    height += raster.height;
    return {
      kind: 'image',
      raster,
      box: { x: 0, y: height - raster.height, width: raster.width, height: raster.height },
    };
  });
  const assets = new FigureAssets(readAsset);
  const fonts = await assets.fonts();
  const drawing = { width: rasters[0].width, height, pixelsPerPoint: 1, description: '', fonts, shapes };
  return encodeDrawing(drawing, 'svg', undefined, { codec: NODE_CODEC, assets });
}

test("librsvg's lettering is that of the PNG", (context) => {
  const { ok, tool, png } = workspace();
  const rsvg = outside(context, 'rsvg-convert');
  const figure = ['render', '-f', 'sin(iz)-cos z', '--axes', '--width', '3in', '--dpi', 300, '--max-iter', 20];
  for (const name of ['a.svg', 'a.png']) ok(...figure, '-o', name);
  const own = png('a.png');
  tool(rsvg, '-w', own.width, '-h', own.height, 'a.svg', '-o', 'b.png');
  const { data } = png('b.png');
  expect(data.filter((value, at) => Math.abs(value - own.data[at]) > 128).length).toBe(0);
});

test('a picture too long for one attribute opens in librsvg, pixel for pixel and with no seam', async (context) => {
  const { tool, path, png } = workspace();
  const rsvg = outside(context, 'rsvg-convert');
  const raster = noise(2000, 1600);
  writeFileSync(path('a.svg'), await svgOf([raster]));
  expect(readFileSync(path('a.svg')).length).toBeGreaterThan(10_000_000);
  tool(rsvg, '-w', 2000, '-h', 1600, 'a.svg', '-o', 'whole.png');
  expect(png('whole.png').data.equals(new Uint8Array(raster.pixels.buffer))).toBe(true);
  for (const width of [155, 777]) {
    tool(rsvg, '-w', width, '-h', Math.round(0.8 * width), 'a.svg', '-o', 'small.png');
    expect(png('small.png').data.filter((value, at) => at % 4 < 3 && value > 0x7f).length).toBe(0);
  }
});

test("many panels that together pass libxml2's limit open in librsvg", async (context) => {
  const { tool, path } = workspace();
  const rsvg = outside(context, 'rsvg-convert');
  writeFileSync(path('a.svg'), await svgOf(Array.from({ length: 6 }, (_, j) => noise(1000, 700 + j))));
  tool(rsvg, '-w', 50, 'a.svg', '-o', 'a.png');
});

test('a picture wider than Cairo holds opens in librsvg', async (context) => {
  const { tool, path, png } = workspace();
  const rsvg = outside(context, 'rsvg-convert');
  writeFileSync(path('a.svg'), await svgOf([noise(40_000, 20)]));
  tool(rsvg, '-w', 4000, '-h', 2, 'a.svg', '-o', 'a.png');
  expect(png('a.png').data.filter((value, at) => at % 4 < 3 && value > 0x7f).length).toBe(0);
});
