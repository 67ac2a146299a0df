import type { ColorScale } from './color-scale.ts';

/** One colour scale for pictures of the same function that are seen side by side. */
export function sharedColorScale(colorScales: readonly ColorScale[]): ColorScale {
  const ends = (end: number): number[] => colorScales.map(({ range }) => range[end]);
  return { referenceRoots: colorScales[0].referenceRoots, range: [Math.min(...ends(0)), Math.max(...ends(1))] };
}
