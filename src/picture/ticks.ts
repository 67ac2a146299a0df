import { tickStep, ticks } from 'd3-array';

export interface Tick {
  readonly value: number;
  /** With a hyphen for a minus, and `e` for a power of ten. */
  readonly label: string;
}

/** As many decimals as show a difference of `step`, or scientific notation where that is shorter. */
export function coordinateText(value: number, step: number): string {
  const decade = Math.floor(Math.log10(step) + 1e-9);
  if (Math.abs(value) < 10 ** decade / 2) return '0';
  const size = Math.floor(Math.log10(Math.abs(value)) + 1e-12);
  if (size < -4 || decade > 4 || size > 20)
    return value.toExponential(Math.min(16, Math.max(0, size - decade))).replace('e+', 'e');
  return value.toFixed(Math.max(0, -decade));
}

/** Round values from `least` to `most`, about `count` of them. */
export function ticksOf(least: number, most: number, count: number): Tick[] {
  const step = tickStep(least, most, count);
  return [...new Set(ticks(least, most, count))].map((value) => ({ value, label: coordinateText(value, step) }));
}
