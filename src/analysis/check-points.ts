import { solvePoints } from '../field/engine.ts';
import { OUTCOMES } from '../field/field.ts';
import type { Root } from '../field/root.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { distance } from '../numbers/float64.ts';
import type { Scene } from '../scene/scene.ts';
import { createJudge } from './judge.ts';

export interface Ending {
  readonly outcome: string;
  readonly root: Complex | null;
  readonly iterations: number;
}

/** One start, as it is drawn and as exact arithmetic has it. */
export interface Check {
  readonly start: Complex;
  readonly drawn: Ending;
  readonly exact: Ending;
  /** Both reach the same root, or neither reaches one. */
  readonly agrees: boolean;
}

const position = (root?: Root | null): Complex | null => (root ? { re: root.re, im: root.im } : null);

export function checkPoints(scene: Scene, starts: readonly Complex[]): Check[] {
  const fates = solvePoints(scene, Float64Array.from(starts.flatMap(({ re, im }) => [re, im])));
  const judge = createJudge(scene);
  return starts.map((start, j) => {
    const drawn = fates.roots[fates.root[j]];
    const { ending, root, iterations } = judge(start);
    return {
      start,
      drawn: { outcome: OUTCOMES[fates.outcome[j]], root: position(drawn), iterations: fates.iterations[j] },
      exact: { outcome: ending, root: position(root), iterations },
      agrees: drawn && root ? distance(drawn, root) <= root.radius : !drawn && !root && ending !== 'unsettled',
    };
  });
}
