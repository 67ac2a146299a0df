import { halley } from './halley.ts';
import type { Method } from './method.ts';
import { muller } from './muller.ts';
import { newton } from './newton.ts';
import { secant, sidi } from './sidi.ts';
import { steffensen } from './steffensen.ts';

export const METHODS = { sidi, secant, newton, halley, steffensen, muller } satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as readonly MethodName[];

/** The method that a value of k stands for, where nothing else is said. */
export const K_FAMILY: MethodName = 'sidi';

/** A method as a scene or a pane chooses it. */
interface Choice {
  readonly method: MethodName;
  readonly k: number;
}

export const takesK = ({ method }: Pick<Choice, 'method'>): boolean => METHODS[method].takesK;

/** The k that the method runs with. */
export const effectiveK = ({ method, k }: Choice): number => METHODS[method].fixedK ?? k;

/** `k = 2`, or `Newton`. */
export const methodLabel = ({ method, k }: Choice): string => (takesK({ method }) ? `k = ${k}` : METHODS[method].name);
