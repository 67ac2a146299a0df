import type { Raster } from '../picture/paint.ts';
import { escapeMarkup } from '../report/markup.ts';
import { type Drawing, type Face, PAPER, rectangle, type Shape } from './drawing.ts';

const FONT_FAMILY = 'STIX Two Text';
/** The subsets have a name of their own, so that they cannot stand in for the whole font in a page that inlines them. */
const SUBSET_FAMILY = 'Basins Figure';

export interface SvgAssets {
  imageUrl(raster: Raster): string;
  /** Fonts to embed. Without them, the reader must have FONT_FAMILY. */
  readonly fontUrls?: ReadonlyMap<Face, string>;
  /** Leaves out the paper and the panels' pictures, and gives the size in pixels, for `underlay` to finish. */
  readonly inkOnly?: boolean;
}

const short = (value: number): number => +value.toFixed(5);

function element(
  name: string,
  attributes: Record<string, string | number | false | undefined>,
  content?: string,
): string {
  const list = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined || value === false ? [] : [` ${key}="${typeof value === 'number' ? short(value) : value}"`],
  );
  return `<${name}${list.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

export function toSvg(
  { width, height, pixelsPerPoint, description, shapes }: Drawing,
  { imageUrl, fontUrls, inkOnly }: SvgAssets,
): string {
  let clips = 0;

  /** Plain moves are added up on the way down, which keeps the file flat. */
  function write(shape: Shape, x: number, y: number): string {
    const transform = x || y ? `translate(${short(x)} ${short(y)})` : undefined;
    switch (shape.kind) {
      case 'text': {
        const style = { 'font-size': shape.size, 'font-style': shape.face === 'italic' && 'italic', fill: shape.color };
        return element('text', { x, y, ...style, 'xml:space': 'preserve' }, escapeMarkup(shape.text));
      }
      case 'path': {
        const { color, width: thickness, dash } = shape.stroke ?? {};
        const stroke = { stroke: color, 'stroke-width': thickness, 'stroke-dasharray': dash?.join(' ') };
        return element('path', { d: shape.path, transform, fill: shape.fill ?? 'none', ...stroke });
      }
      case 'image': {
        if (inkOnly && shape.isPanel) return '';
        return element('image', {
          ...shape.box,
          transform,
          preserveAspectRatio: 'none',
          'xlink:href': imageUrl(shape.raster),
        });
      }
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

  const faces = [...(fontUrls ?? [])].map(
    ([face, url]) =>
      `@font-face{font-family:'${SUBSET_FAMILY}';font-style:${face === 'italic' ? face : 'normal'};src:url(${url})}`,
  );
  const length = (points: number): string =>
    inkOnly ? String(Math.round(points * pixelsPerPoint)) : `${short(points)}pt`;
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: length(width),
    height: length(height),
    viewBox: `0 0 ${short(width)} ${short(height)}`,
    'font-family': `'${SUBSET_FAMILY}', '${FONT_FAMILY}', 'Times New Roman', serif`,
    'stroke-linejoin': 'round',
    style: 'font-kerning:none;font-variant-ligatures:none;text-rendering:geometricPrecision',
  };
  const paper = inkOnly ? '' : element('rect', { width: '100%', height: '100%', fill: PAPER });
  const body = [
    element('title', {}, escapeMarkup(description)),
    element('style', {}, faces.join('\n')),
    paper,
    ...shapes.map((shape) => write(shape, 0, 0)),
  ];
  return `${element('svg', root, `\n${body.join('\n')}\n`)}\n`;
}
