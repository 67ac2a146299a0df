import { type Drawing, flatten } from '../../figure/drawing.ts';
import { toSvg } from '../../figure/svg.ts';
import { underlay } from '../../figure/underlay.ts';
import type { Raster } from '../../picture/paint.ts';
import { metadataChunks } from '../../picture/png-metadata.ts';
import type { Recipe } from '../../scene/recipe.ts';
import { encodePng, withChunks } from '../png.ts';

export type PictureFormat = 'png' | 'svg' | 'pdf';

const imageUrl = async (raster: Raster): Promise<string> =>
  `data:image/png;base64,${Buffer.from(await encodePng(raster)).toString('base64')}`;

export async function encodeDrawing(drawing: Drawing, format: PictureFormat, recipe: Recipe): Promise<Uint8Array> {
  if (format === 'svg') return Buffer.from(await toSvg(drawing, { imageUrl }));
  if (format === 'png') {
    const ink = await (await import('./rasterize.ts')).rasterize(
      await toSvg(drawing, { imageUrl, inkOnly: true }),
      drawing.fonts,
    );
    return withChunks(await encodePng(underlay(drawing, ink)), metadataChunks(recipe, 72 * drawing.pixelsPerPoint));
  }
  const pngs = new Map<Raster, Uint8Array>();
  for (const shape of flatten(drawing.shapes))
    if (shape.kind === 'image') pngs.set(shape.raster, await encodePng(shape.raster));
  return (await import('./pdf.ts')).toPdf(drawing, (raster) => pngs.get(raster) as Uint8Array);
}
