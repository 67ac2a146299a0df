import type { Field } from '../field/field.ts';

/** Each root is one basin, and all that does not converge is one more. */
type Basins = Pick<Field, 'root' | 'width' | 'height'>;

export interface Complexity {
  /** The mean Gibbs entropy of the basins in a box, in nats (Daza et al. 2016). Null if no box fits. */
  readonly basinEntropy: number | null;
  /** The same over boxes that hold more than one basin. Above log 2, the boundary is fractal. */
  readonly boundaryEntropy: number | null;
  /** By box counting. Null without a boundary, or if the picture is too small. */
  readonly boundaryDimension: number | null;
}

/** The coarsest boxes still cut the picture's shorter side into this many. */
const FEWEST_BOXES = 16;

function entropies({ root, width, height }: Basins, box: number): Omit<Complexity, 'boundaryDimension'> {
  const labels = new Int32Array(box * box);
  let [total, boxes, mixed] = [0, 0, 0];
  for (let top = 0; top + box <= height; top += box) {
    for (let left = 0; left + box <= width; left += box, boxes++) {
      let uniform = true;
      for (let row = 0, at = 0; row < box; row++) {
        for (let column = 0; column < box; column++, at++) {
          labels[at] = root[(top + row) * width + left + column];
          uniform &&= labels[at] === labels[0];
        }
      }
      if (uniform) continue;
      mixed++;
      labels.sort();
      for (let first = 0, end = 0; first < labels.length; first = end) {
        while (labels[end] === labels[first] && ++end < labels.length);
        const share = (end - first) / labels.length;
        total -= share * Math.log(share);
      }
    }
  }
  return { basinEntropy: boxes ? total / boxes : null, boundaryEntropy: boxes ? total / Math.max(mixed, 1) : null };
}

/** For boxes of 1, 2, 4, … pixels: the share that hold a cell whose four corners are not all in one basin. */
function boundaryShares({ root, width, height }: Basins): number[] {
  let [columns, rows] = [width - 1, height - 1];
  let marks = new Uint8Array(columns * rows);
  for (let y = 0; y < rows; y++) {
    for (let x = 0, at = y * width; x < columns; x++, at++) {
      const own = root[at];
      if (own !== root[at + 1] || own !== root[at + width] || own !== root[at + width + 1]) marks[y * columns + x] = 1;
    }
  }
  const shares: number[] = [];
  while (Math.min(columns, rows) >= FEWEST_BOXES) {
    const [across, down] = [Math.ceil(columns / 2), Math.ceil(rows / 2)];
    const coarser = new Uint8Array(across * down);
    let count = 0;
    for (let at = marks.indexOf(1); at >= 0; at = marks.indexOf(1, at + 1), count++) {
      coarser[Math.floor(at / columns / 2) * across + ((at % columns) >> 1)] = 1;
    }
    shares.push(count / marks.length);
    [marks, columns, rows] = [coarser, across, down];
  }
  return shares;
}

/** The share of boxes on a boundary of dimension d grows as size^(2 − d); the power is fitted by least squares. */
function dimension(basins: Basins): number | null {
  const logs = boundaryShares(basins).map(Math.log2);
  if (logs.length < 2 || !logs.every(Number.isFinite)) return null;
  const offsets = logs.map((_, octave) => octave - (logs.length - 1) / 2);
  const dot = (values: number[]): number => values.reduce((sum, value, j) => sum + value * offsets[j], 0);
  return 2 - dot(logs) / dot(offsets);
}

export function complexityOf(basins: Basins, box: number): Complexity {
  return { ...entropies(basins, box), boundaryDimension: dimension(basins) };
}
