import { bandsOf, type Tile } from '../field/tiles.ts';
import type { Band } from '../picture/band.ts';
import type { Scene } from '../scene/scene.ts';
import { TallySum } from '../stats/statistics.ts';
import { inOrder } from '../work/in-order.ts';
import type { JobContext } from './context.ts';

/** A job's tasks under way for each thread: enough that a slow one leaves none idle, and few for other jobs to wait behind. */
export const TASKS_AHEAD = 6;

/** Has every band of a picture rendered, hands each to `take` from the top down, and adds up their tallies. */
export async function forEachBand<Result extends Band>(
  scene: Scene,
  { threads, progress }: JobContext,
  render: (tile: Tile) => Promise<Result>,
  take: (band: Result, tile: Tile) => unknown,
): Promise<TallySum> {
  const sum = new TallySum();
  for await (const [tile, band] of inOrder(bandsOf(scene), TASKS_AHEAD * threads, render)) {
    sum.add(band.tally);
    await take(band, tile);
    progress((tile.y + tile.height) / scene.size[1]);
  }
  return sum;
}
