import { closeSync, openSync, readSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { InputError, within } from '../errors.ts';
import { SEARCHED_BYTES } from '../picture/png-format.ts';
import { findText } from '../picture/png-text.ts';
import { RECIPE_KEYWORD, type Recipe, restoreRecipe } from '../scene/recipe.ts';
import { fileProblem } from './file-problem.ts';

/** At most `most` bytes from the start of a file, which may be a pipe or have no end. */
export function readStart(path: string, most: number): Uint8Array {
  try {
    const descriptor = openSync(path, 'r');
    try {
      const bytes = Buffer.allocUnsafe(most);
      let length = 0;
      for (let got = 1; got > 0 && length < most; length += got)
        got = readSync(descriptor, bytes, length, most - length, null);
      return bytes.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw new InputError(fileProblem('read', path, error));
  }
}

export function readRecipeFile(path: string): Recipe {
  const bytes = readStart(path, SEARCHED_BYTES);
  const inflate = (packed: Uint8Array, most: number): Uint8Array => inflateSync(packed, { maxOutputLength: most });
  return within(path, () => restoreRecipe(findText(bytes, RECIPE_KEYWORD, inflate)));
}
