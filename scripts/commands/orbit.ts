import { FILE_OPTIONS, FORMATS, formatOf } from '../../src/batch/job.ts';
import { ORBIT_OPTIONS, readOrbitRequest } from '../../src/exact/requests.ts';
import { constantWarnings } from '../../src/formula/parse.ts';
import { withOutputs } from '../../src/node/output.ts';
import { orbitCsv, orbitReport } from '../../src/report/orbit.ts';
import { toLatex, toMarkdown, toText } from '../../src/report/table.ts';
import { choice, type OptionTable, SCENE_OPTIONS } from '../../src/scene/options.ts';
import { pick } from '../../src/scene/recipe.ts';
import { type CommandSpec, FROM_OPTION, RUN_OPTIONS, valuesOf } from '../cli/command.ts';
import { sceneOf } from '../cli/job.ts';
import { withRenderer } from '../cli/renderer.ts';

const { formula, param, method, k, start, maxIter, ...ignored } = SCENE_OPTIONS;

const OUTPUT_OPTIONS = {
  format: choice(['text', 'json', 'csv', 'latex', 'markdown'], 'what to print'),
  table: FILE_OPTIONS.table,
  ...RUN_OPTIONS,
} as const satisfies OptionTable;

/** Below this many digits and steps, a table takes less time than a worker does to start. */
const BRIEF = 200;

export const orbit: CommandSpec = {
  name: 'orbit',
  summary: 'Tabulate one orbit in arbitrary precision',
  groups: {
    Orbit: ORBIT_OPTIONS,
    Scene: { formula, param, method, k, start, maxIter, ...FROM_OPTION },
    Output: OUTPUT_OPTIONS,
  },
  ignored,
  examples: ["-f 'z^3-8' --z0 2i --z1 -2+2i", "-f 'sin(iz)-cos z' -k 4 --z0 1.2-1.3i --digits 500 --table orbit.tex"],
  async run(typed, terminal) {
    const scene = sceneOf(typed, terminal);
    const request = readOrbitRequest(pick(ORBIT_OPTIONS, typed), scene);
    terminal.warn(constantWarnings([request.z0, request.z1]));
    const { json, format = json ? 'json' : 'text', table: path, threads } = valuesOf(OUTPUT_OPTIONS, typed);
    const lengthy = Math.max(request.digits, request.steps ?? 0, scene.maxIter) > BRIEF;
    await withOutputs(async (open) => {
      const file = path === undefined ? undefined : open(path);
      const table = await withRenderer({ threads, lengthy }, (renderer) => renderer.orbit(scene, request, {}));
      const report = orbitReport(scene, table);
      const forms = {
        text: toText(report),
        csv: orbitCsv(table),
        latex: toLatex(report),
        markdown: toMarkdown(report),
      };
      file?.write({ csv: forms.csv, tex: forms.latex, md: forms.markdown }[formatOf(file.path, FORMATS.table)]);
      if (format === 'json') terminal.printJson(table);
      else terminal.print(forms[format]);
      if (format === 'csv') terminal.warn(table.notes);
    });
  },
};
