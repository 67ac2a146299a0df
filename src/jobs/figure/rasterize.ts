import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { messageOf } from '../../errors.ts';
import type { FontFiles } from '../../figure/drawing.ts';
import type { Raster } from '../../picture/paint.ts';

/** On a clear background, with premultiplied alpha. */
export type Rasterize = (svg: string, fonts: FontFiles) => Raster;

const rasterize: Rasterize = (svg, { roman, italic }) => {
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
};

export async function startRasterizer(wasm: Uint8Array<ArrayBuffer>): Promise<Rasterize> {
  await initWasm(wasm).catch((error) => {
    // resvg has one instance for a thread, and refuses to start it twice.
    if (!messageOf(error).startsWith('Already initialized')) throw error;
  });
  return rasterize;
}
