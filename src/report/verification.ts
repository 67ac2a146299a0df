import type { Ending } from '../analysis/check-points.ts';
import type { Verification } from '../analysis/verify.ts';
import type { Scene } from '../scene/scene.ts';
import { complexText, percent } from './numbers.ts';
import { sceneCaption } from './settings.ts';
import type { Table } from './table.ts';

const LISTED_POINTS = 12;

export function verdictLines({
  samples,
  agreed,
  interval,
  converged,
  sameIterations,
  beyondRange,
  unsettled,
}: Verification): string[] {
  const [least, most] = interval.map((end) => percent(end, 1, 1));
  return [
    `${agreed} of ${samples} samples end as in exact arithmetic: ${percent(agreed, samples, 1)}% (95% interval ${least}% to ${most}%).`,
    ...(converged
      ? [`Of the ${converged} that reach the same root, ${sameIterations} take the same number of iterations.`]
      : []),
    ...(beyondRange ? [`${beyondRange} leave float64's range in exact arithmetic too, and count as diverged.`] : []),
    ...(unsettled
      ? [`${unsettled} could not be judged even at the highest precision, and are not counted as agreeing.`]
      : []),
  ];
}

export function verificationReport(scene: Scene, verification: Verification): Table {
  const { differences } = verification;
  const ending = ({ outcome, root, iterations }: Ending): string =>
    `${root ? complexText(root, 6) : outcome} at n = ${iterations}`;
  return {
    caption: [...sceneCaption(scene), '', ...verdictLines(verification)],
    head: ['start that differs', 'drawn', 'exact'],
    rows: differences
      .slice(0, LISTED_POINTS)
      .map(({ start, drawn, exact }) => [complexText(start, 17), ending(drawn), ending(exact)]),
    wordColumns: [0, 1, 2],
    notes:
      differences.length > LISTED_POINTS
        ? [`${differences.length - LISTED_POINTS} more differ; --json lists all.`]
        : [],
  };
}
