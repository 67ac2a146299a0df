import type { ColorScale } from '../../picture/color-scale.ts';
import { iterationsOf, MOST_TILE_ROOTS, rootOf } from '../../picture/texel.ts';
import { cellsIn, type Lattice, type LatticeCell, tileOf, type Viewport } from './lattice.ts';
import { type Level, type Quality, samplesIn } from './passes.ts';
import type { QueuedTask } from './task-queue.ts';
import type { Source, StoredTile, TileStore } from './tile-store.ts';

/** The tiles of one request: which there are, and how to get the rest. */
export class TileTasks {
  readonly #sources: readonly Source[];
  readonly #cells = new Map<Level, LatticeCell[]>();

  constructor(
    private readonly store: TileStore,
    sources: readonly Source[],
    readonly lattice: Lattice,
    readonly viewport: Viewport,
    private readonly arrived: (cell: LatticeCell) => void,
  ) {
    this.#sources = sources.filter(({ parts }) => parts.length === 0);
  }

  cells(level: Level): LatticeCell[] {
    const cells = this.#cells.get(level) ?? cellsIn(this.lattice, level, this.viewport);
    this.#cells.set(level, cells);
    return cells;
  }

  /** For the tiles that are missing. Unless a guess will do, one that is only a guess is missing too. */
  tasks(level: Level, quality: Quality): QueuedTask[] {
    const cells = this.cells(level).filter((cell) => level.stride >= 1 || this.#hasEdges(cell));
    const lacks = (tile?: StoredTile): boolean => !tile || (quality === 'true' && Boolean(tile.provisional));
    return cells.flatMap((cell) =>
      this.#sources
        .filter((source) => lacks(this.store.get(source, cell)))
        .map((source) => this.#taskOf(source, cell, quality === 'guess')),
    );
  }

  /** How many samples are to be known for certain, and how many are. */
  count(): { total: number; done: number } {
    const { guessed, previews, fine } = this.lattice.passes;
    const levels = guessed ? [fine] : [...previews, fine];
    const sum = (tiles: (level: Level) => number): number =>
      levels.reduce((samples, level) => samples + tiles(level) * samplesIn(level), 0);
    return {
      total: sum((level) => this.cells(level).length * this.#sources.length),
      done: sum((level) => this.#stored(level).filter(({ provisional }) => !provisional).length),
    };
  }

  /** The time for which the fine tiles were awaited, added up. */
  get fineMs(): number {
    return this.#stored(this.lattice.passes.fine).reduce((sum, { trueMs = 0 }) => sum + trueMs, 0);
  }

  /** The least and the most iterations at a level, if any sample converged. */
  range(level: Level): ColorScale['range'] | undefined {
    const counts = this.#stored(level).flatMap(({ texels, firstStep }) =>
      [...texels].filter((texel) => rootOf(texel) >= 0).map((texel) => firstStep + iterationsOf(texel)),
    );
    return counts.length > 0 ? [Math.min(...counts), Math.max(...counts) + 1] : undefined;
  }

  #stored(level: Level): StoredTile[] {
    return this.cells(level).flatMap((cell) => this.#sources.flatMap((source) => this.store.get(source, cell) ?? []));
  }

  #hasEdges(cell: LatticeCell): boolean {
    const fine = { ...cell, level: this.lattice.passes.fine };
    const tiles = this.#sources.flatMap((source) => this.store.get(source, fine) ?? []);
    return tiles.some(({ plain }) => !plain) && tiles.every(({ roots }) => roots.length < MOST_TILE_ROOTS / 16);
  }

  #taskOf(source: Source, cell: LatticeCell, provisional: boolean): QueuedTask {
    return {
      key: `${this.store.keyOf(source, cell)} ${provisional}`,
      run: async (tasks) => {
        const asked = performance.now();
        const tile = await tasks.packedTile({ ...source.scenes[0], ...cell.lattice.frame }, tileOf(cell), {
          provisional,
        });
        this.store.put(source, cell, provisional ? tile : { ...tile, trueMs: performance.now() - asked });
        this.arrived(cell);
      },
    };
  }
}
