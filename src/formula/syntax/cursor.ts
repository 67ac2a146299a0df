import { LIMITS } from '../../limits.ts';
import type { Refuse } from './scan.ts';
import type { Lexeme } from './words.ts';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** A place in a formula's lexemes, and the complaints that come of finding the wrong thing there. */
export class Cursor {
  #at = 0;
  #depth = 0;

  constructor(
    private readonly lexemes: Lexeme[],
    readonly refuse: Refuse,
  ) {}

  peek(ahead = 0): Lexeme {
    return this.lexemes[Math.max(0, Math.min(this.#at + ahead, this.lexemes.length - 1))];
  }

  next(): Lexeme {
    return this.lexemes[this.#at++];
  }

  sees(...symbols: string[]): boolean {
    return this.peek().kind === 'symbol' && symbols.includes(this.peek().text);
  }

  take(...symbols: string[]): string | undefined {
    return this.sees(...symbols) ? this.next().text : undefined;
  }

  seesBracket(): boolean {
    return this.sees(...Object.keys(CLOSERS));
  }

  /** LaTeX gives `\frac12` one digit at a time. */
  splitDigit(): void {
    const number = this.peek();
    if (number.kind !== 'number' || !/^\d\d+$/.test(number.text)) return;
    const rest = { ...number, text: number.text.slice(1), index: number.index + 1 };
    this.lexemes.splice(this.#at, 1, { ...number, text: number.text[0] }, rest);
  }

  deeper<T>(read: () => T): T {
    if (++this.#depth > LIMITS.nesting) {
      this.refuse(`The formula nests more than ${LIMITS.nesting} deep. Simplify it.`, this.peek().index);
    }
    const result = read();
    this.#depth--;
    return result;
  }

  bracketed<T>(read: () => T): T {
    const opener = this.next();
    const inside = read();
    const closer = CLOSERS[opener.text];
    if (this.take(closer)) return inside;
    if (this.peek().kind === 'end')
      this.refuse(`This '${opener.text}' is never closed. Add a '${closer}'.`, opener.index);
    if (this.sees(')', ']', '}'))
      this.refuse(`This bracket does not match '${opener.text}'. Write '${closer}'.`, this.peek().index);
    return this.unexpected();
  }

  unexpected(): never {
    const { kind, text, index } = this.peek();
    const before = this.peek(-1);
    if (kind === 'end') this.refuse(`The formula ends after '${before.text}'. Add what follows, or remove it.`, index);
    if (text === ',') this.refuse('A comma has no meaning here. Write decimals with a point, as in 1.5.', index);
    if (text === '=') this.refuse("An equation has one '=' between two sides. Remove this one.", index);
    if (text === '_') this.refuse('Only a parameter or log takes a subscript. Remove it.', index);
    if (this.#depth === 0 && this.sees(')', ']', '}'))
      this.refuse(`This '${text}' closes no bracket. Remove it.`, index);
    return this.refuse(`Something is missing before '${text}'. Add a number, z or a function.`, index);
  }
}
