import { writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/limits.ts';
import { readRecipeFile } from '../../src/node/input.ts';
import { chunk, pngHeader } from '../../src/picture/png-format.ts';
import { findTextAsync } from '../../src/picture/png-text.ts';
import { restoreRecipe } from '../../src/scene/recipe.ts';
import { workspace } from '../support.ts';

const TEXT = JSON.stringify({ format: 1, scene: { formula: 'z^5-1' }, figure: { title: 'Müller' } });
const pngWith = (type, head, body) =>
  Buffer.concat([...pngHeader([1, 1]), chunk(type, Buffer.concat([Buffer.from(`sidi-basins\0${head}`), body]))]);

async function fromFile(bytes) {
  const path = workspace().path('a.png');
  writeFileSync(path, bytes);
  return readRecipeFile(path);
}

describe.each([
  ['the command line', fromFile],
  ['the explorer', async (bytes) => restoreRecipe(await findTextAsync(bytes, 'sidi-basins'))],
])('%s', (_, open) => {
  test.each([
    ['tEXt in Latin-1', 'tEXt', '', Buffer.from(TEXT, 'latin1')],
    ['zTXt in Latin-1', 'zTXt', '\0', deflateSync(Buffer.from(TEXT, 'latin1'))],
    ['zTXt in UTF-8', 'zTXt', '\0', deflateSync(TEXT)],
    ['iTXt with a language', 'iTXt', '\0\0de-CH\0Schlüssel\0', Buffer.from(TEXT)],
    ['compressed iTXt', 'iTXt', '\x01\0\0\0', deflateSync(TEXT)],
    ['long compressed iTXt with a language', 'iTXt', '\x01\0en\0\0', deflateSync(TEXT.padEnd(9000), { level: 0 })],
  ])('reads %s', async (_, type, head, body) => {
    expect(await open(pngWith(type, head, body))).toMatchObject({
      scene: { formula: 'z^5-1' },
      figure: { title: 'Müller' },
    });
  });

  test.each([
    ['cut short', deflateSync(TEXT).subarray(0, 20)],
    ['not compressed', Buffer.from(TEXT)],
    // Two bytes a letter, so only the bound on inflation refuses it.
    ['too long', deflateSync(JSON.stringify({ format: 1, scene: {}, note: 'é'.repeat(0.6 * LIMITS.text) }))],
  ])('refuses a stream that is %s', (_, body) => expect(open(pngWith('zTXt', '\0', body))).rejects.toThrow('damaged'));
});
