import { expect, test } from 'vitest';
import { fits, latticeOf, viewportOf } from '../../src/app/map/lattice.ts';
import { boxed, framed, middleOf, panned, pointAt, sidesIn, zoomed } from '../../src/app/state/camera.ts';
import { exactTicks } from '../../src/picture/exact-ticks.ts';
import { decimalOf, minus, numberOf } from '../../src/scene/decimal.ts';
import { exactPointText } from '../../src/scene/exact-constant.ts';
import { resolveScene } from '../../src/scene/resolve.ts';

const SIZE = [700, 500];
const CENTER = `0.${'7600575231'.repeat(11)}-0.${'3049748337'.repeat(11)}i`;
const pixelsBetween = (a, b, region) =>
  Math.hypot(numberOf(minus(a.re, b.re)), numberOf(minus(a.im, b.im))) / (sidesIn(region)[0] / SIZE[0]);
const viewAt = (span) => framed(resolveScene({ center: CENTER, span }), SIZE);

test.each([CENTER, '0.3+0.1i'])('zooming about the centre keeps every digit of it, down to the limit', (center) => {
  let region = resolveScene({ center, span: 3 });
  for (let step = 0; step < 500; step++) region = zoomed(region, SIZE, 0.5);
  expect(exactPointText(middleOf(region))).toBe(center);
  expect(sidesIn(region)[1] / 500e-140).toBeCloseTo(1, 1);
  expect(zoomed(region, SIZE, 0.5)).toBe(region);
});

test('each step of the wheel keeps the point under the cursor, and the edges no longer than they need be', () => {
  let region = framed(resolveScene(), SIZE);
  const pixel = { x: 611, y: 97 };
  while (sidesIn(region)[0] > 1e-110) {
    const anchor = pointAt(region, SIZE, pixel);
    region = framed(zoomed(region, SIZE, 0.37, anchor), SIZE);
    expect(pixelsBetween(pointAt(region, SIZE, pixel), anchor, region)).toBeLessThan(1e-5);
    if (sidesIn(region)[0] > 1e-4) expect(region.exactView).toBeNull();
  }
  expect(Math.max(...region.exactView.map(({ length }) => length))).toBeLessThan(135);
});

test.each([1e-3, 2e-6, 1e-12, 1e-17, 1e-100])('a view %d wide pans by whole pixels, and keeps its tiles', (span) => {
  const first = viewAt(span);
  const next = framed(panned(first, SIZE, 137, -29), SIZE);
  const [before, after] = [pointAt(first, SIZE, { x: 0, y: 29 }), pointAt(next, SIZE, { x: 137, y: 0 })];
  expect(pixelsBetween(before, after, first)).toBeLessThan(1e-5);
  expect(fits(latticeOf(viewportOf({ ...first, size: SIZE }), 1), viewportOf({ ...next, size: SIZE }))).toBe(true);
});

test('a box in a deep view is framed round its middle', () => {
  const region = viewAt(1e-50);
  const at = (x, y) => pointAt(region, SIZE, { x, y });
  const box = boxed(at(400, 100), at(330, 120), SIZE);
  expect(pixelsBetween(middleOf(box), at(365, 110), box)).toBeLessThan(1e-5);
  expect(sidesIn(box)[0] / sidesIn(region)[0]).toBeCloseTo(0.1, 8);
});

test('long ticks show their last digits, across a carry and below zero', () => {
  const ticks = (least, most) =>
    exactTicks(decimalOf(least), decimalOf(most), 4).map(({ at, label }) => [+at.toFixed(9), label]);
  expect(ticks(`0.${'9'.repeat(29)}85`, `1.${'0'.repeat(29)}25`)).toEqual([
    [0.125, '…99999'],
    [0.375, '…00000'],
    [0.625, '…00001'],
    [0.875, '…00002'],
  ]);
  expect(ticks('-0.1234567890123456789075', '-0.1234567890123456788995')[0]).toEqual([0.1875, '-…78906']);
  expect(ticks('-2.5e-90', '1.5e-90')[0]).toEqual([0.125, '-2e-90']);
});
