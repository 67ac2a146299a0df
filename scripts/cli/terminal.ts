import { duration } from '../../src/report/numbers.ts';

const CLEAR_LINE = '\r\x1b[K';
/** Work that ends sooner shows no progress. */
const REDRAW_MS = 150;
/** In a log, a line this often is enough. */
const LOG_MS = 10_000;
const BAR_WIDTH = 24;

/** All that a command prints goes through this, which takes the progress line away first. */
export class Terminal {
  #showsProgress = false;

  /** To stderr, on a line of its own. */
  say(text: string): void {
    this.#clearProgress();
    process.stderr.write(`${text}\n`);
  }

  /** To stdout. */
  print(text: string): void {
    this.#clearProgress();
    process.stdout.write(text);
  }

  printJson(value: unknown): void {
    this.print(`${JSON.stringify(value, null, 2)}\n`);
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) this.say(`warning: ${warning.replace(/\p{Cc}/gu, ' ')}`);
  }

  /** A line on a terminal, with the time left. Elsewhere it is silent, unless `logs` asks for a line now and then. */
  progressLine(label: () => string, { quiet = false, logs = false }): (fraction: number) => void {
    const began = performance.now();
    let drawn = began;
    return (fraction) => {
      const now = performance.now();
      if (quiet || fraction >= 1 || now - drawn < REDRAW_MS) return;
      const { isTTY, columns } = process.stderr;
      if (!isTTY && !(logs && now - drawn > LOG_MS)) return;
      drawn = now;
      const left = fraction > 0 ? `, ${duration(((now - began) * (1 - fraction)) / fraction / 1000)} left` : '';
      const status = `${Math.floor(100 * fraction)}%${left}`;
      if (!isTTY) return this.say(`${label()}: ${status}`);
      const bar = '━'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '┄');
      process.stderr.write(CLEAR_LINE + `${label()} ${bar} ${status}`.slice(0, (columns || 80) - 1));
      this.#showsProgress = true;
    };
  }

  #clearProgress(): void {
    if (this.#showsProgress) process.stderr.write(CLEAR_LINE);
    this.#showsProgress = false;
  }
}
