import { type Field, sliceFates } from '../field/field.ts';
import type { Panel } from '../figure/panel.ts';
import { FieldComparison } from '../picture/field-comparison.ts';
import { seriesColor } from '../picture/palettes.ts';
import type { Scene } from '../scene/scene.ts';
import type { CompareOptions } from '../scene/variants.ts';
import { emptyRaster } from './pixels.ts';

/** About ten milliseconds of work, after which the calling thread gets a turn. */
const STRIP_PIXELS = 2 ** 18;

/** The panels of a sheet that set its rows against one another: the differences, and the fewest evaluations. */
export class ComparisonMaps {
  readonly #strips: { comparison: FieldComparison; y: number; height: number }[];
  readonly #differences: Panel[] = [];
  #rows = 0;

  constructor(
    private readonly scene: Scene,
    private readonly options: CompareOptions,
  ) {
    const [width, height] = scene.size;
    const rows = Math.ceil(STRIP_PIXELS / width);
    const count = options.difference || options.fewest ? Math.ceil(height / rows) : 0;
    this.#strips = Array.from({ length: count }, (_, j) => ({
      comparison: new FieldComparison(),
      y: j * rows,
      height: Math.min(rows, height - j * rows),
    }));
  }

  async add(scene: Scene, field: Field, label: string): Promise<void> {
    const { width } = field;
    const panel = this.#rows++ > 0 && this.options.difference ? this.#panel(`${label} against (a)`) : undefined;
    for (const { comparison, y, height } of this.#strips) {
      if (y > 0) await nextTurn();
      const strip = { ...sliceFates(field, y * width, (y + height) * width), width, height };
      const paintDifference = comparison.enter(scene, strip);
      panel?.raster.pixels.set(paintDifference(), y * width);
    }
    if (panel) this.#differences.push(panel);
  }

  async finish(): Promise<Panel[]> {
    if (!this.options.fewest) return this.#differences;
    const panel = this.#panel('fewest evaluations');
    const colors = Array.from({ length: this.#rows }, (_, row) => seriesColor(row));
    for (const { comparison, y } of this.#strips) {
      if (y > 0) await nextTurn();
      panel.raster.pixels.set(comparison.fewest(colors), y * panel.raster.width);
    }
    return [...this.#differences, panel];
  }

  #panel(caption: string): Panel {
    return { raster: emptyRaster(this.scene), caption, roots: [], orbits: [] };
  }
}

const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
