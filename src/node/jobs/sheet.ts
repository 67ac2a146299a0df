import type { Job } from '../../batch/job.ts';
import type { Field } from '../../field/field.ts';
import { differenceKeys, fewestKey, plotOf } from '../../figure/contents.ts';
import type { FontFiles } from '../../figure/drawing.ts';
import type { Panel } from '../../figure/panel.ts';
import type { ColorMap } from '../../picture/color-map.ts';
import { FieldComparison } from '../../picture/field-comparison.ts';
import type { Pixels, Raster } from '../../picture/paint.ts';
import { seriesColor } from '../../picture/palettes.ts';
import type { ComparisonRow } from '../../report/comparison.ts';
import type { CompareOptions } from '../../scene/variants.ts';
import { type Statistics, TallySum } from '../../stats/statistics.ts';
import type { OutputFile } from '../output.ts';
import type { Run } from '../threads.ts';
import { Figure } from './figure.ts';

/** Gathers a comparison's panels as its rows are computed. */
export class Sheet {
  readonly figure: Figure;
  readonly #options: CompareOptions;
  readonly #comparison = new FieldComparison();
  /** Over all panels, for the one legend. */
  readonly sum = new TallySum();
  readonly #panels: Panel[] = [];
  readonly #differences: Panel[] = [];

  constructor(job: Job, rows: number, fonts: FontFiles) {
    this.#options = job.recipe.compare ?? {};
    this.figure = new Figure(
      job,
      rows + (this.#options.difference ? rows - 1 : 0) + (this.#options.fewest ? 1 : 0),
      fonts,
    );
  }

  #map(pixels: Pixels, caption: string): Panel {
    return { raster: { ...this.#panels[0].raster, pixels }, caption, roots: [], orbits: [] };
  }

  async add(
    { scene, label }: ComparisonRow,
    field: Field,
    raster: Raster,
    statistics: Statistics,
    run: Run,
  ): Promise<void> {
    this.#panels.push(await this.figure.panelOf(scene, raster, statistics, label, run));
    const { difference, fewest } = this.#options;
    if (!difference && !fewest) return;
    const paintDifference = this.#comparison.enter(scene, field);
    if (difference && this.#panels.length > 1)
      this.#differences.push(this.#map(paintDifference(), `${label} against (a)`));
  }

  write(file: OutputFile, rows: readonly ComparisonRow[], colorMap: ColorMap, run: Run): Promise<void> {
    const labels = rows.map(({ label }) => label);
    const panels = [...this.#panels, ...this.#differences];
    const keys = this.figure.keysOf(colorMap, this.sum.statistics(colorMap.scene));
    if (this.#differences.length > 0) keys.push(...differenceKeys('(a)', rows));
    if (this.#options.fewest) {
      panels.push(this.#map(this.#comparison.fewest(labels.map((_, j) => seriesColor(j))), 'fewest evaluations'));
      keys.push(fewestKey(labels));
    }
    const plot = this.#options.plot ? plotOf(rows) : undefined;
    return this.figure.write(file, { scenes: rows.map(({ scene }) => scene), panels, keys, plot }, run);
  }
}
