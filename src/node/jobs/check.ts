import type { Job } from '../../batch/job.ts';
import { checkFieldSize } from '../../field/assemble.ts';
import { variantsOf } from '../../scene/variants.ts';
import type { FontReader } from '../figure/fonts.ts';
import { isFigure } from './picture.ts';

/** Returns a check that refuses a job whose figure cannot be laid out, or whose fields are too large. */
export async function checkJob(job: Job, fonts: FontReader): Promise<() => unknown> {
  const { scene, compare } = job.recipe;
  if (!isFigure(job)) return () => compare && checkFieldSize(scene.size);
  const [{ Figure }, { Sheet }] = await Promise.all([import('./figure.ts'), import('./sheet.ts')]);
  return () => {
    const files = fonts.filesWith(job.fontPath);
    return compare ? new Sheet(job, variantsOf(scene, compare).length, files) : new Figure(job, 1, files);
  };
}
