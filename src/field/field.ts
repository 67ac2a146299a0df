import type { Root } from '../roots/root.ts';

export const OUTCOMES = ['converged', 'cycle', 'diverged', 'stalled', 'unfinished', 'undecided'] as const;
export type Outcome = (typeof OUTCOMES)[number];
export const [CONVERGED, CYCLE, DIVERGED, STALLED, UNFINISHED, UNDECIDED] = [0, 1, 2, 3, 4, 5];

/** What became of each of a list of starts. */
export interface Fates {
  /** An index into `roots`, or −1 unless the orbit converged. */
  readonly root: Int32Array;
  /** The step at which the orbit ended. */
  readonly iterations: Uint32Array;
  /** An index into `OUTCOMES`. */
  readonly outcome: Uint8Array;
  /** How much of the last step was not needed to meet the tolerance, in 256ths. Smooth shading subtracts it. */
  readonly stepFraction: Uint8Array;
  /** Those that some start reached. */
  readonly roots: readonly Root[];
}

/** The fates of a rectangle of pixels, row by row from the top left. */
export interface Field extends Fates {
  readonly width: number;
  readonly height: number;
}

export function emptyFates(count: number): Fates {
  return {
    root: new Int32Array(count),
    iterations: new Uint32Array(count),
    outcome: new Uint8Array(count),
    stepFraction: new Uint8Array(count),
    roots: [],
  };
}

/** What a caller can do without. Each saves a cubic about a tenth of its time. */
export interface SolveOptions {
  /** The fates are used at once, so their arrays may be those of the last call. */
  readonly borrowed?: boolean;
  /** `stepFraction` is not read. */
  readonly unshaded?: boolean;
}

/** A view, not a copy. */
export function sliceFates({ root, iterations, outcome, stepFraction, roots }: Fates, from: number, to: number): Fates {
  return {
    root: root.subarray(from, to),
    iterations: iterations.subarray(from, to),
    outcome: outcome.subarray(from, to),
    stepFraction: stepFraction.subarray(from, to),
    roots,
  };
}
