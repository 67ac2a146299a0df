import { Cache } from '../cache.ts';
import type { Engine } from '../field/engine.ts';
import { type Field, sliceFates } from '../field/field.ts';
import type { Tile } from '../field/tiles.ts';
import type { Scene } from '../scene/scene.ts';
import { type Tally, tallyOf } from '../stats/statistics.ts';
import { antialias } from './antialias.ts';
import { type Blender, createBlender } from './blend.ts';
import { ColorMap } from './color-map.ts';
import type { ColorScale } from './color-scale.ts';
import { type Pixels, paint } from './paint.ts';

/** What is wanted of a band besides its tally. */
export interface BandRequest {
  readonly field?: boolean;
  /** Asks for pixels, coloured by this colour scale. */
  readonly colorScale?: ColorScale;
}

export interface Band {
  readonly tally: Tally;
  /** Spent on the orbits, apart from colouring. */
  readonly seconds: number;
  readonly field?: Field;
  readonly pixels?: Pixels;
}

/** Bands of one picture come one after another, or those of a few pictures in turn. */
const COLOR_MAPS_KEPT = 4;

/** Does all that a thread can do for a band without seeing the others. */
export class BandRenderer {
  readonly #colorMaps = new Cache<ColorMap>(COLOR_MAPS_KEPT);
  #blend?: Blender;

  constructor(private readonly engine: Engine) {}

  render(scene: Scene, band: Tile, { field: wantsField, colorScale }: BandRequest): Band {
    const margin = colorScale && scene.antialias > 1 ? 1 : 0;
    const tile = { ...band, y: band.y - margin, height: band.height + 2 * margin };
    const [from, to] = [margin * band.width, (margin + band.height) * band.width];
    const began = performance.now();
    const whole = this.engine.solveTile(scene, tile, { borrowed: !wantsField, unshaded: !wantsField && !colorScale });
    const seconds = (performance.now() - began) / 1000;
    const field = { ...sliceFates(whole, from, to), width: band.width, height: band.height };
    const result = { seconds, tally: tallyOf(field, scene.maxIter), field: wantsField ? field : undefined };
    if (!colorScale) return result;

    const colorMap = this.#colorMaps.get(
      JSON.stringify([scene, colorScale.range]),
      () => new ColorMap(scene, colorScale),
    );
    const pixels = paint(whole, colorMap);
    if (margin) {
      this.#blend ??= createBlender();
      antialias(this.engine, pixels, tile, colorMap, this.#blend);
    }
    return { ...result, pixels: pixels.subarray(from, to) };
  }
}
