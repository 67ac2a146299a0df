import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { doubles } from '../numbers/float64.ts';
import { compareRoots, isInDisc, type Root } from './root.ts';

function cellKey(re: number, im: number, cell: number): number {
  const [column, row] = [Math.floor(re / cell) | 0, Math.floor(im / cell) | 0];
  return (Math.imul(column, 73_856_093) ^ Math.imul(row, 19_349_663)) & 0x3fff_ffff;
}

/** Finds the root whose disc holds a point, in constant time: a hashed grid for each size of disc. */
export class RootIndex {
  readonly roots: Root[] = [];
  readonly #grids: { cell: number; cells: Map<number, number[]> }[] = [];

  /** Its place in `roots`, or −1. */
  find(re: number, im: number): number {
    for (const { cell, cells } of this.#grids) {
      const candidates = cells.get(cellKey(re, im, cell));
      if (!candidates) continue;
      for (const index of candidates) if (isInDisc(this.roots[index], re, im)) return index;
    }
    return -1;
  }

  /** The place of this root, which is added unless it is there already. */
  intern(root: Root): number {
    const known = this.find(root.re, root.im);
    if (known >= 0) return known;
    if (this.roots.length >= LIMITS.roots) {
      throw new InputError(`The view reaches more than ${LIMITS.roots} roots. Choose a narrower view.`);
    }
    // Cell sizes go by fours, and a cell is wider than the disc, which so touches at most four.
    const cell = doubles.pow2(2 * Math.ceil(doubles.exponent(root.radius) / 2) + 2);
    let grid = this.#grids.find((each) => each.cell === cell);
    if (!grid) {
      grid = { cell, cells: new Map() };
      this.#grids.push(grid);
    }
    const corners = [-1, 1].flatMap((x) =>
      [-1, 1].map((y) => cellKey(root.re + x * root.radius, root.im + y * root.radius, cell)),
    );
    for (const key of new Set(corners)) grid.cells.set(key, [...(grid.cells.get(key) ?? []), this.roots.length]);
    return this.roots.push(root) - 1;
  }

  /** The roots in their fixed order, and where each of `roots` stands in it. */
  sorted(): { roots: Root[]; places: Int32Array } {
    const order = this.roots.map((_, index) => index).sort((a, b) => compareRoots(this.roots[a], this.roots[b]));
    const places = new Int32Array(order.length);
    for (const [place, index] of order.entries()) places[index] = place;
    return { roots: order.map((index) => this.roots[index]), places };
  }
}
