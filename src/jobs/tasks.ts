import type { Tile } from '../field/tiles.ts';
import type { Band, BandRequest } from '../picture/band.ts';
import type { Scene } from '../scene/scene.ts';
import { complexityOf } from '../stats/complexity.ts';
import { createTasks, type Tasks } from '../work/tasks.ts';
import type { PngCodec } from './png-codec.ts';
import { type PackedBand, packBand } from './png-stream.ts';

/** A renderer's workers compress and measure as well, which keeps its own thread free. */
export type PictureTasks = Tasks & {
  renderPackedBand(scene: Scene, tile: Tile, order: BandRequest): Band & { packed?: PackedBand };
  encodePng: PngCodec['encode'];
  complexityOf: typeof complexityOf;
};

export function createPictureTasks(codec: PngCodec, checkpoint?: () => void): PictureTasks {
  const tasks = createTasks(checkpoint);
  const renderPackedBand: PictureTasks['renderPackedBand'] = (scene, tile, order) => {
    const { pixels, ...band } = tasks.renderBand(scene, tile, order);
    return { ...band, packed: pixels && packBand(pixels, tile.width, codec) };
  };
  return { ...tasks, renderPackedBand, encodePng: codec.encode, complexityOf };
}
