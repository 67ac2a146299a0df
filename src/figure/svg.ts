import type { Raster } from '../picture/paint.ts';
import { escapeMarkup } from '../report/markup.ts';
import { type Drawing, flatten, PAPER, rectangle, type Shape } from './drawing.ts';
import { Fonts } from './fonts.ts';
import { element, short } from './svg-element.ts';
import { type ImagePiece, piecesOf, spaceAround } from './svg-images.ts';
import { liveText, outlinedText, unseenText } from './svg-text.ts';

export interface SvgAssets {
  imageUrl(raster: Raster): Promise<string>;
  /** Leaves out the paper and the panels' pictures, and gives the size in pixels, for `underlay` to finish. */
  readonly inkOnly?: boolean;
}

function imageElement({ raster, box }: Shape & { kind: 'image' }, piece: ImagePiece, transform?: string): string {
  const [across, down] = [box.width / raster.width, box.height / raster.height];
  const place = {
    x: box.x + piece.x * across,
    y: box.y + piece.y * down,
    width: piece.width * across,
    height: piece.height * down,
  };
  const image = element('image', { ...place, transform, preserveAspectRatio: 'none', 'xlink:href': piece.url });
  return spaceAround(piece) + image + spaceAround(piece);
}

export async function toSvg(drawing: Drawing, { imageUrl, inkOnly }: SvgAssets): Promise<string> {
  const { width, height, pixelsPerPoint, description, shapes } = drawing;
  const fonts = new Fonts(drawing.fonts);
  const images = new Map<Raster, ImagePiece[]>();
  for (const shape of flatten(shapes))
    if (shape.kind === 'image' && !(inkOnly && shape.isPanel))
      images.set(shape.raster, await piecesOf(shape.raster, imageUrl));
  let clips = 0;

  /** Plain moves are added up on the way down, which keeps the file flat. */
  function write(shape: Shape, x: number, y: number): string {
    const transform = x || y ? `translate(${short(x)} ${short(y)})` : undefined;
    switch (shape.kind) {
      case 'text':
        if (!inkOnly) return outlinedText(fonts, shape, x, y) + unseenText(fonts, shape, x, y);
        // Outlines round differently in a pixel or two, and a stored PNG must be remade exactly.
        return shape.face === 'title' ? outlinedText(fonts, shape, x, y) : liveText(shape, x, y);
      case 'path': {
        const { color, width: thickness, dash } = shape.stroke ?? {};
        const stroke = { stroke: color, 'stroke-width': thickness, 'stroke-dasharray': dash?.join(' ') };
        return element('path', { d: shape.path, transform, fill: shape.fill ?? 'none', ...stroke });
      }
      case 'image':
        return (images.get(shape.raster) ?? []).map((piece) => imageElement(shape, piece, transform)).join('\n');
    }
    const { upright, scale, clip } = shape;
    const inside = (dx: number, dy: number): string =>
      shape.shapes
        .map((each) => write(each, dx, dy))
        .filter(Boolean)
        .join('\n');
    if (!upright && !scale && (!clip || shape.shapes.length === 0)) return inside(x + shape.x, y + shape.y);
    const own = `translate(${short(x + shape.x)} ${short(y + shape.y)})${upright ? ' rotate(-90)' : ''}${scale ? ` scale(${short(scale)})` : ''}`;
    const id = clip && `clip${clips++}`;
    const outline = clip ? element('clipPath', { id }, element('path', { d: rectangle(clip) })) : '';
    return outline + element('g', { transform: own, 'clip-path': id && `url(#${id})` }, inside(0, 0));
  }

  const length = (points: number): string =>
    inkOnly ? String(Math.round(points * pixelsPerPoint)) : `${short(points)}pt`;
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: length(width),
    height: length(height),
    viewBox: `0 0 ${short(width)} ${short(height)}`,
    'font-family': "'STIX Two Text', 'Times New Roman', serif",
    'stroke-linejoin': 'round',
    style: 'font-kerning:none;font-variant-ligatures:none;text-rendering:geometricPrecision',
  };
  const paper = inkOnly ? '' : element('rect', { width: '100%', height: '100%', fill: PAPER });
  const body = [element('title', {}, escapeMarkup(description)), paper, ...shapes.map((shape) => write(shape, 0, 0))];
  return `${element('svg', root, `\n${body.join('\n')}\n`)}\n`;
}
