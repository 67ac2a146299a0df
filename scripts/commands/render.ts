import { FILE_OPTIONS } from '../../src/batch/job.ts';
import { InputError } from '../../src/errors.ts';
import { FIGURE_OPTIONS } from '../../src/scene/figure-options.ts';
import { SCENE_OPTIONS } from '../../src/scene/options.ts';
import { type CommandSpec, FROM_OPTION, RUN_OPTIONS, without } from '../cli/command.ts';
import { jobOf, runJob } from '../cli/job.ts';

export const render: CommandSpec = {
  name: 'render',
  summary: 'Draw one picture, as PNG, SVG or PDF',
  groups: {
    Files: { ...without(FILE_OPTIONS, ['table']), ...FROM_OPTION },
    Scene: SCENE_OPTIONS,
    Figure: FIGURE_OPTIONS,
    Run: RUN_OPTIONS,
  },
  examples: [
    "-f 'z^8-1' -k 3 -o octic.png",
    "-f 'sin(iz)-cos z' --axes --width 8.6cm --dpi 600 -o figure.pdf",
    '--from octic.png --center 0.5 --span 1.2 --antialias 3 -o detail.png',
  ],
  async run(typed, terminal) {
    const job = jobOf(typed, terminal);
    if (!job.files.output) throw new InputError('render needs a file to write. Add one, as in -o basins.png.');
    await runJob(job, typed, terminal, false);
  },
};
