import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { Drawing, Shape } from '../../figure/drawing.ts';
import type { Raster } from '../../picture/paint.ts';
import { FACES, fontOf } from './fonts.ts';

/** Text was measured without kerning or ligatures. pdfkit's types know only the list form of this option. */
const PLAIN = { kern: false, liga: false } as unknown as [];

/** So that one figure is always one file. */
const UNDATED = new Date(0);

export function toPdf(
  { width, height, description, shapes }: Drawing,
  pngOf: (raster: Raster) => Uint8Array,
): Promise<Uint8Array> {
  const page = new PDFDocument({
    size: [width, height],
    margin: 0,
    font: '',
    info: { Title: description, Creator: 'sidi-basins', CreationDate: UNDATED },
  });
  for (const face of FACES) page.registerFont(face, fontOf(face).bytes);
  page.lineJoin('round');

  function draw(shape: Shape): void {
    page.save();
    if (shape.kind === 'text') {
      page.font(shape.face).fontSize(shape.size).fillColor(shape.color);
      page.text(shape.text, 0, 0, { baseline: 'alphabetic', lineBreak: false, features: { ...PLAIN } });
    } else if (shape.kind === 'image') {
      page.image(Buffer.from(pngOf(shape.raster)), shape.box.x, shape.box.y, {
        width: shape.box.width,
        height: shape.box.height,
      });
    } else if (shape.kind === 'path') {
      const { fill, stroke } = shape;
      if (fill) page.fillColor(fill);
      if (stroke) page.strokeColor(stroke.color).lineWidth(stroke.width);
      if (stroke?.dash) page.dash(stroke.dash[0], { space: stroke.dash[1] });
      page.path(shape.path)[fill && stroke ? 'fillAndStroke' : fill ? 'fill' : 'stroke']();
    } else {
      page.translate(shape.x, shape.y);
      if (shape.upright) page.rotate(-90);
      if (shape.scale) page.scale(shape.scale);
      if (shape.clip) page.rect(shape.clip.x, shape.clip.y, shape.clip.width, shape.clip.height).clip();
      shape.shapes.forEach(draw);
    }
    page.restore();
  }
  shapes.forEach(draw);
  page.end();
  return buffer(page);
}
