import { axisOf, bottomAxis, heightUnder, leftAxis, widthLeftOf } from './axis.ts';
import { type Block, beside, space, stacked } from './block.ts';
import { circle, FAINT, line, moved, path, rectangle, type Shape, type Stroke } from './drawing.ts';
import { inColumns } from './keys.ts';
import type { Lettering } from './lettering.ts';

export interface PlotLine {
  readonly label: string;
  readonly color: string;
  /** One value for each measure. A method without k has one point, with a null k, and is drawn as a level. */
  readonly points: readonly { readonly k: number | null; readonly values: readonly (number | null)[] }[];
}

export interface Plot {
  readonly measures: readonly { readonly name: string; readonly ceiling?: number }[];
  readonly series: readonly PlotLine[];
}

/** Narrower than this many ems, charts go two to a row. */
const LEAST_CHART = 11;

const strokeOf = ({ color, points }: PlotLine): Stroke => ({
  color,
  width: 0.9,
  dash: points[0].k === null ? [3, 2] : undefined,
});

function chart(type: Lettering, { measures, series }: Plot, measure: number, outer: number): Block {
  const { name, ceiling = Infinity } = measures[measure];
  const points = series.flatMap((each) => each.points);
  const values = points.flatMap((point) => point.values[measure] ?? []);
  const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const pad = Math.max(0.12 * (high - low), 0.005 * high) || 0.5;
  const [least, most] = [low - pad, high + pad];
  const vertical = axisOf(type, least, most, 3);
  const possible = vertical.ticks.filter(
    ({ at }) => least + at * (most - least) <= ceiling + pad / 100 && least + at * (most - least) >= -pad / 100,
  );
  const left = { ticks: possible, title: type.mixed(name) };
  const ks = [...new Set(points.flatMap(({ k }) => k ?? []))].sort((a, b) => a - b);
  const across = (k: number): number => (k - ks[0] + 0.5) / (ks[ks.length - 1] - ks[0] + 1);
  const bottom = { ticks: ks.map((k) => ({ at: across(k), label: type.number(String(k)) })), title: type.letter('k') };

  const [width, height] = [outer - widthLeftOf(left), 8.5 * type.size];
  const y = (value: number): number => (height * (most - value)) / (most - least);
  const curves = series.flatMap((each): Shape[] => {
    const drawn = each.points.flatMap(({ k, values: { [measure]: value } }) =>
      value === null ? [] : [{ x: k && across(k) * width, y: y(value) }],
    );
    if (drawn.length === 0) return [];
    const route = drawn.map((at, j) =>
      at.x === null ? path`M0 ${at.y}h${width}` : (j ? 'L' : 'M') + path`${at.x} ${at.y}`,
    );
    const dots = drawn.flatMap((at): Shape[] =>
      at.x === null ? [] : [{ kind: 'path', path: circle(at.x, at.y, 1.5), fill: each.color }],
    );
    return [line(route.join(''), strokeOf(each)), ...dots];
  });
  const grid = left.ticks.map(({ at }) => line(path`M0 ${(1 - at) * height}h${width}`, { color: FAINT, width: 0.35 }));
  const frame = [
    line(rectangle({ x: 0, y: 0, width, height })),
    ...leftAxis(left, height, true),
    moved(0, height, bottomAxis(bottom, width, true, 2)),
  ];
  return {
    width: outer,
    above: 0,
    below: height + heightUnder(bottom),
    shapes: [moved(widthLeftOf(left), 0, [...grid, ...curves, ...frame])],
  };
}

/** A small chart of each measure against k. */
export function plotBlock(type: Lettering, plot: Plot, width: number): Block {
  const gap = type.size;
  const columns = width >= plot.measures.length * LEAST_CHART * type.size ? plot.measures.length : 2;
  const outer = (width - (columns - 1) * gap) / columns - 1e-6;
  const charts = inColumns(
    plot.measures.map((_, measure) => chart(type, plot, measure, outer)),
    width,
    gap,
  );
  if (plot.series.length === 1) return charts;
  const samples = plot.series.map((each) => {
    const sample = line(path`M0 ${-0.26 * type.size}h${13}`, strokeOf(each));
    return beside({ ...space(16), shapes: [sample] }, type.mixed(each.label));
  });
  return stacked([charts, inColumns(samples, width, 1.3 * type.size)], 0.4 * type.size);
}
