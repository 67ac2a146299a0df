import { nearest } from '../../errors.ts';
import type { Expression } from '../tree.ts';
import { GREEK, type Refuse, type Token } from './scan.ts';
import { CALLABLE, CONSTANTS, FUNCTION_NAMES, objectionTo } from './vocabulary.ts';

/** A token whose meaning is known: words have become values and functions. */
export type Lexeme = Omit<Token, 'kind'> &
  (
    | { readonly kind: 'number' | 'symbol' | 'function' | 'end' }
    | { readonly kind: 'value'; readonly value: Expression }
  );

export interface Names {
  /** Parameters that have been given a value. They win over every other meaning. */
  readonly declared: readonly string[];
  /** Without it, z or x. */
  readonly variable?: string;
  /** Whether `f` is a function, as it is in a start rule. */
  readonly callsF?: boolean;
}

const OPENS = /^[([{]$/;
const LONGEST_NAME = 32;
/** Run together, more unknown letters than this are a misspelt name rather than a product. */
const MOST_UNKNOWN_LETTERS = 2;

export function interpretWords(tokens: readonly Token[], names: Names, refuse: Refuse): Lexeme[] {
  const { declared, callsF } = names;
  const variables = names.variable ? [names.variable.toLowerCase()] : ['z', 'x'];
  const isVariable = (name: string): boolean => variables.includes(name.toLowerCase()) && !declared.includes(name);
  const isFunction = (name: string): boolean =>
    !declared.includes(name) && (CALLABLE.has(name.toLowerCase()) || (callsF === true && name === 'f'));

  function knownValue(name: string): Expression | undefined {
    const lower = name.toLowerCase();
    if (isVariable(name)) return { kind: 'variable' };
    if (declared.includes(name)) return { kind: 'parameter', name };
    const parameter = declared.find((each) => each.toLowerCase() === lower) ?? (GREEK.has(lower) ? name : undefined);
    return CONSTANTS.get(lower) ?? (parameter === undefined ? undefined : { kind: 'parameter', name: parameter });
  }
  const isKnown = (name: string): boolean => isFunction(name) || knownValue(name) !== undefined;

  /** `zlnz` as z, ln, z: the fewest unknown letters, then the fewest pieces. */
  function split(word: string): string[] {
    const best = [{ cost: 0, length: 0 }];
    for (let end = 1; end <= word.length; end++) {
      best[end] = { cost: best[end - 1].cost + (isKnown(word[end - 1]) ? 1 : 3), length: 1 };
      for (let length = 2; length <= Math.min(end, LONGEST_NAME); length++) {
        const piece = word.slice(end - length, end);
        // With values for c and h, `chz` is their product and not cosh z.
        const fits =
          isKnown(piece) &&
          !/^(?:sinpi|cospi)$/i.test(piece) &&
          ![...piece].every((letter) => declared.includes(letter));
        const cost = best[end - length].cost + 1;
        if (fits && cost < best[end].cost) best[end] = { cost, length };
      }
    }
    const pieces: string[] = [];
    for (let end = word.length; end > 0; end -= best[end].length) pieces.push(word.slice(end - best[end].length, end));
    return pieces.reverse();
  }

  function piecesOf({ text, index }: Token, called: boolean): string[] {
    const objection = declared.includes(text) || isVariable(text) ? undefined : objectionTo(text.toLowerCase());
    if (objection && (called || !isKnown(text))) refuse(`'${text}' ${objection}.`, index);
    if (isKnown(text) || text.length === 1) return [text];
    const pieces = split(text);
    const unknown = pieces.filter((piece) => !isKnown(piece)).length;
    // `sine(z)` is no product of sin e and z.
    const stranded =
      pieces.slice(0, -1).some(isFunction) && !isFunction(pieces.at(-1) ?? '') && !pieces.some(isVariable);
    const likeName = text.length > 2 && unknown > 0 && !isFunction(pieces.at(-1) ?? '');
    if (unknown <= MOST_UNKNOWN_LETTERS && !(called && (stranded || likeName))) return pieces;
    const { word, edits } = nearest(text, [...FUNCTION_NAMES.keys(), ...declared]);
    const mend =
      edits <= 2
        ? `Did you mean ${word}?`
        : 'Use an elementary function; or if it is a product, write * between its letters.';
    return refuse(`'${text}' is not a known function or name. ${mend}`, index);
  }

  /** The digits or subscript that belong to a name, as in a1, a_1 and a_{1}, and how many tokens they take. */
  function suffixOf(name: string, at: number): [string, number] {
    const [first, second, third, fourth] = tokens.slice(at + 1, at + 5);
    const whole = (token?: Token): boolean => token?.kind === 'word' || /^\d+$/.test(token?.text ?? '');
    if (first.kind === 'number' && !first.spaced && whole(first)) {
      const joined = (name + first.text).toLowerCase();
      if (CALLABLE.has(`${joined}${second.text}`) && second.kind === 'word') return [first.text + second.text, 2];
      if (CALLABLE.has(joined))
        return OPENS.test(second.text) || (second.spaced && second.kind === 'word') ? [first.text, 1] : ['', 0];
      if (/^a(?:rc)?tan2$/.test(joined) && OPENS.test(second.text))
        refuse(`'${joined}' has no complex derivative. Use atan.`, tokens[at].index);
      if (declared.includes(name + first.text) || !isKnown(name)) return [first.text, 1];
      if (!isFunction(name))
        refuse(`'${name}${first.text}' is unclear. Write ${name}^${first.text} or ${first.text}*${name}.`, first.index);
    }
    if (first.text !== '_' || isFunction(name)) return ['', 0];
    if (whole(second)) return [`_${second.text}`, 2];
    return second.text === '{' && whole(third) && fourth?.text === '}' ? [`_${third.text}`, 4] : ['', 0];
  }

  const lexemes: Lexeme[] = [];
  let variableName: string | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.kind !== 'word') {
      lexemes.push({ ...token, kind: token.kind });
      continue;
    }
    const stem = [...CALLABLE.keys(), ...declared].some((name) => name.replace(/[_\d].*/, '') === token.text);
    const subscripted = stem && /^[_\d]/.test(tokens[at + 1].text);
    const pieces =
      subscripted || /^expm$/i.test(token.text) ? [token.text] : piecesOf(token, OPENS.test(tokens[at + 1].text));
    const [suffix, taken] = suffixOf(pieces[pieces.length - 1], at);
    pieces[pieces.length - 1] += suffix;
    at += taken;

    let index = token.index;
    for (const text of pieces) {
      if (isVariable(text)) {
        variableName ??= text.toLowerCase();
        if (variableName !== text.toLowerCase())
          refuse('Both z and x appear. Use one variable, or make x a parameter with --param x=VALUE.', index);
      } else if (names.variable && text.toLowerCase() === 'z') {
        refuse(`The variable here is ${names.variable}, but z appears too. Use one of them.`, index);
      }
      const place = { text, index, spaced: token.spaced && index === token.index };
      const value = knownValue(text) ?? { kind: 'parameter', name: text };
      lexemes.push(isFunction(text) ? { ...place, kind: 'function' } : { ...place, kind: 'value', value });
      index += text.length;
    }
  }
  return lexemes;
}
