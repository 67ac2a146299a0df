import type { Statistics } from '../../analysis/statistics.ts';
import { Scheme } from '../../picture/scheme.ts';
import { sharedSurvey } from '../../picture/shared-survey.ts';
import type { Survey } from '../../picture/survey.ts';
import { MOST_TILE_ROOTS } from '../../picture/texel.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Pool } from '../../work/pool.ts';
import type { Tasks } from '../../work/tasks.ts';
import { type Chore, Chores } from './chores.ts';
import {
  type Cell,
  COARSE,
  cellsIn,
  FINE,
  fits,
  type Lattice,
  type Level,
  MEDIUM,
  SMOOTH,
  tileOf,
  type Viewport,
} from './lattice.ts';
import type { Painter, Rect } from './painter.ts';
import { Readings } from './readings.ts';
import { Screen } from './screen.ts';
import { Source, TileStore } from './tile-store.ts';

/** What the page wants to see. */
export interface Request {
  /** One for each pane of basins, all with the same view and size. */
  readonly scenes: readonly Scene[];
  /** Two of those, for a last pane that shows how they differ. */
  readonly difference?: readonly Scene[];
  readonly rects: readonly Rect[];
}

/** The best that the canvas shows of the request, in the order in which they come. */
export type Stage = 'waiting' | 'coarse' | 'full' | 'antialiased';

export interface Listener {
  reached(stage: Stage): void;
  colored(scheme: Scheme): void;
  measured(statistics: readonly Statistics[]): void;
  failed(error: unknown): void;
}

/** A view that has been still this long is measured, and then antialiased. */
const SETTLE_MS = 120;
/** Where the coarse picture takes longer than this, one of medium detail is worth its cost. */
const SLOW_COARSE_MS = 200;
const LATTICES_KEPT = 16;

/** Turns requests into tiles on the screen, coarse to fine and from the middle outwards. */
export class Director {
  readonly screen: Screen;
  readonly #store: TileStore;
  readonly #chores: Chores;
  readonly #readings = new Readings();
  #lattices: Lattice[] = [];
  #request: Request = { scenes: [], rects: [] };
  #sources: Source[] = [];
  /** The subjects on the screen, which stay until the coarse picture of new ones is whole. */
  #shown?: { key: string; survey: Survey; look: string; scheme: Scheme; moving: boolean };
  /** For each level, the cells that last filled the screen. */
  readonly #filled = new Map<Level, Cell[]>();
  #stage: Stage = 'waiting';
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
      listener.reached(this.#stage === 'antialiased' && !whole ? 'full' : this.#stage),
    );
    this.#chores = new Chores(pool, 2 * workers + 1, () => this.#chores.idle && this.#plan(), listener.failed);
  }

  get #viewport(): Viewport {
    return this.#request.scenes[0];
  }

  get #subjects(): string {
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
    [this.#stage, this.#asked] = ['waiting', performance.now()];
    this.listener.reached(this.#stage);
    if (this.#shown?.key === this.#subjects) this.#show(this.#shown.survey);
    this.#plan();
  }

  /** Asks for the first pass that is not yet whole. It runs again when that is done. */
  #plan(): void {
    const { scenes } = this.#request;
    const readings = this.#readings;
    const surveys = scenes.flatMap((scene) => readings.surveyChores(scene));
    const surveyed = (): Survey => sharedSurvey(scenes.flatMap((scene) => readings.survey(scene) ?? []));
    const standing = this.#shown?.key === this.#subjects ? this.#shown.survey : undefined;
    const begins = (chores: Chore[]): boolean => {
      if (chores.length > 0) this.#chores.want(chores);
      return chores.length > 0;
    };

    if (this.#stage === 'waiting') {
      const first = [...(standing ? [] : surveys), ...this.#tileChores(COARSE)];
      if (begins(first)) return;
      this.#slow = performance.now() - this.#asked > SLOW_COARSE_MS;
      this.#filled.set(COARSE, this.#cells(COARSE));
      this.#show(standing ?? surveyed());
      this.#reach('coarse');
    }
    if (this.#stage === 'coarse') {
      // Measuring a view that is still moving would be wasted.
      const measures = this.#settling
        ? []
        : [...surveys, ...scenes.flatMap((scene) => readings.statisticsChores(scene))];
      if (begins([...(this.#slow ? this.#tileChores(MEDIUM) : []), ...this.#tileChores(FINE), ...measures])) return;
      this.#filled.set(FINE, this.#cells(FINE));
      if (this.#settling) return;
      if (this.#shown?.moving || String(surveyed().range) !== String(this.#shown?.survey.range)) this.#show(surveyed());
      this.listener.measured(scenes.flatMap((scene) => readings.statistics(scene) ?? []));
      this.#reach('full');
    }
    if (begins(this.#tileChores(SMOOTH))) return;
    this.#chores.want([]);
    this.#reach('antialiased');
  }

  /** The listener hears of a stage only once it is on the screen. */
  #reach(stage: Stage): void {
    this.#stage = stage;
    if (!this.screen.hurry()) this.listener.reached(stage);
  }

  #show(survey: Survey): void {
    const { scenes, rects } = this.#request;
    const [scene] = scenes;
    const { formula, param, color, shade, shadeRange, palette, failureColor } = scene;
    const look = JSON.stringify([formula, param, color, shade, shadeRange ?? survey.range, palette, failureColor]);
    const scheme = look === this.#shown?.look ? this.#shown.scheme : new Scheme(scene, survey);
    const moving = this.#settling !== 0;
    this.#shown = { key: this.#subjects, survey, look, scheme, moving };
    this.listener.colored(scheme);

    const earlier = [...this.#filled.values()].flat().filter(({ lattice }) => lattice !== this.#lattices[0]);
    const panes = this.#sources.map((source, j) => ({ source, rect: rects[j] }));
    const fine = this.#cells(FINE);
    this.screen.show({
      viewport: this.#viewport,
      panes,
      scheme,
      moving,
      fine,
      backdrop: [...earlier, ...this.#cells(COARSE), ...this.#cells(MEDIUM)],
    });
    this.#store.trim(panes.length * fine.length * (FINE.span / SMOOTH.stride) ** 2);
  }

  #cells(level: Level): Cell[] {
    return cellsIn(this.#lattices[0], level, this.#viewport);
  }

  #tileChores(level: Level): Chore[] {
    const store = this.#store;
    const sources = this.#sources.filter(({ parts }) => parts.length === 0);
    function hasEdges(cell: Cell): boolean {
      const tiles = sources.flatMap((source) => store.get(source, { ...cell, level: FINE }) ?? []);
      return tiles.some(({ plain }) => !plain) && tiles.every(({ roots }) => roots.length < MOST_TILE_ROOTS / 16);
    }
    const choreOf = (source: Source, cell: Cell): Chore => ({
      key: store.keyOf(source, cell),
      run: async (tasks) => {
        const { view, size } = cell.lattice;
        store.put(source, cell, await tasks.packedTile({ ...source.scenes[0], view, size }, tileOf(cell)));
        if (this.#shown?.key === this.#subjects) this.screen.add(cell);
      },
    });
    const cells = this.#cells(level).filter((cell) => level !== SMOOTH || hasEdges(cell));
    return cells.flatMap((cell) =>
      sources.filter((source) => !store.get(source, cell)).map((source) => choreOf(source, cell)),
    );
  }
}
