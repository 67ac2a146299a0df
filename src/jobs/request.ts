import type { FontFile } from '../figure/drawing.ts';
import { isDecorated } from '../scene/figure-options.ts';
import type { RecipeReading } from '../scene/recipe.ts';

export type PictureFormat = 'png' | 'svg' | 'pdf';

/** What to compute and draw, as plain data that names no file. */
export interface RenderRequest extends Pick<RecipeReading, 'recipe' | 'sizeIsFree'> {
  /** Absent if no picture is wanted. */
  readonly format?: PictureFormat;
  readonly titleFont?: FontFile;
}

/** Whether the picture needs laying out, or is only its own pixels. */
export function isFigure({ recipe, format }: Pick<RenderRequest, 'recipe' | 'format'>): boolean {
  return format !== undefined && (recipe.compare !== undefined || isDecorated(recipe.figure) || format !== 'png');
}
