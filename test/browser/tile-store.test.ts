import { expect, test } from 'vitest';
import { passesAt } from '../../src/app/map/passes.ts';
import { Source, TileStore } from '../../src/app/map/tile-store.ts';
import { resolveScene } from '../../src/index.ts';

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
