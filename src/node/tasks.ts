import type { Tile } from '../field/tiles.ts';
import type { Drawing } from '../figure/drawing.ts';
import type { Band, BandOrder } from '../picture/band.ts';
import type { Recipe } from '../scene/recipe.ts';
import type { Scene } from '../scene/scene.ts';
import { createTasks, type Tasks } from '../work/tasks.ts';
import type { PictureFormat } from './figure/encode.ts';
import { encodePng } from './png.ts';
import { type PackedBand, packBand } from './png-stream.ts';

async function encodeDrawing(drawing: Drawing, format: PictureFormat, recipe: Recipe): Promise<Uint8Array> {
  return (await import('./figure/encode.ts')).encodeDrawing(drawing, format, recipe);
}

/** In Node the workers encode as well. */
export type NodeTasks = Tasks & {
  renderPackedBand(scene: Scene, tile: Tile, order: BandOrder): Band & { packed?: PackedBand };
  encodePng: typeof encodePng;
  encodeDrawing: typeof encodeDrawing;
};

export function createNodeTasks(): NodeTasks {
  const tasks = createTasks();
  const renderPackedBand: NodeTasks['renderPackedBand'] = (scene, tile, order) => {
    const { pixels, ...band } = tasks.renderBand(scene, tile, order);
    return { ...band, packed: pixels && packBand(pixels, tile.width) };
  };
  return { ...tasks, renderPackedBand, encodePng, encodeDrawing };
}
