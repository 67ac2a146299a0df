import { availableParallelism } from 'node:os';
import { baseline, basins, inTurn, report, timed, VIEW } from './measure.ts';

const TRIGONOMETRIC = ['sin(i*z)-cos(z)', 'csin(I*z)-ccos(z)'];
const [CUBIC, QUINTIC] = [
  ['z^3-1', 'z*z*z-1'],
  ['z^5-1', 'z*z*(z*z)*z-1'],
];
const FOURTH = '(z*z*(z*z))';
const FUNCTIONS = [
  CUBIC,
  QUINTIC,
  ['z^8-1', `${FOURTH}*${FOURTH}-1`],
  ['z^20-1', `${FOURTH}*${FOURTH}*(${FOURTH}*${FOURTH})*${FOURTH}-1`],
  ['z^7-1/z', `${FOURTH}*(z*z)*z-1/z`],
  TRIGONOMETRIC,
];
const SIZE = 1536;

const stats = (formula: string, k: number, size: number, threads: number): ReturnType<typeof basins> =>
  basins('stats', '-f', formula, '-k', k, VIEW, '--size', size, '--threads', threads, '--json');

export function headline(): void {
  const cases = [
    [CUBIC, 2, 4096],
    [QUINTIC, 3, 3072],
    [TRIGONOMETRIC, 2, 2048],
  ] as const;
  const rows = cases.map(([[formula, c], k, size]) => {
    const program = baseline(c, k, size);
    const [theirs, one, two] = inTurn(
      3,
      () => timed(program),
      () => stats(formula, k, size, 1),
      () => stats(formula, k, size, 2),
    );
    return [
      `${formula}, k = ${k}, ${size}²`,
      ...[theirs, one, theirs / one, two, one / two].map((value) => value.toFixed(2)),
    ];
  });
  report('Against C, whole process', ['Scene', 'C, s', 'One thread, s', '× C', 'Two threads, s', '× one thread'], rows);
}

/** Past degree 5 the baseline gives up early on many starts, so steps a second is the fair comparison. */
export function kernels(): void {
  const rows = FUNCTIONS.flatMap(([formula, c]) =>
    [1, 2, 4, 8].map((k) => {
      const theirs = timed(baseline(c, k, SIZE));
      const ours = [1, availableParallelism()].map((threads) => stats(formula, k, SIZE, threads));
      const { outcomes, pixels, meanIterations } = JSON.parse(ours[0].output);
      // An orbit that diverges or stalls stops early, and its steps are left out.
      const steps = outcomes.converged * meanIterations + 100 * (outcomes.cycle + outcomes.unfinished);
      const cells = (count: number, seconds: number): string[] => [
        seconds.toFixed(2),
        (count / seconds / 1e6).toFixed(0),
      ];
      return [
        formula,
        String(k),
        ...cells(pixels * Number(theirs.output), theirs.seconds),
        ...ours.flatMap(({ seconds }) => cells(steps, seconds)),
      ];
    }),
  );
  report(
    `Millions of steps a second, whole process, ${SIZE}²`,
    ['f', 'k', 'C, s', 'steps', 'One thread, s', 'steps', 'All threads, s', 'steps'],
    rows,
  );
}
