import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BASINS, baseline, basins, inTurn, report, scratch, timed } from './measure.ts';

const render = (size: number): (string | number)[] => ['render', '-f', 'z^3-1', '--size', size, '-o', 'bench.png'];

export function renders(): void {
  const program = baseline('z*z*z-1', 2, 2048);
  const versus = (name: string, [ours, theirs]: number[]): string[] => [
    name,
    ours.toFixed(3),
    theirs.toFixed(3),
    (ours / theirs).toFixed(2),
  ];
  const small = (env: NodeJS.ProcessEnv): number[] =>
    inTurn(
      15,
      () => timed(process.execPath, [BASINS, ...render(64)], env),
      () => timed(process.execPath, ['-e', 0], env),
    );
  // Extra certificates slow every start of Node, and so flatter the ratio.
  const { NODE_EXTRA_CA_CERTS: certificates, ...plain } = process.env;
  report(
    'Renders',
    ['Comparison', 'Ours, s', 'Other, s', 'Ratio'],
    [
      versus(
        '2048² with its PNG, against C iterating only',
        inTurn(
          3,
          () => basins(...render(2048)),
          () => timed(program),
        ),
      ),
      versus('64², against node -e 0', small(process.env)),
      ...(certificates ? [versus('The same without NODE_EXTRA_CA_CERTS', small(plain))] : []),
    ],
  );
}

export function posters(): void {
  const hook = join(scratch, 'peak.cjs');
  writeFileSync(
    hook,
    "if (require('node:worker_threads').isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));",
  );
  const rows = [1024, 2048, 4096, 8192, 16_384].map((size) => {
    const { seconds, output } = timed(process.execPath, ['--require', hook, BASINS, ...render(size)]);
    return [
      `${size}²`,
      seconds.toFixed(2),
      ((1e9 * seconds) / size ** 2).toFixed(0),
      (Number(output) / 1024).toFixed(0),
    ];
  });
  report('PNGs of z^3-1 on all threads', ['Size', 'Seconds', 'ns a pixel', 'Peak MB'], rows);
}

export function batches(): void {
  const formula = [
    'z^3-1',
    'z^4-1',
    'z^5-1',
    'z^6-1',
    'z^8-1',
    'z^3-2z+2',
    'z^5-z-1',
    '(z-1)^2(z+1)',
    'z^7-1/z',
    'sin(iz)-cos z',
  ];
  const rows = [false, true].map((axes) => {
    const sweep = { formula, k: '1-5', start: ['brin', 'z+0.01'] };
    writeFileSync(
      join(scratch, 'jobs.json'),
      JSON.stringify({ folder: `batch-${axes}`, figures: [{ size: 512, axes, sweep }] }),
    );
    return [axes ? 'With axes, title and legend' : 'Bare', basins('batch', 'jobs.json', '--quiet').seconds.toFixed(1)];
  });
  report('A batch of 100 PNGs at 512²: ten functions, k = 1 to 5, two start rules', ['Figures', 'Seconds'], rows);
}
