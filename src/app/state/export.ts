import type { Scene } from '../../scene/scene.ts';
import { SIDE_WORKERS, sidePool } from './workers.ts';

/** A PNG of any size. Only its compressed bytes are ever held whole. */
export async function exportPng(
  scene: Scene,
  signal: AbortSignal,
  progress: (fraction: number) => void,
): Promise<Blob> {
  const { writeBarePng } = await import('../../jobs/pixels.ts');
  const pieces: BlobPart[] = [];
  const context = { threads: SIDE_WORKERS, tasks: sidePool.tasks(signal), progress };
  await writeBarePng({ scene, figure: {} }, { write: (piece) => pieces.push(piece) }, context);
  signal.throwIfAborted();
  return new Blob(pieces, { type: 'image/png' });
}
