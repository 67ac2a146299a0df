import { tickStep, ticks } from 'd3-array';
import {
  absolute,
  type Decimal,
  decadeOf,
  decimal,
  decimalOf,
  decimalText,
  minus,
  numberOf,
  plus,
  roundedAt,
  unitsOf,
} from '../scene/decimal.ts';
import { coordinateText } from './ticks.ts';

export interface ExactTick {
  /** From 0 at the least value to 1 at the greatest. */
  readonly at: number;
  readonly label: string;
}

/** Float64 keeps any number of this many figures. */
const SAFE_FIGURES = 15;
/** A label of more figures than the first shows only its last few. */
const [MOST_FIGURES, LAST_FIGURES] = [10, 5];

/** As `coordinateText`, to any number of digits. */
export function exactCoordinateText(value: Decimal, step: number): string {
  const place = Math.floor(Math.log10(step) + 1e-9);
  return decadeOf(value) - place < SAFE_FIGURES
    ? coordinateText(numberOf(value), step)
    : decimalText(roundedAt(value, place));
}

/** About `count` round values. Long ones are written as `…09263`, since their neighbours begin alike. */
export function exactTicks(least: Decimal, most: Decimal, count: number): ExactTick[] {
  const length = numberOf(minus(most, least));
  const step = tickStep(0, length, count);
  const place = decadeOf(decimalOf(step.toPrecision(1)));
  const origin = roundedAt(least, place + 1);
  const first = numberOf(minus(least, origin));
  const long = Math.max(decadeOf(least), decadeOf(most)) - place >= MOST_FIGURES;
  return ticks(first, first + length, count).map((offset) => {
    const value = plus(origin, decimal(BigInt(Math.round(offset / 10 ** place)), place));
    const label = long
      ? `${value.digits < 0n ? '-' : ''}…${String(unitsOf(absolute(value), place)).slice(-LAST_FIGURES)}`
      : coordinateText(numberOf(value), step);
    return { at: (offset - first) / length, label };
  });
}
