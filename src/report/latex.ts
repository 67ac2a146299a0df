import type { Notation } from '../formula/notation.ts';
import { GREEK } from '../formula/syntax/scan.ts';

const SPECIAL: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '×': '$\\times$',
  '−': '$-$',
};

/** Text that LaTeX prints and does not obey. What pdflatex has no glyph for becomes a question mark. */
export function latexText(text: string): string {
  return text.replace(
    /[\\^~<>|&%$#_{}]|[^ -~À-öø-ÿ]|×/gu,
    (mark) => SPECIAL[mark] ?? (/[&%$#_{}]/.test(mark) ? `\\${mark}` : '?'),
  );
}

const GREEK_COMMANDS = new Map([...GREEK].map(([name, letter]) => [letter, name === 'omicron' ? 'o' : `{\\${name}}`]));

/** For math mode, with no package. */
export const latex: Notation<string> = {
  number: (digits) => digits,
  letter: (letter) => GREEK_COMMANDS.get(letter) ?? (/[a-z]/i.test(letter) ? letter : `\\textit{${latexText(letter)}}`),
  word: (word) => `\\mathrm{${word}}`,
  operator: (sign) => ` ${{ '+': '+', '=': '=', '−': '-', '·': '\\cdot', '×': '\\times' }[sign]} `,
  negative: (operand) => `-${operand}`,
  thin: '\\,',
  row: (...parts) => parts.join(''),
  brackets: (inside) => (inside.includes('\\frac') ? `\\left(${inside}\\right)` : `(${inside})`),
  power: (base, exponent) => `${base}^{${exponent}}`,
  subscript: (base, index) => `${base}_{${index}}`,
  fraction: (over, under) => `\\frac{${over}}{${under}}`,
  root: (inside) => `\\sqrt{${inside}}`,
};
