import { readHash, writeHash } from '../../scene/text.ts';
import { explorationEntries, readExploration } from './exploration.ts';
import { complain, exploration, homeView, lastGesture, open, opening, panel } from './store.ts';

/** A pause this long ends a gesture. */
const GESTURE_MS = 700;
/** Browsers limit how often the address may be rewritten. */
const REWRITE_MS = 300;

/** Keeps the address and the state the same, in both directions. */
export function followAddress(): void {
  let [loading, timer] = [true, 0];
  let last = { gesture: lastGesture, time: 0, hash: '', home: homeView.peek() };

  function load(): void {
    clearTimeout(timer);
    [loading, timer, last.gesture] = [true, 0, undefined];
    try {
      const entries = readHash(location.hash);
      open(entries.length > 0 ? readExploration(entries) : opening());
      // Each step of the history remembers where Reset leads.
      homeView.value = history.state?.home ?? homeView.peek();
    } catch (error) {
      complain(error, 'This address could not be opened. ');
    }
    loading = false;
  }

  function rewrite(): void {
    if (timer) history.replaceState({ home: last.home }, '', last.hash);
    clearTimeout(timer);
    timer = 0;
  }

  exploration.subscribe((now) => {
    if (loading) return;
    const next = {
      gesture: lastGesture,
      time: performance.now(),
      hash: writeHash(explorationEntries(now)),
      home: homeView.peek(),
    };
    if (next.gesture && next.gesture === last.gesture && next.time - last.time < GESTURE_MS)
      timer ||= window.setTimeout(rewrite, REWRITE_MS);
    else {
      rewrite();
      if (next.hash !== location.hash) history.pushState({ home: next.home }, '', next.hash);
    }
    last = next;
  });
  addEventListener('hashchange', load);
  addEventListener('pointerup', () => setTimeout(rewrite));
  load();
  if (exploration.peek().z0) panel.value = 'Orbit';
}
