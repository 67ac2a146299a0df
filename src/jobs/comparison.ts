import { FieldAssembler } from '../field/assemble.ts';
import type { Panel } from '../figure/panel.ts';
import { ColorMap } from '../picture/color-map.ts';
import { sharedColorScale } from '../picture/shared-color-scale.ts';
import { type Comparison, type ComparisonRow, ordersOf, sameDegreeNotes } from '../report/comparison.ts';
import { summaryOf } from '../report/summary.ts';
import { labelOf, variantsOf } from '../scene/variants.ts';
import { TallySum } from '../stats/statistics.ts';
import { forEachBand } from './bands.ts';
import { ComparisonMaps } from './comparison-maps.ts';
import type { FigureJobContext } from './context.ts';
import type { WritePiece } from './files.ts';
import { panelOf } from './panel.ts';
import { emptyRaster } from './pixels.ts';
import type { RenderRequest } from './request.ts';

/** Daza et al. take 25 starts in each box. */
const USUAL_BOX = 5;

/** A row for each variant. If `write` is given, it gets the sheet in the request's format. */
export async function runComparison(
  request: RenderRequest,
  write: WritePiece | undefined,
  context: FigureJobContext,
): Promise<Comparison> {
  const { tasks, figures } = context;
  const recipe = write ? await figures.planFigure(request) : request.recipe;
  const { compare = {} } = recipe;
  const { boxSize = USUAL_BOX } = compare;
  const scenes = variantsOf(recipe.scene, compare);
  const colorScale = sharedColorScale(await Promise.all(scenes.map((scene) => tasks.fitColorScale(scene))));
  const colorMap = new ColorMap(scenes[0], colorScale);
  const order = { field: true, colorScale: write && colorScale };

  const rows: ComparisonRow[] = [];
  const panels: Panel[] = [];
  const maps = new ComparisonMaps(recipe.scene, compare);
  // Over all panels, for the one legend.
  const total = new TallySum();
  for (const scene of scenes) {
    const assembler = new FieldAssembler(scene.size);
    const raster = write && emptyRaster(scene);
    const progress = (fraction: number): void => context.progress((rows.length + fraction) / scenes.length);
    let seconds = 0;
    const sum = await forEachBand(
      scene,
      { ...context, progress },
      (tile) => tasks.renderBand(scene, tile, order),
      (band, { y, width }) => {
        seconds += band.seconds;
        if (write) total.add(band.tally);
        if (band.field) assembler.add(band.field);
        if (band.pixels) raster?.pixels.set(band.pixels, y * width);
      },
    );
    const [field, statistics, label] = [assembler.finish(), sum.statistics(scene), labelOf(scene, scenes)];
    const complexity = await tasks.complexityOf(field, boxSize);
    rows.push({ label, ...ordersOf(scene), ...summaryOf(scene, statistics, colorMap), seconds, ...complexity });
    if (!raster) continue;
    panels.push(await panelOf({ ...recipe, scene }, raster, statistics, label, context));
    await maps.add(scene, field, label);
  }

  if (write) {
    panels.push(...(await maps.finish()));
    const statistics = total.statistics(scenes[0]);
    await write(await figures.drawFigure(request, { scenes, panels, colorScale, statistics, rows }));
  }
  return { rows, boxSize, notes: sameDegreeNotes(scenes) };
}
