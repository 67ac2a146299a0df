import { expect, test } from 'vitest';
import { passesAt } from '../../src/app/map/passes.ts';
import { Source, TileStore } from '../../src/app/map/tile-store.ts';
import { DIVERGED, UNDECIDED } from '../../src/field/field.ts';
import { resolveScene } from '../../src/index.ts';
import { EITHER_UNDECIDED, NO_ROOT } from '../../src/picture/difference.ts';
import { rootOf, texelOf } from '../../src/picture/texel.ts';

test('a tile that is put again frees the one before, and counts once', () => {
  const dropped = [];
  const store = new TileStore((tile) => dropped.push(tile));
  const source = new Source([resolveScene({ formula: 'z^3-1' })]);
  const cell = { lattice: { id: 1 }, level: passesAt(0).fine, column: 0, row: 0 };
  const tiles = Array.from({ length: 50 }, (_, j) => ({ texels: Uint32Array.of(j) }));
  for (const tile of tiles) store.put(source, cell, tile);
  store.trim(1);
  expect(store.get(source, cell)).toBe(tiles[49]);
  expect(dropped).toEqual(tiles.slice(0, 49));
});

test('the difference of two guesses is made again once they are refined, and claims nothing of undecided pixels', () => {
  const store = new TileStore(() => {});
  const source = new Source([resolveScene({ k: 1 }), resolveScene({ k: 2 })]);
  const cell = { lattice: { id: 1 }, level: passesAt(0).fine, column: 0, row: 0 };
  const put = (part, outcome, provisional) =>
    store.put(source.parts[part], cell, { texels: Uint32Array.of(texelOf(-1, outcome)), roots: [], provisional });
  put(0, DIVERGED, false);
  put(1, DIVERGED, true);
  expect(rootOf(store.get(source, cell).texels[0])).toBe(NO_ROOT);
  put(1, UNDECIDED, false);
  expect(rootOf(store.get(source, cell).texels[0])).toBe(EITHER_UNDECIDED);
});
