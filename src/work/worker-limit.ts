/** Chromium lets a busy worker run on for two seconds after it is told to stop, and it keeps its memory meanwhile. */
const LINGER_MS = 3000;
/** Enough to replace a whole pool at once. Chromium has about 125 Wasm memories for a page and all its workers. */
const MOST_LINGERING = 16;
/** After this long, what kept a worker from running may have passed. */
const SHORTAGE_MS = 30_000;

/** Decides how many workers a pool may have, counting those that are still on their way out. */
export class WorkerLimit {
  #shortage = { most: 0, until: -Infinity };
  #lingerUntil: number[] = [];

  constructor(private readonly size: number) {}

  get most(): number {
    return performance.now() < this.#shortage.until ? this.#shortage.most : this.size;
  }

  /** The machine had no room for more than `count`. One worker may always be tried. */
  lowerTo(count: number): void {
    this.#shortage = { most: Math.max(1, count), until: performance.now() + SHORTAGE_MS };
  }

  /** Whether a busy worker may be replaced now. If so, it is counted as lingering. */
  claimReplacement(): boolean {
    const now = performance.now();
    this.#lingerUntil = this.#lingerUntil.filter((time) => time > now);
    if (this.#lingerUntil.length >= MOST_LINGERING) return false;
    this.#lingerUntil.push(now + LINGER_MS);
    return true;
  }
}
