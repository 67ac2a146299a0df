export const METHOD_NAMES = ['sidi', 'secant', 'newton', 'halley', 'steffensen', 'muller'] as const;

export type MethodName = (typeof METHOD_NAMES)[number];
