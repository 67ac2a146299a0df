import { OUTCOMES } from '../../field/field.ts';
import { DIFFERENCE_COLORS } from '../../picture/difference.ts';
import { wordOf } from '../../picture/paint.ts';
import { RAMP_LENGTH, type Ramps, type Scheme } from '../../picture/scheme.ts';
import { type Cell, FINE, rectOf, SMOOTH, type Viewport } from './lattice.ts';
import type { Painter, Placed, Rect } from './painter.ts';
import type { Source, TileStore } from './tile-store.ts';

/** All that decides what the canvas shows, but for which tiles have arrived. */
export interface Showing {
  readonly viewport: Viewport;
  readonly panes: readonly { readonly source: Source; readonly rect: Rect }[];
  readonly scheme: Scheme;
  /** Those of the present lattice at full resolution. */
  readonly fine: readonly Cell[];
  /** Coarser cells, and those of earlier lattices, to show where fine ones are missing. */
  readonly backdrop: readonly Cell[];
}

const differenceRamps: Ramps = {
  firstLevel: 0,
  shift: 0,
  smooth: false,
  ramp: (row) =>
    new Uint8Array(
      new Uint32Array(RAMP_LENGTH).fill(wordOf(DIFFERENCE_COLORS[Math.max(0, row - OUTCOMES.length)])).buffer,
    ),
};
const DIFFERENCE_ROWS = DIFFERENCE_COLORS.map((_, j) => OUTCOMES.length + j);

const overlap = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Draws once a frame: everything if the view or the colours changed, and otherwise only the tiles that are new. */
export class Screen {
  #showing?: Showing;
  #arrived: Cell[] = [];
  #stale = false;
  #frame = 0;

  constructor(
    private readonly painter: Painter,
    private readonly store: TileStore,
    private readonly drawn: () => void,
  ) {}

  get pending(): boolean {
    return this.#frame !== 0;
  }

  show(showing = this.#showing): void {
    this.#showing = showing;
    this.#stale = true;
    this.#schedule();
  }

  add(cell: Cell): void {
    if (cell.level.stride > 1) this.#stale = true;
    else this.#arrived.push(cell);
    this.#schedule();
  }

  #schedule(): void {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.flush();
      this.drawn();
    });
  }

  flush(): void {
    const showing = this.#showing;
    if (this.#stale) this.painter.clear();
    for (const { source, rect } of showing?.panes ?? []) {
      if (showing)
        this.painter.draw(
          rect,
          this.#tilesFor(showing, source),
          source.parts.length > 0 ? differenceRamps : showing.scheme,
        );
    }
    [this.#stale, this.#arrived] = [false, []];
  }

  #tilesFor({ viewport, scheme, fine, backdrop }: Showing, source: Source): Placed[] {
    const place = (cell: Cell): Placed | undefined => {
      const samples = this.store.get(source, cell);
      if (!samples) return undefined;
      const rows = (): readonly number[] =>
        source.parts.length > 0 ? DIFFERENCE_ROWS : samples.roots.map((root) => scheme.rowOf(root));
      return { samples, rect: rectOf(cell, viewport), antialiased: cell.level === SMOOTH, rows };
    };
    const best = (cell: Cell): Placed | undefined =>
      place({ ...cell, level: SMOOTH }) ?? place({ ...cell, level: FINE });
    if (!this.#stale) return this.#arrived.flatMap((cell) => best(cell) ?? []);

    const sharp = fine.map(best);
    const holes = fine.filter((_, j) => !sharp[j]).map((cell) => rectOf(cell, viewport));
    const under = backdrop
      .map((cell) => ({ cell, rect: rectOf(cell, viewport) }))
      .filter(({ rect }) => holes.some((hole) => overlap(hole, rect)))
      .map(({ cell, rect }) => ({ cell, blur: (rect.width * cell.level.stride) / cell.level.span }))
      .sort((a, b) => b.blur - a.blur);
    return [...under.map(({ cell }) => place(cell)), ...sharp].filter((tile) => tile !== undefined);
  }
}
