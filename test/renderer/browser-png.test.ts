import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { BROWSER_CODEC } from '../../src/browser/png.ts';
import { PngStream, packBand } from '../../src/jobs/png-stream.ts';

test.each([
  [1, 1, 0xffffff],
  [7, 3, 0],
  [301, 200, 0x030303],
  [40_000, 2, 0xffffff],
])("a browser's bands of %d × %d pixels join into one PNG", (width, rows, mask) => {
  let state = 20210;
  const pixels = new Uint32Array(3 * width * rows).map(() => {
    state = Math.imul(state, 1664525) + 1013904223;
    return 0xff000000 | ((state >>> 8) & mask);
  });
  const png = new PngStream();
  const start = png.start([width, 3 * rows], []);
  const bands = [0, 1, 2].map((band) =>
    png.add(packBand(pixels.subarray(band * width * rows, (band + 1) * width * rows), width, BROWSER_CODEC)),
  );
  const end = png.end();
  expect(PNG.sync.read(Buffer.concat([start, ...bands, end])).data.equals(Buffer.from(pixels.buffer))).toBe(true);
  // Unlike pngjs, zlib checks the sum at the end.
  const data = [start.subarray(-6, -4), ...bands.map((band) => band.subarray(8, -4)), end.subarray(8, 14)];
  expect(inflateSync(Buffer.concat(data)).length).toBe(3 * rows * (3 * width + 1));
});
