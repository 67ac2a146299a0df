import { halley } from './halley.ts';
import type { Method } from './method.ts';
import { muller } from './muller.ts';
import { newton } from './newton.ts';
import { secant, sidi } from './sidi.ts';
import { steffensen } from './steffensen.ts';

export const METHODS = { sidi, secant, newton, halley, steffensen, muller } satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as readonly MethodName[];
