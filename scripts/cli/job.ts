import { checkFiles, FILE_OPTIONS, type Job } from '../../src/batch/job.ts';
import { readRecipeFile } from '../../src/node/input.ts';
import { isFigure, runPicture } from '../../src/node/jobs/picture.ts';
import { type Run, withThreads } from '../../src/node/threads.ts';
import { summaryReport } from '../../src/report/summary.ts';
import { toText } from '../../src/report/table.ts';
import { undecidedNotes } from '../../src/report/undecided.ts';
import { viewDepth } from '../../src/scene/exact-grid.ts';
import { SCENE_OPTIONS } from '../../src/scene/options.ts';
import { pick, readRecipe, SHEET_OPTIONS } from '../../src/scene/recipe.ts';
import type { Scene } from '../../src/scene/scene.ts';
import { variantsOf } from '../../src/scene/variants.ts';
import { FROM_OPTION, RUN_OPTIONS, type Typed, valuesOf } from './command.ts';
import { print, printJson, progressLine, say, warn } from './terminal.ts';

/** Above these, a single band, or the encoding of a figure, can take seconds. */
const [LENGTHY_ITERATIONS, LENGTHY_SIDE, LENGTHY_DPI, LENGTHY_DEPTH] = [1000, 1500, 400, 30];

/** The job that a command line describes. Left open, `comparing` follows the file given with --from. */
export function jobOf(typed: Typed, comparing?: boolean): Job {
  const { from } = valuesOf(FROM_OPTION, typed);
  const stored = from === undefined ? undefined : readRecipeFile(from);
  const base =
    comparing === false && stored?.compare
      ? { scene: variantsOf(stored.scene, stored.compare)[0], figure: {} }
      : stored;
  if (base !== stored && typed.k === undefined)
    warn([`${from} is a comparison. This takes its first panel; -k or --method chooses another.`]);
  const { warnings, ...reading } = readRecipe(
    pick(SHEET_OPTIONS, typed),
    comparing ?? base?.compare !== undefined,
    base,
  );
  const job = { ...reading, files: valuesOf(FILE_OPTIONS, typed) };
  checkFiles(job);
  warn(warnings);
  return job;
}

export const sceneOf = (typed: Typed): Scene =>
  jobOf(pick({ ...SCENE_OPTIONS, ...FROM_OPTION }, typed), false).recipe.scene;

export function onThreads<T>(
  typed: Typed,
  label: () => string,
  manner: { lengthy?: boolean; logs?: boolean },
  work: (run: Run) => Promise<T>,
): Promise<T> {
  const { threads, quiet } = valuesOf(RUN_OPTIONS, typed);
  return withThreads({ threads, lengthy: manner.lengthy }, (pool) =>
    work({ ...pool, progress: progressLine(label, { quiet, logs: manner.logs }) }),
  );
}

export function isLengthy(job: Job): boolean {
  const { scene, figure } = job.recipe;
  const large = Math.max(...scene.size) > LENGTHY_SIDE || (figure.dpi ?? 0) > LENGTHY_DPI;
  return scene.maxIter > LENGTHY_ITERATIONS || viewDepth(scene) > LENGTHY_DEPTH || (large && isFigure(job));
}

/** Runs a job and prints its result. A command that exists to make a picture prints only where that went. */
export async function runJob(job: Job, typed: Typed, reports: boolean): Promise<void> {
  const { json, quiet } = valuesOf(RUN_OPTIONS, typed);
  const { result, report } = await onThreads(
    typed,
    () => 'computing',
    { lengthy: isLengthy(job) },
    async (run) => {
      if (!job.recipe.compare) {
        const summary = await runPicture(job, run);
        if (summary.outcomes.converged === 0 && !reports)
          warn(['No pixel reached a root. Try another view, start or method, or a higher --max-iter.']);
        if (json || !reports) warn(undecidedNotes([summary]));
        return { result: summary, report: () => summaryReport(summary) };
      }
      const [{ runComparison }, { comparisonReport }] = await Promise.all([
        import('../../src/node/jobs/comparison.ts'),
        import('../../src/report/comparison.ts'),
      ]);
      const comparison = await runComparison(job, run);
      warn(undecidedNotes(comparison.rows));
      return { result: comparison, report: () => comparisonReport(comparison) };
    },
  );
  if (json) printJson(result);
  else if (reports) print(toText(report()));
  if (!quiet && !json && process.stderr.isTTY) for (const path of Object.values(job.files)) say(`Wrote ${path}`);
}
