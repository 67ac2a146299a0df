import { ColorMap } from '../../picture/color-map.ts';
import type { ColorScale } from '../../picture/color-scale.ts';
import { sharedColorScale } from '../../picture/shared-color-scale.ts';
import { MOST_TILE_ROOTS } from '../../picture/texel.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Statistics } from '../../stats/statistics.ts';
import type { Pool } from '../../work/pool.ts';
import type { Tasks } from '../../work/tasks.ts';
import {
  COARSE,
  cellsIn,
  FINE,
  fits,
  type Lattice,
  type LatticeCell,
  type Level,
  MEDIUM,
  SMOOTH,
  tileOf,
  type Viewport,
} from './lattice.ts';
import type { Painter, Rect } from './painter.ts';
import { Screen } from './screen.ts';
import { type QueuedTask, TaskQueue } from './task-queue.ts';
import { Source, TileStore } from './tile-store.ts';
import { ViewMeasurements } from './view-measurements.ts';

/** What the page wants to see. */
export interface Request {
  /** One for each pane of basins, all with the same view and size. */
  readonly scenes: readonly Scene[];
  /** Two of those, for a last pane that shows how they differ. */
  readonly difference?: readonly Scene[];
  readonly rects: readonly Rect[];
}

/** The best that the canvas shows of the request, in the order in which they come. */
export type Detail = 'waiting' | 'coarse' | 'full' | 'antialiased';

export interface Listener {
  reached(detail: Detail): void;
  colored(colorMap: ColorMap): void;
  measured(statistics: readonly Statistics[]): void;
  failed(error: unknown): void;
}

/** A view that has been still this long is measured, and then antialiased. */
const SETTLE_MS = 120;
/** Where the coarse picture takes longer than this, one of medium detail is worth its cost. */
const SLOW_COARSE_MS = 200;
const LATTICES_KEPT = 16;

/** Turns requests into tiles on the screen, coarse to fine and from the middle outwards. */
export class TileScheduler {
  readonly screen: Screen;
  readonly #store: TileStore;
  readonly #queue: TaskQueue;
  readonly #measurements = new ViewMeasurements();
  #lattices: Lattice[] = [];
  #request: Request = { scenes: [], rects: [] };
  #sources: Source[] = [];
  /** The orbits on the screen, which stay until the coarse picture of new ones is whole. */
  #shown?: { key: string; colorScale: ColorScale; look: string; colorMap: ColorMap; moving: boolean };
  /** For each level, the cells that last filled the screen. */
  readonly #filled = new Map<Level, LatticeCell[]>();
  #detail: Detail = 'waiting';
  #asked = 0;
  #slow = false;
  #settling = 0;

  constructor(
    painter: Painter,
    pool: Pool<Tasks>,
    workers: number,
    private readonly listener: Listener,
  ) {
    this.#store = new TileStore((samples) => painter.forget(samples));
    this.screen = new Screen(painter, this.#store, (whole) =>
      listener.reached(this.#detail === 'antialiased' && !whole ? 'full' : this.#detail),
    );
    this.#queue = new TaskQueue(pool, 2 * workers + 1, () => this.#queue.idle && this.#plan(), listener.failed);
  }

  get #viewport(): Viewport {
    return this.#request.scenes[0];
  }

  get #orbitKeys(): string {
    return this.#sources.map(({ key }) => key).join();
  }

  request(request: Request): void {
    const [{ view, size }] = request.scenes;
    const moved = String(this.#request.scenes[0]?.view) !== String(view);
    this.#request = request;
    this.#sources = [
      ...request.scenes.map((scene) => [scene]),
      ...(request.difference ? [request.difference] : []),
    ].map((scenes) => new Source(scenes));
    const lattice = this.#lattices.find((each) => fits(each, this.#viewport)) ?? {
      view,
      size,
      id: 1 + Math.max(0, ...this.#lattices.map(({ id }) => id)),
    };
    this.#lattices = [lattice, ...this.#lattices.filter((each) => each !== lattice)].slice(0, LATTICES_KEPT);
    if (moved && this.#shown) {
      clearTimeout(this.#settling);
      this.#settling = window.setTimeout(() => {
        this.#settling = 0;
        this.#plan();
      }, SETTLE_MS);
    }
    [this.#detail, this.#asked] = ['waiting', performance.now()];
    this.listener.reached(this.#detail);
    if (this.#shown?.key === this.#orbitKeys) this.#show(this.#shown.colorScale);
    this.#plan();
  }

  /** Asks for the first pass that is not yet whole. It runs again when that is done. */
  #plan(): void {
    const { scenes } = this.#request;
    const measurements = this.#measurements;
    const colorScales = scenes.flatMap((scene) => measurements.colorScaleTasks(scene));
    const fitted = (): ColorScale => sharedColorScale(scenes.flatMap((scene) => measurements.colorScale(scene) ?? []));
    const standing = this.#shown?.key === this.#orbitKeys ? this.#shown.colorScale : undefined;
    const begins = (queue: QueuedTask[]): boolean => {
      if (queue.length > 0) this.#queue.want(queue);
      return queue.length > 0;
    };

    if (this.#detail === 'waiting') {
      const first = [...(standing ? [] : colorScales), ...this.#tileTasks(COARSE)];
      if (begins(first)) return;
      this.#slow = performance.now() - this.#asked > SLOW_COARSE_MS;
      this.#filled.set(COARSE, this.#cells(COARSE));
      this.#show(standing ?? fitted());
      this.#reach('coarse');
    }
    if (this.#detail === 'coarse') {
      // Measuring a view that is still moving would be wasted.
      const measures = this.#settling
        ? []
        : [...colorScales, ...scenes.flatMap((scene) => measurements.statisticsTasks(scene))];
      if (begins([...(this.#slow ? this.#tileTasks(MEDIUM) : []), ...this.#tileTasks(FINE), ...measures])) return;
      this.#filled.set(FINE, this.#cells(FINE));
      if (this.#settling) return;
      if (this.#shown?.moving || String(fitted().range) !== String(this.#shown?.colorScale.range)) this.#show(fitted());
      this.listener.measured(scenes.flatMap((scene) => measurements.statistics(scene) ?? []));
      this.#reach('full');
    }
    if (begins(this.#tileTasks(SMOOTH))) return;
    this.#queue.want([]);
    this.#reach('antialiased');
  }

  /** The listener hears of a level of detail only once it is on the screen. */
  #reach(detail: Detail): void {
    this.#detail = detail;
    if (!this.screen.hurry()) this.listener.reached(detail);
  }

  #show(colorScale: ColorScale): void {
    const { scenes, rects } = this.#request;
    const [scene] = scenes;
    const { formula, param, color, shade, shadeRange, palette, failureColor } = scene;
    const look = JSON.stringify([formula, param, color, shade, shadeRange ?? colorScale.range, palette, failureColor]);
    const colorMap = look === this.#shown?.look ? this.#shown.colorMap : new ColorMap(scene, colorScale);
    const moving = this.#settling !== 0;
    this.#shown = { key: this.#orbitKeys, colorScale, look, colorMap, moving };
    this.listener.colored(colorMap);

    const earlier = [...this.#filled.values()].flat().filter(({ lattice }) => lattice !== this.#lattices[0]);
    const panes = this.#sources.map((source, j) => ({ source, rect: rects[j] }));
    const fine = this.#cells(FINE);
    this.screen.show({
      viewport: this.#viewport,
      panes,
      colorMap,
      moving,
      fine,
      backdrop: [...earlier, ...this.#cells(COARSE), ...this.#cells(MEDIUM)],
    });
    this.#store.trim(panes.length * fine.length * (FINE.span / SMOOTH.stride) ** 2);
  }

  #cells(level: Level): LatticeCell[] {
    return cellsIn(this.#lattices[0], level, this.#viewport);
  }

  #tileTasks(level: Level): QueuedTask[] {
    const store = this.#store;
    const sources = this.#sources.filter(({ parts }) => parts.length === 0);
    function hasEdges(cell: LatticeCell): boolean {
      const tiles = sources.flatMap((source) => store.get(source, { ...cell, level: FINE }) ?? []);
      return tiles.some(({ plain }) => !plain) && tiles.every(({ roots }) => roots.length < MOST_TILE_ROOTS / 16);
    }
    const taskOf = (source: Source, cell: LatticeCell): QueuedTask => ({
      key: store.keyOf(source, cell),
      run: async (tasks) => {
        const { view, size } = cell.lattice;
        store.put(source, cell, await tasks.packedTile({ ...source.scenes[0], view, size }, tileOf(cell)));
        if (this.#shown?.key === this.#orbitKeys) this.screen.add(cell);
      },
    });
    const cells = this.#cells(level).filter((cell) => level !== SMOOTH || hasEdges(cell));
    return cells.flatMap((cell) =>
      sources.filter((source) => !store.get(source, cell)).map((source) => taskOf(source, cell)),
    );
  }
}
