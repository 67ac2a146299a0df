import { readVerifyRequest, VERIFY_OPTIONS } from '../../src/exact/requests.ts';
import { toText } from '../../src/report/table.ts';
import { verificationReport } from '../../src/report/verification.ts';
import { SCENE_OPTIONS } from '../../src/scene/options.ts';
import { pick } from '../../src/scene/recipe.ts';
import { type CommandSpec, FROM_OPTION, RUN_OPTIONS, valuesOf } from '../cli/command.ts';
import { sceneOf } from '../cli/job.ts';
import { withRenderer } from '../cli/renderer.ts';

export const verify: CommandSpec = {
  name: 'verify',
  summary: 'Check a sample of pixels against exact arithmetic',
  groups: { Sample: VERIFY_OPTIONS, Scene: { ...SCENE_OPTIONS, ...FROM_OPTION }, Run: RUN_OPTIONS },
  examples: ["-f 'z^8-1' -k 5", "-f 'z^8-1' -k 5 --arithmetic textbook --samples 1000"],
  async run(typed, terminal) {
    const scene = sceneOf(typed, terminal);
    const { samples, seed } = readVerifyRequest(pick(VERIFY_OPTIONS, typed));
    const { threads, quiet } = valuesOf(RUN_OPTIONS, typed);
    const onProgress = terminal.progressLine(() => 'verifying', { quiet });
    const verification = await withRenderer({ threads, lengthy: true }, (renderer) =>
      renderer.verify(scene, { samples, seed }, { onProgress }),
    );
    if (typed.json) terminal.printJson({ scene, seed, ...verification });
    else terminal.print(toText(verificationReport(scene, verification)));
  },
};
