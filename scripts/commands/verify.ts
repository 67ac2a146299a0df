import { readVerifyRequest, VERIFY_OPTIONS } from '../../src/exact/requests.ts';
import { samplePixels, verifyOnPool } from '../../src/exact/verify.ts';
import { toText } from '../../src/report/table.ts';
import { verificationReport } from '../../src/report/verification.ts';
import { SCENE_OPTIONS } from '../../src/scene/options.ts';
import { pick } from '../../src/scene/recipe.ts';
import { type CommandSpec, FROM_OPTION, RUN_OPTIONS } from '../cli/command.ts';
import { onThreads, sceneOf } from '../cli/job.ts';
import { print, printJson } from '../cli/terminal.ts';

export const verify: CommandSpec = {
  name: 'verify',
  summary: 'Check a sample of pixels against exact arithmetic',
  groups: { Sample: VERIFY_OPTIONS, Scene: { ...SCENE_OPTIONS, ...FROM_OPTION }, Run: RUN_OPTIONS },
  examples: ["-f 'z^8-1' -k 5", "-f 'z^8-1' -k 5 --arithmetic textbook --samples 1000"],
  async run(typed) {
    const scene = sceneOf(typed);
    const { samples, seed } = readVerifyRequest(pick(VERIFY_OPTIONS, typed));
    const verification = await onThreads(
      typed,
      () => 'verifying',
      { lengthy: true },
      ({ tasks, progress }) => verifyOnPool(scene, samplePixels(scene, samples, seed), tasks.checkPoints, progress),
    );
    if (typed.json) printJson({ scene, seed, ...verification });
    else print(toText(verificationReport(scene, verification)));
  },
};
