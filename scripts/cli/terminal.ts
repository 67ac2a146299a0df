import { duration } from '../../src/report/numbers.ts';

const CLEAR_LINE = '\r\x1b[K';
/** Work that ends sooner shows no progress. */
const REDRAW_MS = 150;
/** In a log, a line this often is enough. */
const LOG_MS = 10_000;
const BAR_WIDTH = 24;

let lineIsOpen = false;

function clearProgress(): void {
  if (lineIsOpen) process.stderr.write(CLEAR_LINE);
  lineIsOpen = false;
}

/** To stderr, on a line of its own. */
export function say(text: string): void {
  clearProgress();
  process.stderr.write(`${text}\n`);
}

/** To stdout. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

export const printJson = (value: unknown): void => print(`${JSON.stringify(value, null, 2)}\n`);

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) say(`warning: ${warning.replace(/\p{Cc}/gu, ' ')}`);
}

/** A line on a terminal, with the time left. Elsewhere it is silent, unless `logs` asks for a line now and then. */
export function progressLine(label: () => string, { quiet = false, logs = false }): (fraction: number) => void {
  const began = performance.now();
  let drawn = began;
  return (fraction) => {
    const now = performance.now();
    if (quiet || now - drawn < REDRAW_MS) return;
    const { isTTY, columns } = process.stderr;
    if (!isTTY && !(logs && now - drawn > LOG_MS)) return;
    drawn = now;
    const left = fraction > 0 ? `, ${duration(((now - began) * (1 - fraction)) / fraction / 1000)} left` : '';
    const status = `${Math.floor(100 * fraction)}%${left}`;
    if (!isTTY) return say(`${label()}: ${status}`);
    const bar = '━'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '┄');
    process.stderr.write(CLEAR_LINE + `${label()} ${bar} ${status}`.slice(0, (columns || 80) - 1));
    lineIsOpen = true;
  };
}
