import type { ColorScale } from '../../picture/color-scale.ts';
import type { Scene } from '../../scene/scene.ts';
import { type Statistics, TallySum } from '../../stats/statistics.ts';
import type { QueuedTask } from './task-queue.ts';
import { orbitKey } from './tile-store.ts';

/** Statistics come from a grid of about this many starts in the view, which puts a share within a few tenths of a per cent. */
const SAMPLED_STARTS = 60_000;
/** Every k in each of a few views. */
const KEPT = 64;

/** What is known of whole views: their colour scales and statistics. */
export class ViewMeasurements {
  readonly #colorScales = new Map<string, ColorScale>();
  readonly #statistics = new Map<string, Statistics>();

  #keyOf(scene: Scene): string {
    return orbitKey(scene) + scene.view;
  }

  #keep<T>(map: Map<string, T>, scene: Scene, value: T): void {
    map.set(this.#keyOf(scene), value);
    for (const oldest of map.keys()) if (map.size > KEPT) map.delete(oldest);
  }

  colorScale(scene: Scene): ColorScale | undefined {
    return this.#colorScales.get(this.#keyOf(scene));
  }

  statistics(scene: Scene): Statistics | undefined {
    return this.#statistics.get(this.#keyOf(scene));
  }

  colorScaleTasks(scene: Scene): QueuedTask[] {
    const run: QueuedTask['run'] = async (tasks) =>
      this.#keep(this.#colorScales, scene, await tasks.fitColorScale({ ...scene, shadeRange: null }));
    return this.colorScale(scene) ? [] : [{ key: `colorScale ${this.#keyOf(scene)}`, run }];
  }

  statisticsTasks(scene: Scene): QueuedTask[] {
    const shrink = Math.min(1, Math.sqrt(SAMPLED_STARTS / (scene.size[0] * scene.size[1])));
    const [width, height] = scene.size.map((side) => Math.ceil(side * shrink));
    const sampled: Scene = { ...scene, size: [width, height] };
    const run: QueuedTask['run'] = async (tasks) => {
      const { tally } = await tasks.renderBand(sampled, { x: 0, y: 0, width, height }, {});
      this.#keep(this.#statistics, scene, new TallySum().add(tally).statistics(sampled));
    };
    return this.statistics(scene) ? [] : [{ key: `statistics ${this.#keyOf(scene)}`, run }];
  }
}
