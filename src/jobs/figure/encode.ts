import { type Drawing, flatten } from '../../figure/drawing.ts';
import { toSvg } from '../../figure/svg.ts';
import { underlay } from '../../figure/underlay.ts';
import type { Raster } from '../../picture/paint.ts';
import type { Bytes } from '../../picture/png-format.ts';
import { metadataChunks } from '../../picture/png-metadata.ts';
import type { Recipe } from '../../scene/recipe.ts';
import { type PngCodec, withChunks } from '../png-codec.ts';
import type { PictureFormat } from '../request.ts';
import type { FigureAssets } from './assets.ts';

/** Well below the number of arguments that a call may have. */
const CHARACTERS_AT_ONCE = 8192;

function base64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHARACTERS_AT_ONCE));
  return btoa(text);
}

export async function encodeDrawing(
  drawing: Drawing,
  format: PictureFormat,
  recipe: Recipe,
  { codec, assets }: { codec: PngCodec; assets: FigureAssets },
): Promise<Bytes> {
  const imageUrl = async (raster: Raster): Promise<string> =>
    `data:image/png;base64,${base64(await codec.encode(raster))}`;
  if (format === 'svg') return new TextEncoder().encode(await toSvg(drawing, { imageUrl }));
  if (format === 'png') {
    const rasterize = await assets.rasterizer();
    const ink = rasterize(await toSvg(drawing, { imageUrl, inkOnly: true }), drawing.fonts);
    return withChunks(await codec.encode(underlay(drawing, ink)), metadataChunks(recipe, 72 * drawing.pixelsPerPoint));
  }
  const pngs = new Map<Raster, Uint8Array>();
  for (const shape of flatten(drawing.shapes))
    if (shape.kind === 'image') pngs.set(shape.raster, await codec.encode(shape.raster));
  return (await import('./pdf.ts')).toPdf(drawing, (raster) => pngs.get(raster) as Uint8Array);
}
