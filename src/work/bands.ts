import { bandsOf, type Tile } from '../field/tiles.ts';
import type { Band } from '../picture/band.ts';
import type { Scene } from '../scene/scene.ts';
import { TallySum } from '../stats/statistics.ts';
import { inOrder } from './in-order.ts';

/** Bands under way for each thread: enough that one slow band leaves no thread idle. */
const BANDS_AHEAD = 6;

/** Has every band of a picture rendered, hands each to `take` from the top down, and adds up their tallies. */
export async function sweepBands<Result extends Band>(
  scene: Scene,
  { count, progress }: { count: number; progress(fraction: number): void },
  render: (tile: Tile) => Promise<Result>,
  take: (band: Result, tile: Tile) => unknown,
): Promise<TallySum> {
  const sum = new TallySum();
  for await (const [tile, band] of inOrder(bandsOf(scene), BANDS_AHEAD * count, render)) {
    sum.add(band.tally);
    await take(band, tile);
    progress((tile.y + tile.height) / scene.size[1]);
  }
  return sum;
}
