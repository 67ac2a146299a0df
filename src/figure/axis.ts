import { coordinateText, ticksOf } from '../picture/ticks.ts';
import { anchored, type Block, beside, fitted, heightOf, largest } from './block.ts';
import { line, path, type Shape } from './drawing.ts';
import type { Lettering } from './lettering.ts';

const TICK = 2.4;
const GAP = 1.8;
/** Longer labels are given as a difference from a round value, in a power of ten. */
const LONGEST_LABEL = 6;

export interface Axis {
  /** `at` runs from 0 at the least value to 1 at the greatest. */
  readonly ticks: readonly { readonly at: number; readonly label: Block }[];
  readonly title?: Block;
}

/** About `count` ticks, and a title that says what their labels mean. */
export function axisOf(type: Lettering, least: number, most: number, count: number, name?: Block): Axis {
  const ticks = ticksOf(least, most, count);
  const at = (value: number): number => (value - least) / (most - least);
  if (!name || ticks.every(({ label }) => label.length <= LONGEST_LABEL && !label.includes('e'))) {
    return { ticks: ticks.map(({ value, label }) => ({ at: at(value), label: type.mixed(label) })), title: name };
  }
  const step = ticks.length > 1 ? ticks[1].value - ticks[0].value : most - least;
  const decade = Math.floor(Math.log10(step * 1.001));
  const far = Math.min(Math.abs(least), Math.abs(most)) > 100 * step;
  const origin = far ? ticks[ticks.length >> 1].value : 0;
  const shifted = beside(
    name,
    type.operator(origin < 0 ? '+' : '−'),
    type.mixed(coordinateText(Math.abs(origin), 10 ** decade)),
  );
  const unit = beside(type.operator('×'), type.mixed(`1e${-decade}`));
  return {
    ticks: ticks.map(({ value }) => ({
      at: at(value),
      label: type.mixed(String(Math.round((value - origin) / 10 ** decade))),
    })),
    title: decade === 0 ? (far ? shifted : name) : beside(far ? type.brackets(shifted) : name, unit),
  };
}

const titleRoom = ({ title }: Axis): number => (title ? heightOf(title) + 1.5 * GAP : 0);
const labelsOf = (axis: Axis): Block[] => axis.ticks.map(({ label }) => label);
export const widthLeftOf = (axis: Axis): number =>
  TICK + GAP + largest(labelsOf(axis), ({ width }) => width) + titleRoom(axis);
export const heightUnder = (axis: Axis): number => TICK + GAP + largest(labelsOf(axis), heightOf) + titleRoom(axis);

/** Hangs from (0, 0) to (length, 0). A label that would overhang by more than `slack`, or meet the last, is left out. */
export function bottomAxis(axis: Axis, length: number, labelled: boolean, slack: number): Shape[] {
  const marks = axis.ticks.map(({ at }) => line(path`M${at * length} 0v${TICK}`));
  if (!labelled) return marks;
  const baseline = TICK + GAP + largest(labelsOf(axis), ({ above }) => above);
  let free = -slack;
  const labels = axis.ticks.flatMap(({ at, label }) => {
    const left = at * length - label.width / 2;
    if (left < free || left + label.width > length + slack) return [];
    free = left + label.width + GAP;
    return [anchored(label, left, baseline, 0)];
  });
  const title = axis.title
    ? [anchored(fitted(axis.title, length), length / 2, heightUnder(axis) - axis.title.below, 0.5)]
    : [];
  return [...marks, ...labels, ...title];
}

/** Stands left of the line from (0, 0) down to (0, length). */
export function leftAxis(axis: Axis, length: number, labelled: boolean): Shape[] {
  const marks = axis.ticks.map(({ at }) => line(path`M0 ${(1 - at) * length}h${-TICK}`));
  if (!labelled) return marks;
  const labels = axis.ticks.map(({ at, label }) =>
    anchored(label, -TICK - GAP, (1 - at) * length + 0.46 * label.above, 1),
  );
  if (!axis.title) return [...marks, ...labels];
  const title = fitted(axis.title, Math.max(length, axis.title.width * 0.6));
  const x = axis.title.above - widthLeftOf(axis);
  return [
    ...marks,
    ...labels,
    { kind: 'group', x, y: (length + title.width) / 2, upright: true, shapes: title.shapes },
  ];
}
