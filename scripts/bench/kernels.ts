import { availableParallelism } from 'node:os';
import { BASINS, baseline, basins, inTurn, report, type Timed, timed, VIEW } from './measure.ts';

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
const SIZE = 1024;

function statsOf(formula: string, k: number, size: number, count: number): (string | number)[] {
  return ['stats', '-f', formula, '-k', k, VIEW, '--size', size, '--threads', count, '--json'];
}

const stats = (...scene: Parameters<typeof statsOf>): Timed => basins(...statsOf(...scene));

export function headline(): void {
  const cases = [
    [CUBIC, 2, 4096],
    [QUINTIC, 3, 3072],
    [TRIGONOMETRIC, 2, 2048],
  ] as const;
  const rows = cases.map(([[formula, c], k, size]) => {
    const program = baseline(c, k, size);
    const [theirs, ours] = inTurn(
      3,
      () => timed(program),
      () => stats(formula, k, size, 1),
    );
    return [`${formula}, k = ${k}, ${size}²`, ...[theirs, ours, theirs / ours].map((value) => value.toFixed(2))];
  });
  report('Against C, one thread, whole process', ['Scene', 'C, s', 'Ours, s', 'Ratio'], rows);
}

/** Two whole processes side by side show how much the machine's second core can give at all. */
export function threads(): void {
  const rows = ['z^3-1', 'z^8-1', TRIGONOMETRIC[0]].map((formula) => {
    const twice = ['-c', '"$@" & "$@"; wait', 'sh', process.execPath, BASINS, ...statsOf(formula, 2, 4096, 1)];
    const [one, two, pair] = inTurn(
      3,
      () => stats(formula, 2, 4096, 1),
      () => stats(formula, 2, 4096, 2),
      () => timed('sh', twice),
    );
    return [formula, ...[one, two, one / two, (2 * one) / pair].map((value) => value.toFixed(2))];
  });
  report('Two threads at 4096², k = 2, whole process', ['f', 'One, s', 'Two, s', 'Ratio', "The machine's limit"], rows);
}

/** Past degree 5 the baseline gives up early on many starts, so steps a second is the fair comparison. */
export function kernels(): void {
  const rows = FUNCTIONS.flatMap(([formula, c]) =>
    [1, 2, 4, 8].map((k) => {
      const theirs = timed(baseline(c, k, SIZE));
      const ours = [1, availableParallelism()].map((count) => stats(formula, k, SIZE, count));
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
