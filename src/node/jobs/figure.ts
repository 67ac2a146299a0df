import { FORMATS, formatOf, type Job } from '../../batch/job.ts';
import { InputError, quoted } from '../../errors.ts';
import { colorbarKeys, legendKeys } from '../../figure/contents.ts';
import type { FontFiles } from '../../figure/drawing.ts';
import { Fonts } from '../../figure/fonts.ts';
import { type Frame, frameOf } from '../../figure/frame.ts';
import type { Key } from '../../figure/keys.ts';
import { type Contents, layOut } from '../../figure/layout.ts';
import type { Panel } from '../../figure/panel.ts';
import { titleBlock } from '../../figure/title.ts';
import type { ColorMap } from '../../picture/color-map.ts';
import { orbitOffsets, rootOffsets } from '../../picture/offset-marks.ts';
import type { Raster } from '../../picture/paint.ts';
import { functionPhrases } from '../../report/settings.ts';
import { partsOf } from '../../scene/figure-options.ts';
import type { Recipe } from '../../scene/recipe.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Statistics } from '../../stats/statistics.ts';
import type { OutputFile } from '../output.ts';
import type { Run } from '../threads.ts';

/** A job's figure, from before its pictures are computed until it is written. */
export class Figure {
  readonly #frame: Frame;
  readonly #parts: ReturnType<typeof partsOf>;
  /** With the size that the figure needs. */
  readonly recipe: Recipe;

  /** Refuses a figure that cannot be laid out or lettered. */
  constructor({ recipe, sizeIsFree }: Job, panels: number, fonts: FontFiles) {
    const { font } = recipe.figure;
    if (font && !fonts.title)
      throw new InputError(
        `The title was set in the font ${quoted(font)}, which a PNG does not carry. Give that file with --font.`,
      );
    this.#frame = frameOf(recipe, sizeIsFree, panels, new Fonts(fonts));
    this.recipe = this.#frame.recipe;
    this.#parts = partsOf(recipe.figure, recipe.compare !== undefined);
    this.#title([recipe.scene])?.(this.#frame.width);
  }

  #title(scenes: readonly Scene[]): Contents['title'] {
    const { title } = this.#parts;
    return title ? (width) => titleBlock(this.#frame.type, title, scenes, width) : undefined;
  }

  async panelOf(scene: Scene, raster: Raster, { roots }: Statistics, caption: string, { tasks }: Run): Promise<Panel> {
    const orbits = await Promise.all(
      (this.recipe.figure.orbit ?? []).map(async (start) =>
        orbitOffsets(scene, start, (await tasks.floatOrbit(scene, start)).points),
      ),
    );
    return { raster, caption, roots: this.#parts.markers ? rootOffsets(scene, roots) : [], orbits };
  }

  keysOf(colorMap: ColorMap, statistics: Statistics): Key[] {
    const { legend, colorbar } = this.#parts;
    return [
      ...(legend ? legendKeys(colorMap, statistics) : []),
      ...(colorbar ? colorbarKeys(colorMap, statistics) : []),
    ];
  }

  async write(
    file: OutputFile,
    { scenes, ...rest }: Omit<Contents, 'title' | 'description'> & { scenes: readonly Scene[] },
    { tasks }: Run,
  ): Promise<void> {
    const description = `Basins of attraction of ${functionPhrases(scenes[0])
      .map(({ text }) => text)
      .join(', ')}`;
    const drawing = layOut(this.#frame, { ...rest, description, title: this.#title(scenes) });
    file.write(await tasks.encodeDrawing(drawing, formatOf(file.path, FORMATS.output), this.recipe));
  }
}
