import { FORMATS, formatOf, type Job } from '../../batch/job.ts';
import { FieldAssembler } from '../../field/assemble.ts';
import { ColorMap } from '../../picture/color-map.ts';
import { sharedColorScale } from '../../picture/shared-color-scale.ts';
import {
  type Comparison,
  type ComparisonRow,
  comparisonReport,
  ordersOf,
  sameDegreeNotes,
  withSettings,
} from '../../report/comparison.ts';
import { summaryOf } from '../../report/summary.ts';
import { TABLE_FORMATS } from '../../report/table.ts';
import { labelOf, variantsOf } from '../../scene/variants.ts';
import { complexityOf } from '../../stats/complexity.ts';
import { sweepBands } from '../../work/bands.ts';
import { FontReader } from '../figure/fonts.ts';
import { withOutputs } from '../output.ts';
import type { Run } from '../threads.ts';
import { emptyRaster } from './picture.ts';

/** Daza et al. take 25 starts in each box. */
const USUAL_BOX = 5;

/** A row for each variant, and whichever of sheet and table the job names. */
export function runComparison(job: Job, run: Run, fonts = new FontReader()): Promise<Comparison> {
  return withOutputs(async (open) => {
    const { compare = {} } = job.recipe;
    const { boxSize = USUAL_BOX } = compare;
    const [output, table] = [job.files.output, job.files.table].map((path) => (path ? open(path) : undefined));
    const sheet =
      output &&
      new (await import('./sheet.ts')).Sheet(
        job,
        variantsOf(job.recipe.scene, compare).length,
        fonts.filesWith(job.fontPath),
      );
    const scenes = variantsOf((sheet?.figure ?? job).recipe.scene, compare);
    const colorScale = sharedColorScale(await Promise.all(scenes.map((scene) => run.tasks.fitColorScale(scene))));
    const colorMap = new ColorMap(scenes[0], colorScale);

    const rows: ComparisonRow[] = [];
    for (const scene of scenes) {
      const assembler = new FieldAssembler(scene.size);
      const raster = sheet && emptyRaster(scene);
      const share = { ...run, progress: (fraction: number) => run.progress((rows.length + fraction) / scenes.length) };
      const order = { field: true, colorScale: sheet && colorScale };
      let seconds = 0;
      const sum = await sweepBands(
        scene,
        share,
        (tile) => run.tasks.renderBand(scene, tile, order),
        (band, { y, width }) => {
          seconds += band.seconds;
          sheet?.sum.add(band.tally);
          if (band.field) assembler.add(band.field);
          if (band.pixels) raster?.pixels.set(band.pixels, y * width);
        },
      );
      const [field, statistics] = [assembler.finish(), sum.statistics(scene)];
      const row = {
        label: labelOf(scene, scenes),
        ...ordersOf(scene),
        ...summaryOf(scene, statistics, colorMap),
        seconds,
        ...complexityOf(field, boxSize),
      };
      rows.push(row);
      if (raster) await sheet.add(row, field, raster, statistics, run);
    }

    const comparison = { rows, boxSize, notes: sameDegreeNotes(scenes) };
    if (output) await sheet?.write(output, rows, colorMap, run);
    if (table) {
      const format = formatOf(table.path, FORMATS.table);
      const report = comparisonReport(comparison);
      table.write(TABLE_FORMATS[format](format === 'csv' ? withSettings(report, comparison) : report));
    }
    return comparison;
  });
}
