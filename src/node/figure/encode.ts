import { type Drawing, flatten } from '../../figure/drawing.ts';
import { toSvg } from '../../figure/svg.ts';
import { underlay } from '../../figure/underlay.ts';
import type { Raster } from '../../picture/paint.ts';
import { metadataChunks } from '../../picture/png-metadata.ts';
import type { Recipe } from '../../scene/recipe.ts';
import { encodePng, withChunks } from '../png.ts';
import { FACES, subsetOf } from './fonts.ts';

export type PictureFormat = 'png' | 'svg' | 'pdf';

const dataUrl = (type: string, bytes: Uint8Array): string =>
  `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;

export async function encodeDrawing(drawing: Drawing, format: PictureFormat, recipe: Recipe): Promise<Uint8Array> {
  const shapes = flatten(drawing.shapes);
  const pngs = new Map<Raster, Uint8Array>();
  for (const shape of shapes)
    if (shape.kind === 'image' && !(format === 'png' && shape.isPanel))
      pngs.set(shape.raster, await encodePng(shape.raster));
  const pngOf = (raster: Raster): Uint8Array => pngs.get(raster) as Uint8Array;
  const imageUrl = (raster: Raster): string => dataUrl('image/png', pngOf(raster));

  if (format === 'pdf') return (await import('./pdf.ts')).toPdf(drawing, pngOf);
  if (format === 'png') {
    const ink = await (await import('./rasterize.ts')).rasterize(toSvg(drawing, { imageUrl, inkOnly: true }));
    return withChunks(await encodePng(underlay(drawing, ink)), metadataChunks(recipe, 72 * drawing.pixelsPerPoint));
  }
  const fontUrls = FACES.flatMap((face) => {
    const text = shapes.map((shape) => (shape.kind === 'text' && shape.face === face ? shape.text : '')).join('');
    return text ? [[face, dataUrl('font/otf', subsetOf(face, text))] as const] : [];
  });
  return Buffer.from(toSvg(drawing, { imageUrl, fontUrls: new Map(fontUrls) }));
}
