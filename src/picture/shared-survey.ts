import type { Survey } from './survey.ts';

/** One colour scale for pictures of the same function that are seen side by side. */
export function sharedSurvey(surveys: readonly Survey[]): Survey {
  const ends = (end: number): number[] => surveys.map(({ range }) => range[end]);
  return { landmarks: surveys[0].landmarks, range: [Math.min(...ends(0)), Math.max(...ends(1))] };
}
