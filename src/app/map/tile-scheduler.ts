import { ColorMap } from '../../picture/color-map.ts';
import type { ColorScale } from '../../picture/color-scale.ts';
import { sharedColorScale } from '../../picture/shared-color-scale.ts';
import { edgeTexts } from '../../scene/exact-view.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Statistics } from '../../stats/statistics.ts';
import type { Pool } from '../../work/pool.ts';
import type { Tasks } from '../../work/tasks.ts';
import { fits, type Lattice, type LatticeCell, latticeOf, viewportOf } from './lattice.ts';
import type { Painter, Rect } from './painter.ts';
import { type Level, samplesIn } from './passes.ts';
import { Screen } from './screen.ts';
import { type QueuedTask, TaskQueue } from './task-queue.ts';
import { Source, TileStore } from './tile-store.ts';
import { TileTasks } from './tile-tasks.ts';
import { FULL_SAMPLING, SPARSE_SAMPLING, ViewMeasurements } from './view-measurements.ts';

/** What the page wants to see. */
export interface Request {
  /** One for each pane of basins, all with the same view and size. */
  readonly scenes: readonly Scene[];
  /** Two of those, for a last pane that shows how they differ. */
  readonly difference?: readonly Scene[];
  readonly rects: readonly Rect[];
}

/** The best that the canvas shows of the request, in the order in which they come. From `full` on, nothing is a guess. */
export type Detail = 'waiting' | 'coarse' | 'full' | 'antialiased';

export interface Listener {
  reached(detail: Detail): void;
  /** The share that is done of the work that float64 could not do, or null if there is none. */
  refined(share: number | null): void;
  colored(colorMap: ColorMap): void;
  measured(statistics: readonly Statistics[]): void;
  failed(error: unknown): void;
}

/** A view that has been still this long is refined and measured, and then antialiased. */
const SETTLE_MS = 120;
/** Where the coarse picture takes longer than this, one of medium detail is worth its cost. */
const SLOW_COARSE_MS = 200;
/** Antialiasing takes four times as long as refining did. Past this, it is not worth that. */
const SLOW_REFINING_MS = 4000;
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
  #tiles!: TileTasks;
  /** The orbits on the screen, which stay until the coarse picture of new ones is whole. */
  #shown?: { key: string; colorScale: ColorScale; look: string; colorMap: ColorMap; moving: boolean };
  /** For each level, the cells that last filled the screen; and those of a deep pass that may not have. */
  readonly #filled = new Map<Level | 'begun', LatticeCell[]>();
  #detail: Detail = 'waiting';
  /** In samples. */
  #refining?: { total: number; done: number };
  #measured = false;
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
    const finished = (): void => (this.#queue.idle ? this.#plan() : this.#report());
    this.#queue = new TaskQueue(pool, 2 * workers + 1, finished, listener.failed);
  }

  get #orbitKeys(): string {
    return this.#sources.map(({ key }) => key).join();
  }

  request(request: Request): void {
    const [[scene], [before]] = [request.scenes, this.#request.scenes];
    const moved = !before || String(edgeTexts(before)) !== String(edgeTexts(scene));
    this.#request = request;
    this.#sources = [...request.scenes.map((each) => [each]), ...(request.difference ? [request.difference] : [])].map(
      (scenes) => new Source(scenes),
    );
    const viewport = viewportOf(scene);
    const lattice =
      this.#lattices.find((each) => fits(each, viewport)) ??
      latticeOf(viewport, 1 + Math.max(0, ...this.#lattices.map(({ id }) => id)));
    this.#lattices = [lattice, ...this.#lattices.filter((each) => each !== lattice)].slice(0, LATTICES_KEPT);
    this.#tiles = new TileTasks(this.#store, this.#sources, lattice, viewport, (cell) => {
      if (this.#refining) this.#refining.done += samplesIn(cell.level);
      if (this.#shown?.key === this.#orbitKeys) this.screen.add(cell);
    });
    if (moved && this.#shown) {
      clearTimeout(this.#settling);
      this.#settling = window.setTimeout(() => {
        this.#settling = 0;
        this.#plan();
      }, SETTLE_MS);
    }
    [this.#detail, this.#asked, this.#measured, this.#refining] = ['waiting', performance.now(), false, undefined];
    this.listener.reached(this.#detail);
    if (this.#shown?.key === this.#orbitKeys) this.#show(this.#shown.colorScale);
    this.#plan();
  }

  /** Asks for the first pass that is not yet whole. It runs again when that is done. */
  #plan(): void {
    const { guessed, smooth } = this.#tiles.lattice.passes;
    if (this.#detail === 'waiting' && this.#showsCoarse()) this.#reach('coarse');
    if (this.#detail === 'coarse' && (guessed ? this.#showsGuess() : this.#showsPreviews()) && this.#showsFine()) {
      this.#refining = undefined;
      this.#report();
      this.#reach('full');
    }
    this.#report();
    if (this.#detail === 'waiting' || this.#detail === 'coarse') return;
    const quick = this.#tiles.fineMs / this.#queue.atOnce < SLOW_REFINING_MS;
    if (quick && !this.#isDone(this.#tiles.tasks(smooth, 'true'))) return;
    this.#queue.want([]);
    this.#reach('antialiased');
  }

  /** A pass that is whole leaves alone what is running for a later one. */
  #isDone(tasks: readonly QueuedTask[]): boolean {
    if (tasks.length > 0) this.#queue.want(tasks);
    return tasks.length === 0;
  }

  /** Whether a level is whole, and the tasks before and after it are done. */
  #fills(level: Level, quality: 'guess' | 'true', before: QueuedTask[] = [], after: QueuedTask[] = []): boolean {
    const own = this.#tiles.tasks(level, quality);
    if (own.length === 0) this.#filled.set(level, this.#tiles.cells(level));
    return this.#isDone([...before, ...own, ...after]);
  }

  #colorScaleTasks(quality: 'guess' | 'true'): QueuedTask[] {
    return this.#request.scenes.flatMap((scene) => this.#measurements.colorScaleTasks(scene, quality));
  }

  #statisticsTasks(): QueuedTask[] {
    const sampling = this.#tiles.lattice.passes.guessed ? FULL_SAMPLING : SPARSE_SAMPLING;
    return this.#request.scenes.flatMap((scene) => this.#measurements.statisticsTasks(scene, sampling));
  }

  #showsCoarse(): boolean {
    const { guessed, previews } = this.#tiles.lattice.passes;
    const standing = this.#shown?.key === this.#orbitKeys ? this.#shown.colorScale : undefined;
    if (!this.#fills(previews[0], guessed ? 'guess' : 'true', standing ? [] : this.#colorScaleTasks('guess')))
      return false;
    this.#slow = performance.now() - this.#asked > SLOW_COARSE_MS;
    const colorScale = standing ?? this.#fitted();
    // Until a deep view's own scale is fitted, its first samples correct one that is far off.
    const range = guessed ? undefined : this.#tiles.range(previews[0]);
    const isOff = range && (range[0] >= colorScale.range[1] || range[1] <= colorScale.range[0]);
    this.#show(isOff ? { ...colorScale, range } : colorScale);
    return true;
  }

  /** Refining or measuring a view that is still moving would be wasted. */
  #showsGuess(): boolean {
    const { previews, fine } = this.#tiles.lattice.passes;
    return this.#fills(fine, 'guess', this.#slow ? this.#tiles.tasks(previews[1], 'guess') : []) && !this.#settling;
  }

  #showsPreviews(): boolean {
    const { previews, fine } = this.#tiles.lattice.passes;
    if (this.#settling) return false;
    this.#refining = this.#tiles.count([...previews, fine]);
    // Statistics wait behind the first preview that can be read.
    return previews.every((level, j) => {
      if (j > 0) this.#filled.set('begun', this.#tiles.cells(level));
      return this.#fills(
        level,
        'true',
        j > 0 ? this.#colorScaleTasks('true') : [],
        j > 1 ? this.#statisticsTasks() : [],
      );
    });
  }

  #showsFine(): boolean {
    const { guessed, fine } = this.#tiles.lattice.passes;
    if (guessed) {
      const count = this.#tiles.count([fine]);
      this.#refining = count.done < count.total ? count : undefined;
    } else this.#filled.set('begun', this.#tiles.cells(fine));
    return this.#fills(fine, 'true', this.#colorScaleTasks('true'), this.#statisticsTasks());
  }

  #fitted(): ColorScale {
    return sharedColorScale(this.#request.scenes.flatMap((scene) => this.#measurements.colorScale(scene) ?? []));
  }

  /** Passes on the progress, and the view's own colours and statistics as soon as they are known. */
  #report(): void {
    this.listener.refined(this.#refining ? Math.min(1, this.#refining.done / this.#refining.total) : null);
    if (this.#detail === 'waiting' || this.#settling || this.#measured || this.#colorScaleTasks('true').length > 0)
      return;
    const fitted = this.#fitted();
    if (this.#shown?.moving || String(fitted.range) !== String(this.#shown?.colorScale.range)) this.#show(fitted);
    const statistics = this.#request.scenes.flatMap((scene) => this.#measurements.statistics(scene) ?? []);
    this.#measured = statistics.length === this.#request.scenes.length;
    if (this.#measured) this.listener.measured(statistics);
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

    const { lattice, viewport } = this.#tiles;
    const earlier = [...new Set(this.#filled.values())].flat().filter((cell) => cell.lattice !== lattice);
    const panes = this.#sources.map((source, j) => ({ source, rect: rects[j] }));
    const fine = this.#tiles.cells(lattice.passes.fine);
    const previews = lattice.passes.previews.flatMap((level) => this.#tiles.cells(level));
    this.screen.show({ viewport, panes, colorMap, moving, fine, backdrop: [...earlier, ...previews] });
    this.#store.trim(panes.length * fine.length * samplesIn(lattice.passes.smooth));
  }
}
