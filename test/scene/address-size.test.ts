import { expect, test } from 'vitest';
import { resolveScene } from '../../src/scene/resolve.ts';
import { readHash, sceneEntries, writeHash } from '../../src/scene/text.ts';

test.each([
  ['-2,2,-1,1', true],
  ['0,1,0,3', true],
  ['-2,2,-2,2', false],
])('an address keeps the default size on the view %s', (view, named) => {
  const scene = resolveScene({ view, size: '1024x1024' });
  const address = writeHash(sceneEntries(scene));
  expect(resolveScene(Object.fromEntries(readHash(address)))).toEqual(scene);
  expect(address.includes('size=')).toBe(named);
});
