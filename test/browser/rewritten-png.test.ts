import { deflateSync } from 'node:zlib';
import { test } from 'vitest';
import { LIMITS } from '../../src/limits.ts';
import { chunk, pngHeader } from '../../src/picture/png-format.ts';
import { explorer } from './support.ts';

const open = explorer();

function compressedPng(text) {
  const body = Buffer.concat([Buffer.from('sidi-basins\0\0'), deflateSync(text)]);
  return { name: 'a.png', mimeType: 'image/png', buffer: Buffer.concat([...pngHeader([1, 1]), chunk('zTXt', body)]) };
}

test('a PNG whose scene was compressed opens, unless it inflates past the limit', async () => {
  const { page, press } = await open();
  const text = JSON.stringify({ format: 1, scene: { formula: 'z^5-1' } });
  await press('Export');
  await page.locator('#reopen').setInputFiles(compressedPng(text.padEnd(4 * LIMITS.text)));
  await page.getByText('is damaged').first().waitFor();
  await page.locator('#reopen').setInputFiles(compressedPng(text));
  await page.waitForURL(/formula=z%5E5-1/);
});
