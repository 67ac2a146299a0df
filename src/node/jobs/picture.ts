import { crc32 } from 'node:zlib';
import { FORMATS, formatOf, type Job } from '../../batch/job.ts';
import type { Field } from '../../field/field.ts';
import type { Tile } from '../../field/tiles.ts';
import { csvWriter, type DataWriter } from '../../jobs/data/csv.ts';
import { ColorMap } from '../../picture/color-map.ts';
import type { Raster } from '../../picture/paint.ts';
import { metadataChunks } from '../../picture/png-metadata.ts';
import { type Summary, summaryOf } from '../../report/summary.ts';
import { isDecorated, pointsOf } from '../../scene/figure-options.ts';
import type { Recipe } from '../../scene/recipe.ts';
import { withWidth } from '../../scene/resolve.ts';
import type { Scene } from '../../scene/scene.ts';
import { sweepBands } from '../../work/bands.ts';
import { FontReader } from '../figure/fonts.ts';
import { type OutputFile, withOutputs } from '../output.ts';
import { withChunks } from '../png.ts';
import { type PackedBand, PngStream } from '../png-stream.ts';
import type { Run } from '../threads.ts';

/** A larger bare PNG is written band by band, which bounds its memory and shares out its compression. */
const LARGEST_WHOLE_PNG = 1024 * 1024;

export const emptyRaster = ({ size: [width, height] }: Scene): Raster => ({
  width,
  height,
  pixels: new Uint32Array(width * height),
});

/** Whether the job's picture needs laying out, or is only its own pixels. */
export function isFigure({ recipe, files: { output } }: Job): boolean {
  if (!output) return false;
  return recipe.compare !== undefined || isDecorated(recipe.figure) || formatOf(output, FORMATS.output) !== 'png';
}

function bareRecipe({ recipe, sizeIsFree }: Job): Recipe {
  const { scene, figure } = recipe;
  if (!sizeIsFree || !figure.width || !figure.dpi) return recipe;
  return { ...recipe, scene: withWidth(scene, Math.round((pointsOf(figure.width) * figure.dpi) / 72)) };
}

async function dataWriter(file: OutputFile, scene: Scene): Promise<DataWriter> {
  return formatOf(file.path, FORMATS.data) === 'csv'
    ? csvWriter(file, scene)
    : (await import('../../jobs/data/npz.ts')).npzWriter(file, scene, crc32);
}

/** One scene: its statistics, and whichever of picture and data the job names. */
export function runPicture(job: Job, run: Run, fonts = new FontReader()): Promise<Summary> {
  return withOutputs(async (open) => {
    const { files } = job;
    const { tasks } = run;
    const output = files.output ? open(files.output) : undefined;
    const figure = isFigure(job)
      ? new (await import('./figure.ts')).Figure(job, 1, fonts.filesWith(job.fontPath))
      : undefined;
    const recipe = figure?.recipe ?? bareRecipe(job);
    const { scene } = recipe;
    const data = files.data ? await dataWriter(open(files.data), scene) : undefined;

    const streams = output && !figure && scene.size[0] * scene.size[1] > LARGEST_WHOLE_PNG;
    const stream = streams ? new PngStream(output, scene.size, metadataChunks(recipe)) : undefined;
    const raster = output && !stream ? emptyRaster(scene) : undefined;
    const fitted = tasks.fitColorScale(scene);
    const order = { field: data !== undefined, colorScale: output && (await fitted) };
    const render = stream ? tasks.renderPackedBand : tasks.renderBand;
    const take = (band: { field?: Field; pixels?: Uint32Array; packed?: PackedBand }, { y, width }: Tile): void => {
      if (band.field) data?.add(band.field);
      if (band.packed) stream?.add(band.packed);
      if (band.pixels) raster?.pixels.set(band.pixels, y * width);
    };
    const [colorScale, sum] = await Promise.all([
      fitted,
      sweepBands(scene, run, (tile) => render(scene, tile, order), take),
    ]);
    const [colorMap, statistics] = [new ColorMap(scene, colorScale), sum.statistics(scene)];

    data?.finish?.();
    stream?.finish();
    if (output && raster && figure) {
      const panels = [await figure.panelOf(scene, raster, statistics, '', run)];
      await figure.write(output, { scenes: [scene], panels, keys: figure.keysOf(colorMap, statistics) }, run);
    } else if (output && raster) output.write(withChunks(await tasks.encodePng(raster), metadataChunks(recipe)));
    return summaryOf(scene, statistics, colorMap);
  });
}
