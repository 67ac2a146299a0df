import { latexText } from './latex.ts';
import { fontDeclarations } from './latex-letters.ts';

/** Plain text, or text with a LaTeX form of its own, or with a fuller value for programs. */
export type Cell = string | { readonly text: string; readonly latex?: string; readonly exact?: string };

export interface Table {
  /** Above the table: what was computed. */
  readonly caption: readonly Cell[];
  readonly head: readonly Cell[];
  readonly rows: readonly (readonly Cell[])[];
  /** Columns that hold words, and so align left. */
  readonly wordColumns: readonly number[];
  readonly notes: readonly Cell[];
}

export const TABLE_FORMATS = { tex: toLatex, csv: toCsv, md: toMarkdown };

const textOf = (cell: Cell): string =>
  (typeof cell === 'string' ? cell : cell.text).replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

function padded({ head, rows, wordColumns }: Table, write: (cell: Cell) => string): string[][] {
  const lines = [head, ...rows].map((row) => row.map(write));
  const widths = head.map((_, column) => lines.reduce((widest, line) => Math.max(widest, line[column].length), 3));
  return lines.map((line) =>
    line.map((text, column) =>
      wordColumns.includes(column) ? text.padEnd(widths[column]) : text.padStart(widths[column]),
    ),
  );
}

const paragraphs = (...blocks: string[][]): string =>
  `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;

export function toText(table: Table): string {
  const lines = table.rows.length > 0 ? padded(table, textOf).map((line) => line.join('  ').trimEnd()) : [];
  return paragraphs(table.caption.map(textOf), lines, table.notes.map(textOf));
}

export function toMarkdown(table: Table): string {
  const escaped = (cell: Cell): string => textOf(cell).replace(/[\\`*_[\]<>|&$~]/g, '\\$&');
  const [head, ...rows] = padded(table, escaped);
  const rule = head.map((text, column) => (table.wordColumns.includes(column) ? '-' : ':').padStart(text.length, '-'));
  const lines = [head, rule, ...rows].map((line) => `| ${line.join(' | ')} |`);
  return paragraphs([table.caption.map(escaped).join(' ')], lines, ...table.notes.map((note) => [escaped(note)]));
}

/** A spreadsheet runs a cell that begins like a formula, so such text gets a leading apostrophe. Numbers do not. */
export function csvLine(values: readonly (string | number | null | undefined)[]): string {
  const field = (text: string): string => {
    const inert = /^\s*[=+\-@\t\r]/.test(text) && !/^-?[\d.]+(?:e[+-]?\d+)?$/.test(text) ? `'${text}` : text;
    return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  return `${values.map((value) => field(String(value ?? ''))).join()}\n`;
}

function toCsv({ head, rows }: Table): string {
  return [head, ...rows]
    .map((row) => csvLine(row.map((cell) => (typeof cell === 'string' ? cell : (cell.exact ?? cell.text)))))
    .join('');
}

/** A float holds no more than a page, and LaTeX keeps only so many waiting. */
const [ROWS_A_PAGE, FLOATS_AT_ONCE] = [51, 16];

/** A float for `\input`, or one for each page. It needs booktabs alone, and is set small so that it fits an article's text. */
export function toLatex(table: Table): string {
  const set = (cell: Cell): string => (typeof cell !== 'string' && cell.latex) || latexText(textOf(cell));
  const [head, ...rows] = padded(table, set).map((line) => `    ${line.join(' & ')} \\\\`);
  const columns = table.head.map((_, column) => (table.wordColumns.includes(column) ? 'l' : 'r')).join('');
  const caption = `  \\caption{${[...table.caption, ...table.notes].map(set).join('\n    ')}}`;
  const declarations = fontDeclarations([caption, head, ...rows].join()).map((line) => `  ${line}`);
  const float = (page: number): string[] => [
    ...(page > 0 && page % FLOATS_AT_ONCE === 0 ? ['\\clearpage'] : []),
    '\\begin{table}',
    ...(page === 0 ? declarations : []),
    '  \\centering\\scriptsize\\setlength{\\tabcolsep}{1.2pt}',
    page > 0 ? '  \\addtocounter{table}{-1}\\caption{Continued.}' : caption,
    '  \\smallskip',
    `  \\begin{tabular*}{\\linewidth}{@{\\extracolsep{\\fill}}${columns}@{}}`,
    '    \\toprule',
    head,
    '    \\midrule',
    ...rows.slice(page * ROWS_A_PAGE, (page + 1) * ROWS_A_PAGE),
    '    \\bottomrule',
    '  \\end{tabular*}',
    '\\end{table}',
  ];
  const pages = Math.max(1, Math.ceil(rows.length / ROWS_A_PAGE));
  return paragraphs([
    '% Needs \\usepackage{booktabs}.',
    ...Array.from({ length: pages }, (_, page) => float(page)).flat(),
  ]);
}
