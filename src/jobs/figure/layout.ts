import { InputError, quoted } from '../../errors.ts';
import { colorbarKeys, differenceKeys, fewestKey, legendKeys, plotOf } from '../../figure/contents.ts';
import type { Drawing, FontFiles } from '../../figure/drawing.ts';
import { Fonts } from '../../figure/fonts.ts';
import { type Frame, frameOf } from '../../figure/frame.ts';
import type { Key } from '../../figure/keys.ts';
import { type Contents, layOut } from '../../figure/layout.ts';
import type { Panel } from '../../figure/panel.ts';
import { titleBlock } from '../../figure/title.ts';
import { ColorMap } from '../../picture/color-map.ts';
import type { ColorScale } from '../../picture/color-scale.ts';
import type { ComparisonRow } from '../../report/comparison.ts';
import { functionPhrases } from '../../report/settings.ts';
import { partsOf } from '../../scene/figure-options.ts';
import type { Recipe } from '../../scene/recipe.ts';
import type { Scene } from '../../scene/scene.ts';
import { variantsOf } from '../../scene/variants.ts';
import type { Statistics } from '../../stats/statistics.ts';
import type { RenderRequest } from '../request.ts';

/** All that was computed for a figure, as plain data. */
export interface FigureData {
  readonly scenes: readonly Scene[];
  readonly panels: readonly Panel[];
  readonly colorScale: ColorScale;
  /** Over all the scenes. */
  readonly statistics: Statistics;
  /** Of a comparison. */
  readonly rows?: readonly ComparisonRow[];
}

function panelCount({ scene, compare }: Recipe): number {
  if (!compare) return 1;
  const rows = variantsOf(scene, compare).length;
  return rows + (compare.difference ? rows - 1 : 0) + (compare.fewest ? 1 : 0);
}

/** A figure's sizes, which are known before its pictures are, and the drawing that follows once they are. */
export class FigureLayout {
  readonly #frame: Frame;
  readonly #parts: ReturnType<typeof partsOf>;
  /** With the size that the figure needs. */
  readonly recipe: Recipe;

  /** Refuses a figure that cannot be laid out or lettered. */
  constructor({ recipe, sizeIsFree }: RenderRequest, fonts: FontFiles) {
    const { font } = recipe.figure;
    if (font && !fonts.title)
      throw new InputError(
        `The title was set in the font ${quoted(font)}, which a PNG does not carry. Give that file with --font.`,
      );
    this.#frame = frameOf(recipe, sizeIsFree, panelCount(recipe), new Fonts(fonts));
    this.recipe = this.#frame.recipe;
    this.#parts = partsOf(recipe.figure, recipe.compare !== undefined);
    this.#title([recipe.scene])?.(this.#frame.width);
  }

  draw(data: FigureData): Drawing {
    const { scenes, panels, rows = [] } = data;
    const description = `Basins of attraction of ${functionPhrases(scenes[0])
      .map(({ text }) => text)
      .join(', ')}`;
    const plot = this.recipe.compare?.plot ? plotOf(rows) : undefined;
    return layOut(this.#frame, { panels, keys: this.#keys(data), plot, description, title: this.#title(scenes) });
  }

  #title(scenes: readonly Scene[]): Contents['title'] {
    const { title } = this.#parts;
    return title ? (width) => titleBlock(this.#frame.type, title, scenes, width) : undefined;
  }

  #keys({ scenes, colorScale, statistics, rows = [] }: FigureData): Key[] {
    const colorMap = new ColorMap(scenes[0], colorScale);
    const { legend, colorbar } = this.#parts;
    const { difference, fewest } = this.recipe.compare ?? {};
    return [
      ...(legend ? legendKeys(colorMap, statistics) : []),
      ...(colorbar ? colorbarKeys(colorMap, statistics) : []),
      ...(difference && rows.length > 1 ? differenceKeys('(a)', rows) : []),
      ...(fewest ? [fewestKey(rows.map(({ label }) => label))] : []),
    ];
  }
}
