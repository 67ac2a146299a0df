import { type Statistics, TallySum } from '../../analysis/statistics.ts';
import type { Survey } from '../../picture/survey.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Chore } from './chores.ts';
import { subjectOf } from './tile-store.ts';

/** Statistics come from a grid of about this many starts in the view, which puts a share within a few tenths of a per cent. */
const SAMPLED_STARTS = 60_000;
/** Every k in each of a few views. */
const KEPT = 64;

/** What is known of whole views: their surveys and statistics. */
export class Readings {
  readonly #surveys = new Map<string, Survey>();
  readonly #statistics = new Map<string, Statistics>();

  #keyOf(scene: Scene): string {
    return subjectOf(scene) + scene.view;
  }

  #keep<T>(map: Map<string, T>, scene: Scene, value: T): void {
    map.set(this.#keyOf(scene), value);
    for (const oldest of map.keys()) if (map.size > KEPT) map.delete(oldest);
  }

  survey(scene: Scene): Survey | undefined {
    return this.#surveys.get(this.#keyOf(scene));
  }

  statistics(scene: Scene): Statistics | undefined {
    return this.#statistics.get(this.#keyOf(scene));
  }

  surveyChores(scene: Scene): Chore[] {
    const run: Chore['run'] = async (tasks) =>
      this.#keep(this.#surveys, scene, await tasks.survey({ ...scene, shadeRange: null }));
    return this.survey(scene) ? [] : [{ key: `survey ${this.#keyOf(scene)}`, run }];
  }

  statisticsChores(scene: Scene): Chore[] {
    const shrink = Math.min(1, Math.sqrt(SAMPLED_STARTS / (scene.size[0] * scene.size[1])));
    const [width, height] = scene.size.map((side) => Math.ceil(side * shrink));
    const sampled: Scene = { ...scene, size: [width, height] };
    const run: Chore['run'] = async (tasks) => {
      const { tally } = await tasks.renderBand(sampled, { x: 0, y: 0, width, height }, {});
      this.#keep(this.#statistics, scene, new TallySum().add(tally).statistics(sampled));
    };
    return this.statistics(scene) ? [] : [{ key: `statistics ${this.#keyOf(scene)}`, run }];
  }
}
