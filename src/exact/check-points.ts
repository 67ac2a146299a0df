import type { Engine } from '../field/engine.ts';
import { type Fates, OUTCOMES, type Outcome } from '../field/field.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { bigArithmetic, toComplex } from '../numbers/big.ts';
import type { Scene } from '../scene/scene.ts';
import { Judge, type Verdict } from './judge.ts';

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
  /** Both reach the same root, or both fail in the same way. */
  readonly agrees: boolean;
  readonly beyondRange: boolean;
}

/** Whether the exact orbit, which reaches no root, does what the picture says that it does. */
function failsAlike(outcome: Outcome, { ending, tail }: Verdict): boolean {
  if (!tail) return outcome === (ending === 'undefined step' ? 'stalled' : ending);
  if (outcome === 'cycle') return tail.repeats !== 'no';
  if (outcome === 'diverged') return tail.recedes !== 'no';
  if (outcome === 'stalled') return tail.rests;
  return outcome === 'unfinished' && tail.repeats !== 'clearly' && tail.recedes !== 'clearly';
}

/** Holds any account of what became of these starts against exact arithmetic. */
export function checkFates(scene: Scene, starts: readonly Complex[], fates: Fates): Check[] {
  const judge = new Judge(scene);
  const confirmed = fates.roots.map((root) => judge.confirm(root));
  const { of } = bigArithmetic(64);
  return starts.map((start, j) => {
    const [outcome, root, claimed] = [OUTCOMES[fates.outcome[j]], fates.roots[fates.root[j]], confirmed[fates.root[j]]];
    const verdict = judge.verdict(of(start.re, start.im), claimed ?? null);
    return {
      start,
      drawn: { outcome, root: root ? { re: root.re, im: root.im } : null, iterations: fates.iterations[j] },
      exact: {
        outcome: verdict.ending,
        root: verdict.root && toComplex(verdict.root.z),
        iterations: verdict.iterations,
      },
      agrees: verdict.root ? verdict.root === claimed : !root && failsAlike(outcome, verdict),
      beyondRange: verdict.beyondRange,
    };
  });
}

export function checkPoints(engine: Engine, scene: Scene, starts: readonly Complex[]): Check[] {
  return checkFates(
    scene,
    starts,
    engine.solvePoints(scene, Float64Array.from(starts.flatMap(({ re, im }) => [re, im]))),
  );
}
