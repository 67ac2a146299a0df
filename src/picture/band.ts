import { type Tally, tallyOf } from '../analysis/statistics.ts';
import { solveTile } from '../field/engine.ts';
import { type Field, sliceFates } from '../field/field.ts';
import type { Tile } from '../field/tiles.ts';
import type { Scene } from '../scene/scene.ts';
import { antialias } from './antialias.ts';
import { type Pixels, paint } from './paint.ts';
import { Scheme } from './scheme.ts';
import type { Survey } from './survey.ts';

/** What is wanted of a band besides its tally. */
export interface BandOrder {
  readonly field?: boolean;
  /** Asks for pixels, coloured by this survey. */
  readonly survey?: Survey;
}

export interface Band {
  readonly tally: Tally;
  /** Spent on the orbits, apart from colouring. */
  readonly seconds: number;
  readonly field?: Field;
  readonly pixels?: Pixels;
}

let latest: { key: string; scheme: Scheme } | undefined;

/** Bands of one picture come one after another, so remembering one scheme is enough. */
function schemeFor(scene: Scene, survey: Survey): Scheme {
  const key = JSON.stringify([scene, survey.range]);
  if (latest?.key !== key) latest = { key, scheme: new Scheme(scene, survey) };
  return latest.scheme;
}

/** Everything that a worker can do for a band without seeing the others. */
export function renderBand(scene: Scene, band: Tile, { field: wantsField, survey }: BandOrder): Band {
  const margin = survey && scene.antialias > 1 ? 1 : 0;
  const tile = { ...band, y: band.y - margin, height: band.height + 2 * margin };
  const [from, to] = [margin * band.width, (margin + band.height) * band.width];
  const began = performance.now();
  const whole = solveTile(scene, tile, { borrowed: !wantsField, unshaded: !wantsField && !survey });
  const seconds = (performance.now() - began) / 1000;
  const field = { ...sliceFates(whole, from, to), width: band.width, height: band.height };
  const result = { seconds, tally: tallyOf(field, scene.maxIter), field: wantsField ? field : undefined };
  if (!survey) return result;

  const scheme = schemeFor(scene, survey);
  const pixels = paint(whole, scheme);
  if (margin) antialias(pixels, tile, scheme);
  return { ...result, pixels: pixels.subarray(from, to) };
}
