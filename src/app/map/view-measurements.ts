import type { ColorScale } from '../../picture/color-scale.ts';
import { edgeTexts } from '../../scene/exact-view.ts';
import type { Scene } from '../../scene/scene.ts';
import { type Statistics, type Tally, TallySum } from '../../stats/statistics.ts';
import type { Quality } from './passes.ts';
import type { QueuedTask } from './task-queue.ts';
import { orbitKey } from './tile-store.ts';

/** Statistics come from a grid of about `starts` starts in the view, of which a task takes about `atOnce`. */
export interface Sampling {
  readonly starts: number;
  readonly atOnce: number;
}

/** This puts a share within a few tenths of a per cent. */
export const FULL_SAMPLING: Sampling = { starts: 60_000, atOnce: 15_000 };
/** Within about one per cent, where each start is costly. */
export const SPARSE_SAMPLING: Sampling = { starts: 4000, atOnce: 500 };
/** Every k in each of a few views. */
const KEPT = 64;

export const viewKey = (scene: Scene): string => orbitKey(scene) + edgeTexts(scene);

/** What is known of whole views: their colour scales and statistics. */
export class ViewMeasurements {
  readonly #colorScales = new Map<string, ColorScale>();
  readonly #statistics = new Map<string, { starts: number; statistics: Statistics }>();
  /** The bands of statistics that are not yet whole, by their first rows. */
  readonly #bands = new Map<string, Map<number, Tally>>();

  #keep<T>(map: Map<string, T>, key: string, value: T): void {
    map.set(key, value);
    for (const oldest of map.keys()) if (map.size > KEPT) map.delete(oldest);
  }

  colorScale(scene: Scene): ColorScale | undefined {
    return this.#colorScales.get(viewKey(scene));
  }

  statistics(scene: Scene): Statistics | undefined {
    return this.#statistics.get(viewKey(scene))?.statistics;
  }

  colorScaleTasks(scene: Scene, quality: Quality): QueuedTask[] {
    const [key, known, provisional] = [viewKey(scene), this.colorScale(scene), quality === 'guess'];
    const run: QueuedTask['run'] = async (tasks) =>
      this.#keep(this.#colorScales, key, await tasks.fitColorScale({ ...scene, shadeRange: null }, { provisional }));
    return known && (provisional || !known.provisional) ? [] : [{ key: `colorScale ${key} ${quality}`, run }];
  }

  statisticsTasks(scene: Scene, { starts, atOnce }: Sampling): QueuedTask[] {
    const isKnown = (): boolean => (this.#statistics.get(viewKey(scene))?.starts ?? 0) >= starts;
    if (isKnown()) return [];
    const shrink = Math.min(1, Math.sqrt(starts / (scene.size[0] * scene.size[1])));
    const [width, height] = scene.size.map((side) => Math.ceil(side * shrink));
    const sampled: Scene = { ...scene, size: [width, height] };
    const key = `${viewKey(scene)} ${starts} ${sampled.size}`;
    const bands = this.#bands.get(key) ?? new Map<number, Tally>();
    this.#keep(this.#bands, key, bands);
    const rows = Math.ceil(atOnce / width);
    const tops = Array.from({ length: Math.ceil(height / rows) }, (_, j) => j * rows);
    const taskOf = (y: number): QueuedTask => ({
      key: `statistics ${key} ${y}`,
      run: async (tasks) => {
        bands.set(
          y,
          (await tasks.renderBand(sampled, { x: 0, y, width, height: Math.min(rows, height - y) }, {})).tally,
        );
        if (bands.size < tops.length) return;
        const sum = [...bands.values()].reduce((total, tally) => total.add(tally), new TallySum());
        if (!isKnown()) this.#keep(this.#statistics, viewKey(scene), { starts, statistics: sum.statistics(sampled) });
        this.#bands.delete(key);
      },
    });
    return tops.filter((y) => !bands.has(y)).map(taskOf);
  }
}
