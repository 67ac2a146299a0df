import { classifyTail, LONGEST_TAIL } from '../field/ending.ts';
import { atlasFor } from '../field/engine.ts';
import { OUTCOMES, type Outcome } from '../field/field.ts';
import { evaluate } from '../formula/evaluate.ts';
import { parseConstant } from '../formula/parse.ts';
import type { Context, State } from '../methods/method.ts';
import { METHODS } from '../methods/methods.ts';
import { type BigArithmetic, type BigComplex, bigArithmetic, octavesOf, toComplex } from '../numbers/big.ts';
import { isFinitePoint } from '../numbers/float64.ts';
import type { Scene } from '../scene/scene.ts';
import { exactContext } from './exact-context.ts';
import { type ExactRoot, mayBeAtRoot, polishRoot, rootFinder } from './exact-root.ts';

export interface OrbitRequest {
  readonly z0: string;
  /** Without it, the scene's start rule decides. */
  readonly z1?: string;
  readonly digits: number;
  /** The last n to show. Without it, the table ends when the digits are used up, or at the cap. */
  readonly steps?: number;
}

/** One run of the textbook form at one precision. */
export interface ExactOrbit {
  readonly A: BigArithmetic;
  readonly context: Context<BigComplex>;
  readonly iterates: readonly BigComplex[];
  readonly outcome: Outcome;
  readonly root: { readonly z: BigComplex; readonly multiplicity: number } | null;
}

/** An orbit this near a confirmed root has chosen it. */
const ARRIVED = 1e-6;
/** An orbit whose step fails beyond 2 to this power has run off. */
const FAR_OCTAVES = 44;

function failure({ iterates, context }: Pick<ExactOrbit, 'iterates' | 'context'>, broke: boolean): Outcome {
  const tail = iterates.slice(-Math.min(LONGEST_TAIL, (iterates.length >> 1) + 1)).map(toComplex);
  if (!tail.every(isFinitePoint)) return 'diverged';
  const last = iterates[iterates.length - 1];
  if (broke)
    return octavesOf(last) > FAR_OCTAVES || !isFinitePoint(toComplex(context.equation.f(last)))
      ? 'diverged'
      : 'stalled';
  return OUTCOMES[classifyTail(tail.flatMap(({ re, im }) => [re, im]))];
}

/** What float64 takes for a multiple root may, with more digits, be a cluster of simple ones. Null if none is reached. */
function resolved(orbit: Pick<ExactOrbit, 'A' | 'context' | 'iterates'>, { z, root }: ExactRoot): ExactOrbit['root'] {
  const { A, context, iterates } = orbit;
  const { multiplicity } = root;
  const vanishesAt = (point: BigComplex): boolean =>
    !(octavesOf(context.equation.f(point)) - root.logScale * Math.LOG2E > -0.75 * A.real.bits);
  if (multiplicity === 1 || !Number.isInteger(multiplicity) || vanishesAt(z)) return { z, multiplicity };
  const simple = polishRoot(A, context.equation, iterates[iterates.length - 1], 1);
  return vanishesAt(simple) ? { z: simple, multiplicity: 1 } : null;
}

/** Runs until the steps fall `resolution` bits below the root. Past the rows asked for, it runs only to learn the root. */
export function exactOrbit(
  scene: Scene,
  { z0, z1, steps }: OrbitRequest,
  bits: number,
  resolution: number,
): ExactOrbit {
  const A = bigArithmetic(bits);
  const read = (text: string): BigComplex => evaluate(A, parseConstant(text));
  const ruled = exactContext(A, scene);
  const context = z1 === undefined ? ruled : { ...ruled, firstGap: (z: BigComplex) => A.sub(read(z1), z) };
  const findRoot = rootFinder(A, context.equation, scene);
  const { probe } = atlasFor(scene);

  const iterates: BigComplex[] = [];
  const wanted = (steps ?? scene.maxIter) + 1;
  let state: State<BigComplex> = { z: read(z0), gap: A.of(Infinity), memory: {} };
  let found: ExactRoot | null = null;
  for (let n = 0; n <= Math.max(wanted, scene.maxIter) && !Number.isNaN(octavesOf(state.z)); n++) {
    iterates.push(state.z);
    const { re, im } = toComplex(state.z);
    found = mayBeAtRoot(probe.at(re, im), ARRIVED) ? findRoot(state.z) : null;
    if (found && octavesOf(A.sub(state.z, found.z)) > Math.log2(Math.max(found.root.blur, found.root.radius / 64)))
      found = null;
    if (found && (n >= wanted || octavesOf(state.gap) < scaleOf(found.z) - resolution)) break;
    state = METHODS[scene.method].textbook(context, state);
  }
  const orbit = { A, context, iterates };
  const root = found && resolved(orbit, found);
  if (root) return { ...orbit, outcome: 'converged', root };
  return { ...orbit, outcome: failure(orbit, Number.isNaN(octavesOf(state.z))), root: null };
}

/** The octave against which digits are counted: that of z, or of 1 if z is zero. */
export const scaleOf = (z: BigComplex): number => (Number.isFinite(octavesOf(z)) ? octavesOf(z) : 0);
