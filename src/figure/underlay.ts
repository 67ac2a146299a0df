import type { Raster } from '../picture/paint.ts';
import type { Drawing, Shape } from './drawing.ts';

const WHITE = 0xffffffff;

/** Slides white paper and the panels' pictures, pixel for pixel, under a drawing's ink, whose alpha is premultiplied. */
export function underlay({ shapes, pixelsPerPoint }: Drawing, ink: Raster): Raster {
  const pixels = new Uint32Array(ink.pixels.length).fill(WHITE);
  function place(shape: Shape, x: number, y: number): void {
    if (shape.kind === 'group') for (const each of shape.shapes) place(each, x + shape.x, y + shape.y);
    if (shape.kind !== 'image' || !shape.isPanel) return;
    const { raster, box } = shape;
    const [left, top, zoom] = [x + box.x, y + box.y, box.width / raster.width].map((points) =>
      Math.round(points * pixelsPerPoint),
    );
    for (let row = 0; row < raster.height; row++) {
      const own = raster.pixels.subarray(row * raster.width, (row + 1) * raster.width);
      const wide =
        zoom === 1 ? own : new Uint32Array(zoom * raster.width).map((_, column) => own[Math.floor(column / zoom)]);
      for (let copy = 0; copy < zoom; copy++) pixels.set(wide, (top + row * zoom + copy) * ink.width + left);
    }
  }
  for (const shape of shapes) place(shape, 0, 0);

  const [under, over] = [pixels, ink.pixels].map(({ buffer }) => new Uint8Array(buffer));
  for (let at = 0; at < over.length; at += 4) {
    if (over[at + 3] === 0) continue;
    for (let part = at; part < at + 3; part++)
      under[part] = over[part] + Math.round(under[part] * (1 - over[at + 3] / 255));
  }
  return { ...ink, pixels };
}
