import { contains, descendants, type Expression } from '../formula/tree.ts';
import { LIMITS } from '../limits.ts';
import { problemOf } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import { percent } from './numbers.ts';
import type { Summary } from './summary.ts';

/** What a front end calls the two options. */
export interface OptionWords {
  readonly moreBits: string;
  readonly nearStart: string;
}

const FLAGS: OptionWords = { moreBits: 'A higher --max-bits', nearStart: '--start z+0.01' };

function isExponential(node: Expression): boolean {
  if (node.kind === 'call') return /^(?:exp|sin|cos|tan|sec|csc|cot)/.test(node.name) && contains(node, 'variable');
  return node.kind === 'binary' && node.operator === '^' && contains(node.right, 'variable');
}

/** Which options might settle a scene's undecided pixels. */
export function undecidedAdvice(scene: Scene, { moreBits, nearStart }: OptionWords = FLAGS): string {
  const { tree, method } = problemOf(scene);
  const bits =
    scene.maxBits < LIMITS.maxBits
      ? `${moreBits} than ${scene.maxBits} might settle them.`
      : `Not even ${scene.maxBits} bits settle them.`;
  if (!descendants(tree).some(isExponential)) return bits;
  const nearer =
    method.twoStarts && scene.start !== 'z+0.01' ? `; a nearer start such as ${nearStart} avoids most` : '';
  return `${bits} Orbits that an exponential throws beyond any range stay undecided${nearer}.`;
}

/** One note for all the pictures of a job, if any has undecided pixels. */
export function undecidedNotes(rows: readonly Pick<Summary, 'scene' | 'outcomes' | 'pixels'>[]): string[] {
  const shareOf = ({ outcomes, pixels }: (typeof rows)[number]): number => outcomes.undecided / pixels;
  const [worst] = rows.filter((row) => shareOf(row) > 0).toSorted((a, b) => shareOf(b) - shareOf(a));
  if (!worst) return [];
  const share = `${rows.length > 1 ? 'Up to ' : ''}${percent(worst.outcomes.undecided, worst.pixels)}%`;
  return [`${share} of the pixels are undecided. ${undecidedAdvice(worst.scene)}`];
}
