import PDFDocument from 'pdfkit';
import { type Drawing, type Face, flatten, type Shape, type TextRun } from '../../figure/drawing.ts';
import { Fonts } from '../../figure/fonts.ts';
import type { Raster } from '../../picture/paint.ts';
import type { Bytes } from '../../picture/png-format.ts';
import { concatenate } from '../files.ts';

/** Acrobat shows no page with a side outside these, in the page's own units. */
const [SHORTEST_SIDE, LONGEST_SIDE] = [3, 14_400];

/** So that one figure is always one file. */
const UNDATED = new Date(0);

/** A font that pdfkit takes for fontkit's, and that shapes text as it was measured. pdfkit passes a text's `features` on. */
function shapingFont(fonts: Fonts, face: Face): PDFKit.Mixins.PDFFontSource {
  const layout = (_: string, run: TextRun): unknown => fonts.layout(run);
  return Object.assign(Object.create(fonts.font(face)), { layout });
}

/** Shaping merges and reorders letters, so text can be given its spelling. Poppler finds that only between BT and ET. */
class SpelledDocument extends PDFDocument {
  spelling?: string;

  override addContent(operator: string): this {
    if (this.spelling && operator === 'ET') this.endMarkedContent();
    super.addContent(operator);
    if (this.spelling && operator === 'BT') this.markContent('Span', { actual: this.spelling });
    return this;
  }
}

export function toPdf(drawing: Drawing, pngOf: (raster: Raster) => Uint8Array): Promise<Bytes> {
  const { width, height, description, shapes } = drawing;
  const fonts = new Fonts(drawing.fonts);
  // A larger page keeps its printed size by counting in units of several points, which came with PDF 1.6.
  const userUnit = Math.ceil(Math.max(width, height) / LONGEST_SIDE);
  const page = new SpelledDocument({
    size: [width, height].map((side) => Math.max(SHORTEST_SIDE, side / userUnit)),
    ...(userUnit > 1 && { userUnit, pdfVersion: '1.6' }),
    margin: 0,
    font: '',
    info: { Title: description, Creator: 'sidi-basins', CreationDate: UNDATED },
  });
  page.scale(1 / userUnit).lineJoin('round');
  const runs = flatten(shapes).filter((shape) => shape.kind === 'text');
  for (const face of new Set(runs.map(({ face }) => face))) page.registerFont(face, shapingFont(fonts, face));

  function draw(shape: Shape): void {
    page.save();
    if (shape.kind === 'text') {
      page.font(shape.face).fontSize(shape.size).fillColor(shape.color);
      // Readers turn right-to-left glyphs round themselves, and would do so to a spelling too.
      page.spelling = shape.face === 'title' && !shape.rightToLeft ? shape.text : undefined;
      page.text(shape.text, 0, 0, { baseline: 'alphabetic', lineBreak: false, features: shape as unknown as [] });
    } else if (shape.kind === 'image') {
      page.image(pngOf(shape.raster) as PDFKit.Mixins.ImageSrc, shape.box.x, shape.box.y, {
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
  const pieces: Uint8Array[] = [];
  return new Promise((resolve, reject) => {
    page.on('error', reject).on('end', () => resolve(concatenate(pieces)));
    page.on('data', (piece) => pieces.push(piece));
  });
}
