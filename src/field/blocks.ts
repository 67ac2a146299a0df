import { LANES, SHEET_STARTS } from '../kernel/machine.ts';
import type { Tile } from './tiles.ts';

const BLOCK_ROWS = 16;

/** A rectangle whose fates fit in the kernel's memory, and the blocks that it is run in, from left to right. */
export interface Sheet extends Tile {
  readonly blocks: readonly Tile[];
}

/**
 * Cuts a rectangle of starts into blocks that each fill the lanes. Orbits from a block end together, and at one root,
 * far more often than those from a row. Their fates are collected by the sheet, whose rows are long enough to copy fast.
 *
 *     ┌ sheet ─┬───────┬─ … ─┬────┐
 *     │ block  │ block │     │    │ 16 rows, or fewer at the bottom, where blocks are wider
 *     └────────┴───────┴─ … ─┴────┘
 */
export function sheetsOf(width: number, height: number): Sheet[] {
  const sheets: Sheet[] = [];
  for (let y = 0; y < height; y += BLOCK_ROWS) {
    const rows = Math.min(BLOCK_ROWS, height - y);
    const across = Math.floor(LANES / rows);
    const widest = across * (SHEET_STARTS / LANES);
    for (let x = 0; x < width; x += widest) {
      const end = Math.min(width, x + widest);
      const blocks: Tile[] = [];
      for (let left = x; left < end; left += across) {
        blocks.push({ x: left, y, width: Math.min(across, end - left), height: rows });
      }
      sheets.push({ x, y, width: end - x, height: rows, blocks });
    }
  }
  return sheets;
}

const places = new Int32Array(SHEET_STARTS);
let placed: Sheet | undefined;

/** For each start, block after block, its place in the sheet. The array is good until the next call. */
export function placesIn(sheet: Sheet): Int32Array {
  if (placed?.width === sheet.width && placed.height === sheet.height) return places;
  placed = sheet;
  let next = 0;
  for (const { x, width, height } of sheet.blocks) {
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) places[next++] = row * sheet.width + x - sheet.x + column;
    }
  }
  return places;
}
