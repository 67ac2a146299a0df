import { moved, type Shape } from './drawing.ts';

/** Shapes with an extent. The origin is on the baseline, at the left. */
export interface Block {
  readonly width: number;
  readonly above: number;
  readonly below: number;
  readonly shapes: readonly Shape[];
}

export const space = (width: number): Block => ({ width, above: 0, below: 0, shapes: [] });
export const heightOf = ({ above, below }: Block): number => above + below;
export const largest = (blocks: readonly Block[], of: (block: Block) => number): number =>
  blocks.reduce((most, block) => Math.max(most, of(block)), 0);

export function beside(...blocks: Block[]): Block {
  let width = 0;
  const shapes = blocks.flatMap((block) => {
    width += block.width;
    return block.shapes.length > 0 ? [moved(width - block.width, 0, block.shapes)] : [];
  });
  return { width, above: largest(blocks, ({ above }) => above), below: largest(blocks, ({ below }) => below), shapes };
}

export function raised({ width, above, below, shapes }: Block, by: number): Block {
  return { width, above: above + by, below: below - by, shapes: [moved(0, -by, shapes)] };
}

export function scaled({ width, above, below, shapes }: Block, scale: number): Block {
  return {
    width: width * scale,
    above: above * scale,
    below: below * scale,
    shapes: [{ kind: 'group', x: 0, y: 0, scale, shapes }],
  };
}

export const fitted = (block: Block, width: number): Block =>
  block.width > width ? scaled(block, width / block.width) : block;

export const centred = (block: Block, width: number): Block => ({
  ...block,
  width,
  shapes: [moved((width - block.width) / 2, 0, block.shapes)],
});

/** One under another, centred. The origin is at the top. */
export function stacked(blocks: readonly Block[], gap: number): Block {
  const width = largest(blocks, (block) => block.width);
  let y = -gap;
  const shapes = blocks.map((block) => {
    y += gap + heightOf(block);
    return moved((width - block.width) / 2, y - block.below, block.shapes);
  });
  return { width, above: 0, below: Math.max(0, y), shapes };
}

/** Breaks pieces into lines no wider than `width`. */
export function broken(pieces: readonly Block[], width: number): Block[] {
  const lines: Block[][] = [];
  let used = Infinity;
  for (const piece of pieces) {
    if (used + piece.width > width) [lines[lines.length], used] = [[], 0];
    lines[lines.length - 1].push(fitted(piece, width));
    used += piece.width;
  }
  return lines.map((pieces) => beside(...pieces));
}

/** Places a block by a point of its own: `across` runs from its left (0) to its right (1). */
export const anchored = (block: Block, x: number, y: number, across: number): Shape =>
  moved(x - across * block.width, y, block.shapes);
