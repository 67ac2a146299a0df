import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { FontFiles } from '../../figure/drawing.ts';
import type { Raster } from '../../picture/paint.ts';
import { readAsset } from './fonts.ts';

let started: Promise<void> | undefined;

/** On a clear background, with premultiplied alpha. */
export async function rasterize(svg: string, { roman, italic }: FontFiles): Promise<Raster> {
  started ??= initWasm(readAsset('@resvg/resvg-wasm/index_bg.wasm'));
  await started;
  const renderer = new Resvg(svg, { font: { fontBuffers: [roman.bytes, italic.bytes] } });
  const image = renderer.render();
  const raster = {
    width: image.width,
    height: image.height,
    pixels: new Uint32Array(image.pixels.buffer as ArrayBuffer),
  };
  image.free();
  renderer.free();
  return raster;
}
