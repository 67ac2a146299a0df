import { FILE_OPTIONS } from '../../src/batch/job.ts';
import { SCENE_OPTIONS } from '../../src/scene/options.ts';
import { type CommandSpec, FROM_OPTION, RUN_OPTIONS } from '../cli/command.ts';
import { jobOf, runJob } from '../cli/job.ts';

export const stats: CommandSpec = {
  name: 'stats',
  summary: 'Count where the pixels go, with no picture',
  groups: { Files: { data: FILE_OPTIONS.data, ...FROM_OPTION }, Scene: SCENE_OPTIONS, Run: RUN_OPTIONS },
  examples: ["-f 'z^5-1' -k 3", "-f 'z^3-2z+2' --method newton --size 256 --json --data pixels.csv"],
  run: (typed, terminal) => runJob(jobOf(typed, terminal, false), typed, terminal, true),
};
