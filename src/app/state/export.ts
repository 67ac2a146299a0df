import { METHODS } from '../../methods/methods.ts';
import { type Bytes, chunk, pngHeader, rgbRows } from '../../picture/png-format.ts';
import { metadataChunks } from '../../picture/png-metadata.ts';
import type { Scene } from '../../scene/scene.ts';
import { commandLine, type Entry, sceneEntries } from '../../scene/text.ts';
import { sweepBands } from '../../work/bands.ts';
import { sidePool, WORKERS } from './workers.ts';

/** A PNG of any size. Only its compressed bytes are ever held whole. */
export async function exportPng(
  scene: Scene,
  signal: AbortSignal,
  progress: (fraction: number) => void,
): Promise<Blob> {
  const tasks = sidePool.tasks(signal);
  const survey = await tasks.survey(scene);
  const parts: Bytes[] = [...pngHeader(scene.size), ...metadataChunks({ scene, figure: {} })];
  const { readable, writable } = new CompressionStream('deflate');
  const gathered = readable.pipeTo(new WritableStream({ write: (piece) => void parts.push(chunk('IDAT', piece)) }));
  const writer = writable.getWriter();
  try {
    await sweepBands(
      scene,
      { count: WORKERS, progress },
      (tile) => tasks.renderBand(scene, tile, { survey }),
      ({ pixels }, { width }) => pixels && writer.write(rgbRows(pixels, width, 1)),
    );
  } finally {
    await writer.close();
    await gathered;
  }
  signal.throwIfAborted();
  return new Blob([...parts, chunk('IEND', [])], { type: 'image/png' });
}

/** What makes these pictures in a shell: one comparison where the panes amount to one, and otherwise a line for each. */
export function commandFor(scenes: readonly Scene[], difference: boolean): string {
  const render = (scene: Scene, name: string): string =>
    commandLine('render', [...sceneEntries(scene), ['output', name]]);
  if (scenes.length === 1) return render(scenes[0], 'basins.png');
  const distinct = (of: (scene: Scene) => string | number | false): string[] => [
    ...new Set(scenes.map(of).filter(Boolean).map(String)),
  ];
  const [ks, others] = [
    distinct(({ method, k }) => method === 'sidi' && k),
    distinct(({ method }) => method !== 'sidi' && method),
  ];
  const forms = distinct(({ arithmetic }) => arithmetic);
  const rows = distinct(({ method, k, arithmetic }) => METHODS[method].label(k) + arithmetic);
  if (ks.length === 0 || rows.length !== (ks.length + others.length) * forms.length) {
    return scenes.map((scene, j) => render(scene, `basins-${j + 1}.png`)).join('\n');
  }
  const lists: Entry[] = [
    ['k', ks.join()],
    ['with', others.join()],
    ['arithmetic', forms.join() === 'stable' ? '' : forms.join()],
  ];
  const shared = sceneEntries(scenes[0]).filter(([name]) => !['k', 'method', 'arithmetic'].includes(name));
  const line = commandLine('compare', [...shared, ...lists.filter(([, value]) => value), ['output', 'basins.png']]);
  return difference ? `${line} --difference` : line;
}
