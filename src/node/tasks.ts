import type { Tile } from '../field/tiles.ts';
import type { Drawing } from '../figure/drawing.ts';
import { type Band, type BandOrder, renderBand } from '../picture/band.ts';
import type { Recipe } from '../scene/recipe.ts';
import type { Scene } from '../scene/scene.ts';
import { tasks } from '../work/tasks.ts';
import type { PictureFormat } from './figure/encode.ts';
import { encodePng } from './png.ts';
import { type PackedBand, packBand } from './png-stream.ts';

function renderPackedBand(scene: Scene, tile: Tile, order: BandOrder): Band & { packed?: PackedBand } {
  const { pixels, ...band } = renderBand(scene, tile, order);
  return { ...band, packed: pixels && packBand(pixels, tile.width) };
}

async function encodeDrawing(drawing: Drawing, format: PictureFormat, recipe: Recipe): Promise<Uint8Array> {
  return (await import('./figure/encode.ts')).encodeDrawing(drawing, format, recipe);
}

/** In Node the workers encode as well. */
export const nodeTasks = { ...tasks, renderPackedBand, encodePng, encodeDrawing };

export type NodeTasks = typeof nodeTasks;
