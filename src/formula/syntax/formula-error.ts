import { InputError } from '../../errors.ts';

/** Characters shown on each side of the fault. */
const CONTEXT = 36;

function pointAt(text: string, index: number): string {
  const clean = (part: string): string[] => [...part.replace(/[\p{Cc}\s]/gu, ' ')];
  const [before, after] = [clean(text.slice(0, index)), clean(text.slice(index))];
  const left = before.length > CONTEXT ? ['…', ...before.slice(-CONTEXT)] : before;
  const right = after.length > CONTEXT ? [...after.slice(0, CONTEXT), '…'] : after;
  return `  ${left.join('')}${right.join('')}\n  ${' '.repeat(left.length)}^`;
}

/** A refused formula. The message shows the text with a caret under the fault. */
export class FormulaError extends InputError {
  /** From 1, in characters. */
  readonly column: number;

  constructor(
    /** The cause and the mend, without the text. */
    readonly reason: string,
    readonly text: string,
    index: number,
  ) {
    const column = [...text.slice(0, index)].length + 1;
    super(text.trim() ? `${reason} (column ${column})\n${pointAt(text, index)}` : reason);
    this.column = column;
  }
}
