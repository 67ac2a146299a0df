import { pointsOf } from '../scene/figure-options.ts';
import { RECIPE_KEYWORD, type Recipe, storeRecipe } from '../scene/recipe.ts';
import { type Bytes, resolutionChunk, textChunk } from './png-format.ts';

/** The resolution of a bare picture, if it has a printed size. */
function dpiOf({ scene, figure }: Recipe): number | undefined {
  return figure.dpi ?? (figure.width ? (72 * scene.size[0]) / pointsOf(figure.width) : undefined);
}

/** The chunks that follow a PNG's header. */
export function metadataChunks(recipe: Recipe, dpi = dpiOf(recipe)): Bytes[] {
  return [...(dpi ? [resolutionChunk(dpi)] : []), textChunk(RECIPE_KEYWORD, storeRecipe(recipe))];
}
