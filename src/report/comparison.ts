import { OUTCOMES } from '../field/field.ts';
import { polynomialDegree } from '../formula/polynomial.ts';
import { METHODS } from '../methods/methods.ts';
import { edgeTexts } from '../scene/exact-view.ts';
import { becomesNewton, problemOf } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import { sceneEntries } from '../scene/text.ts';
import { labelParts } from '../scene/variants.ts';
import type { Complexity } from '../stats/complexity.ts';
import { percent } from './numbers.ts';
import { functionPhrases, gridSentence, sentence, startPhrase } from './settings.ts';
import type { Summary } from './summary.ts';
import type { Cell, Table } from './table.ts';

export interface ComparisonRow extends Summary, Complexity {
  readonly label: string;
  /** The method's, at a simple root. */
  readonly order: number;
  /** order^(1 / evaluations a step). */
  readonly efficiency: number;
  readonly seconds: number;
}

export interface Comparison {
  readonly rows: readonly ComparisonRow[];
  /** The side of the entropies' boxes, in pixels. */
  readonly boxSize: number;
  readonly notes: readonly string[];
}

export function ordersOf({ method, k }: Scene): Pick<ComparisonRow, 'order' | 'efficiency'> {
  const order = METHODS[method].order(k);
  return { order, efficiency: order ** (1 / METHODS[method].evaluations) };
}

export function sameDegreeNotes(scenes: readonly Scene[]): string[] {
  const ks = [...new Set(scenes.filter(becomesNewton).map(({ k }) => k))];
  if (ks.length === 0) return [];
  const degree = polynomialDegree(problemOf(scenes[0]).tree);
  const same = ks.length > 1 ? `k = ${ks.join(', ')} must give the same picture: ` : `At k = ${ks[0]} `;
  return [`${same}the degree, ${degree}, is at most k, so after the start-up every step is Newton's, of order 2.`];
}

function figure(value: number | null, decimals: number): Cell {
  return value === null
    ? { text: '-', latex: '--', exact: '' }
    : { text: value.toFixed(decimals), exact: String(value) };
}

/** A heading as a terminal, LaTeX and a CSV file have it. */
const heading = (text: string, latex: string, exact: string): Cell => ({
  text,
  latex: latex.includes('\\\\') ? `\\begin{tabular}[b]{@{}r@{}}${latex}\\end{tabular}` : latex,
  exact,
});

const HEAD = [
  heading('method', 'Method', 'label'),
  heading('order', 'Order', 'order'),
  heading('eff.', 'Eff.\\\\index', 'efficiency'),
  ...OUTCOMES.map((name, j) => {
    const short = ['conv.', 'cycle', 'div.', 'stall', 'unfin.', 'undec.'][j];
    return heading(`${short}%`, `${short[0].toUpperCase()}${short.slice(1)}\\\\\\%`, `${name}_percent`);
  }),
  heading('iter.', 'Iter.\\\\conv.', 'mean_iterations'),
  heading('iter. all', 'Iter.\\\\all', 'mean_iterations_all'),
  heading('evals', 'Evals', 'mean_evaluations'),
  heading('time s', 'Time\\\\s', 'seconds'),
  heading('S_b', '$S_b$', 'basin_entropy'),
  heading('S_bb', '$S_{bb}$', 'boundary_entropy'),
  heading('dim.', '$D$', 'boundary_dimension'),
];

const UNDECIDED_COLUMN = HEAD.findIndex((cell) => typeof cell !== 'string' && cell.exact === 'undecided_percent');
const withoutUndecided = (line: readonly Cell[]): Cell[] => line.toSpliced(UNDECIDED_COLUMN, 1);
const anyUndecided = (rows: readonly ComparisonRow[]): boolean => rows.some(({ outcomes }) => outcomes.undecided > 0);

function labelCell({ label, scene }: ComparisonRow, all: readonly Scene[]): Cell {
  const { method, start, arithmetic } = labelParts(scene, all);
  const rule = start && startPhrase(scene);
  const parts = [
    method.replace(/^k = \d+$/, '$$$&$$'),
    rule &&
      (/^(?:brin|steffensen)$/.test(scene.start) ? start.replace(' start', '') : rule.latex.replace('z_1 = ', '')),
    arithmetic,
  ];
  const lines = parts.filter(Boolean);
  return {
    text: label,
    latex: lines.length > 1 ? `\\begin{tabular}[t]{@{}l@{}}${lines.join('\\\\')}\\end{tabular}` : lines.join(),
  };
}

export function comparisonReport({ rows, boxSize, notes }: Comparison): Table {
  const scenes = rows.map(({ scene }) => scene);
  const [first] = scenes;
  const { start, arithmetic } = labelParts(first, scenes);
  const boxes = `basin entropy and boundary basin entropy (natural logarithm, boxes of ${boxSize} by ${boxSize} pixels)`;
  // The table is as wide as a page already.
  const shown = (line: readonly Cell[]): readonly Cell[] => (anyUndecided(rows) ? line : withoutUndecided(line));
  return {
    caption: [
      sentence([
        ...functionPhrases(first),
        !start && startPhrase(first),
        !arithmetic && `${first.arithmetic} arithmetic`,
      ]),
      gridSentence(first),
    ],
    head: shown(HEAD),
    rows: rows.map((row) =>
      shown([
        labelCell(row, scenes),
        figure(row.order, 3),
        figure(row.efficiency, 3),
        ...OUTCOMES.map((name) => ({
          text: percent(row.outcomes[name], row.pixels),
          exact: String((100 * row.outcomes[name]) / row.pixels),
        })),
        ...[row.meanIterations, row.meanIterationsAll, row.meanEvaluations, row.seconds].map((value) =>
          figure(value, 2),
        ),
        ...[row.basinEntropy, row.boundaryEntropy, row.boundaryDimension].map((value) => figure(value, 3)),
      ]),
    ),
    wordColumns: [0],
    notes: [
      'Means are over converged starts; the mean over all charges every other start the cap.',
      {
        text: `S_b and S_bb are the ${boxes}; dim. is the boundary's box-counting dimension.`,
        latex: `$S_b$ and $S_{bb}$ are the ${boxes}; $D$ is the boundary's box-counting dimension.`,
      },
      ...notes,
    ],
  };
}

const SETTING_COLUMNS = [
  'formula',
  'param',
  'method',
  'k',
  'start',
  'view',
  'size',
  'grid',
  'stop',
  'tol',
  'maxIter',
  'arithmetic',
] as const;

export const SETTING_HEADINGS = SETTING_COLUMNS.map((key) => key.replace('I', '_i'));

export function settingCells(scene: Scene): string[] {
  const parameters = sceneEntries(scene).flatMap(([name, value]) => (name === 'param' ? [value] : []));
  const special: Partial<Record<keyof Scene, string>> = {
    param: parameters.join(),
    size: scene.size.join('x'),
    view: `[${edgeTexts(scene)}]`,
  };
  return SETTING_COLUMNS.map((key) => special[key] ?? String(scene[key]));
}

/** A CSV file has no caption, so each row carries its settings. Programs count its columns, so those added later come last. */
export function withSettings(table: Table, { rows, boxSize }: Comparison): Table {
  const first = (line: readonly Cell[]): readonly Cell[] => (anyUndecided(rows) ? withoutUndecided(line) : line);
  return {
    ...table,
    head: [...first(table.head), 'box_size', ...SETTING_HEADINGS, HEAD[UNDECIDED_COLUMN], 'max_bits'],
    rows: rows.map(({ scene, outcomes, pixels }, j) => [
      ...first(table.rows[j]),
      ...[boxSize, ...settingCells(scene), (100 * outcomes.undecided) / pixels, scene.maxBits].map(String),
    ]),
  };
}
