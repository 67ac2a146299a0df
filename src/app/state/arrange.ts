import type { Rect } from '../map/painter.ts';

/** In CSS pixels. */
const GAP = 2;

/** Equal panes in whole device pixels, in the grid that gives each the largest square. */
export function arrange(
  count: number,
  { width, height, ratio }: { width: number; height: number; ratio: number },
): Rect[] {
  const gap = Math.round(GAP * ratio);
  const side = (length: number, parts: number): number => Math.max(1, Math.floor((length - gap * (parts - 1)) / parts));
  const grids = Array.from({ length: count }, (_, j) => {
    const [columns, rows] = [j + 1, Math.ceil(count / (j + 1))];
    const pane = { width: side(width, columns), height: side(height, rows) };
    // An empty place in the grid counts against it.
    return { columns, pane, worth: (Math.min(pane.width, pane.height) * count) / (columns * rows) };
  });
  const { columns, pane } = grids.reduce((best, grid) => (grid.worth > best.worth ? grid : best));
  return Array.from({ length: count }, (_, j) => ({
    ...pane,
    x: (j % columns) * (pane.width + gap),
    y: Math.floor(j / columns) * (pane.height + gap),
  }));
}
