import { type Bytes, chunk, pngHeader, rgbRows } from '../../picture/png-format.ts';
import { metadataChunks } from '../../picture/png-metadata.ts';
import type { Scene } from '../../scene/scene.ts';
import { sweepBands } from '../../work/bands.ts';
import { SIDE_WORKERS, sidePool } from './workers.ts';

/** A PNG of any size. Only its compressed bytes are ever held whole. */
export async function exportPng(
  scene: Scene,
  signal: AbortSignal,
  progress: (fraction: number) => void,
): Promise<Blob> {
  const tasks = sidePool.tasks(signal);
  const colorScale = await tasks.fitColorScale(scene);
  const parts: Bytes[] = [...pngHeader(scene.size), ...metadataChunks({ scene, figure: {} })];
  const { readable, writable } = new CompressionStream('deflate');
  const gathered = readable.pipeTo(new WritableStream({ write: (piece) => void parts.push(chunk('IDAT', piece)) }));
  const writer = writable.getWriter();
  try {
    await sweepBands(
      scene,
      { count: SIDE_WORKERS, progress },
      (tile) => tasks.renderBand(scene, tile, { colorScale }),
      ({ pixels }, { width }) => pixels && writer.write(rgbRows(pixels, width, 1)),
    );
  } finally {
    await writer.close();
    await gathered;
  }
  signal.throwIfAborted();
  return new Blob([...parts, chunk('IEND', [])], { type: 'image/png' });
}
