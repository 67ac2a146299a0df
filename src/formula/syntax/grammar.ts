import { LIMITS } from '../../limits.ts';
import { binary, call, children, contains, type Expression, numeral } from '../tree.ts';
import type { Cursor } from './cursor.ts';
import type { Dialect } from './unwrap.ts';
import { CALLABLE, FUNCTION_NAMES, logarithm, nthRoot } from './vocabulary.ts';
import type { Lexeme } from './words.ts';

export interface ParsedText {
  readonly tree: Expression;
  /** Whether a reader could fairly have meant something else. */
  readonly ambiguous: boolean;
  /** Where each node stands in the text. */
  readonly places: ReadonlyMap<Expression, number>;
}

const isNumeral = (node: Expression, value: number): boolean => node.kind === 'number' && Number(node.text) === value;
const isConstant = (lexeme: Lexeme, name: string): boolean =>
  lexeme.kind === 'value' && lexeme.value.kind === 'constant' && lexeme.value.name === name;

/**
 *     equation = sum [= sum]                 signed = {+|−} power
 *     sum      = product {(+|−) product}     power  = atom [^ signed]
 *     product  = signed {[*|/] signed}       atom   = number | name | (sum) | function | \frac | √
 */
export function readEquation(cursor: Cursor, dialect?: Dialect): ParsedText {
  const places = new Map<Expression, number>();
  const heights = new Map<Expression, number>();
  const heightOf = (node: Expression): number => heights.get(node) ?? 1 + Math.max(0, ...children(node).map(heightOf));
  let ambiguous = false;

  function placed(node: Expression, { index }: Lexeme): Expression {
    places.set(node, places.get(node) ?? index);
    heights.set(node, heightOf(node));
    if (heightOf(node) <= LIMITS.chain) return node;
    return cursor.refuse(`More than ${LIMITS.chain} operations follow one another. Group them in brackets.`, index);
  }

  const seesPlain = (): boolean =>
    ['number', 'value'].includes(cursor.peek().kind) || cursor.sees('frac', '√', '∛', '∜');
  const seesFactor = (): boolean => seesPlain() || cursor.seesBracket() || cursor.peek().kind === 'function';

  function sum(): Expression {
    let left = product();
    for (let at = cursor.peek(); cursor.take('+', '-'); at = cursor.peek()) {
      left = placed(binary(at.text === '+' ? '+' : '-', left, product()), at);
    }
    const over = cursor.peek();
    return cursor.take('over') ? placed(binary('/', left, cursor.deeper(sum)), over) : left;
  }

  function product(): Expression {
    let left = signed();
    for (let divided = false; ; ) {
      const at = cursor.peek();
      const operator = cursor.take('*', '/');
      if (!operator && !seesFactor()) return left;
      if (!operator) checkJuxtaposition(divided);
      divided = operator === '/';
      left = placed(binary(divided ? '/' : '*', left, signed()), at);
    }
  }

  function checkJuxtaposition(divided: boolean): void {
    const [before, { kind, text, spaced, index }] = [cursor.peek(-1), cursor.peek()];
    ambiguous ||= divided;
    if (kind !== 'number') return;
    if (before.kind === 'number') cursor.refuse('Two numbers stand side by side. Put an operator between them.', index);
    if (!spaced && before.text === ')') cursor.refuse(`')${text}' is unclear. Write )^${text} or )*${text}.`, index);
  }

  function signed(operand = power): Expression {
    const at = cursor.peek();
    if (!cursor.take('+', '-')) return operand();
    const inner = cursor.deeper(() => signed(operand));
    return at.text === '+' ? inner : placed({ kind: 'negate', operand: inner }, at);
  }

  function power(): Expression {
    let base = atom();
    for (let at = cursor.peek(); cursor.take('^', '.^'); at = cursor.peek()) {
      const [bare, braced] = [!cursor.seesBracket(), cursor.sees('{')];
      const exponent = cursor.deeper(() => signed(dialect === 'matlab' || braced ? atom : power));
      // e^2z, z^1/2, and a chain that MATLAB and Julia read differently.
      ambiguous ||= bare && !contains(base, 'variable') && seesPlain() && !cursor.peek().spaced;
      ambiguous ||= bare && isNumeral(exponent, 1) && cursor.sees('/');
      ambiguous ||= bare && at.text === '.^' && exponent.kind === 'binary' && exponent.operator === '^';
      base = placed(binary('^', base, exponent), at);
    }
    return base;
  }

  function number(): Expression {
    const [before, at, unit] = [cursor.peek(-1), cursor.next(), cursor.peek()];
    const imaginary = unit.kind === 'value' && isConstant(unit, 'i');
    const after = cursor.peek(1);
    const runsOn = ['value', 'function'].includes(after.kind) && !after.spaced;
    // Python and MATLAB take 2j and 2i as one number. Mathematica's I and Julia's im are factors like any other.
    const joins =
      imaginary && !unit.spaced && !runsOn && unit.text !== 'I' && !(unit.text === 'im' && after.text === '^');
    const coefficient = !unit.spaced && ((unit.kind === 'value' && !joins) || cursor.sees('('));
    if (dialect === 'julia' && coefficient && /^[/^]$/.test(before.text)) {
      ambiguous = true;
      return binary('*', numeral(at.text), cursor.deeper(power));
    }
    if (!joins) return numeral(at.text);
    cursor.next();
    // In a paper, 1/2i may be half of i.
    ambiguous ||= unit.text === 'i' && (/^[/^]$/.test(before.text) || cursor.sees('^'));
    return binary('*', numeral(at.text), unit.value);
  }

  function latexArgument(): Expression {
    cursor.splitDigit();
    return cursor.deeper(cursor.peek().kind === 'number' ? () => numeral(cursor.next().text) : atom);
  }

  function radical(sign: string): Expression {
    const degree = cursor.sees('[') ? cursor.deeper(atom) : { '∛': numeral('3'), '∜': numeral('4') }[sign];
    const bare = !cursor.seesBracket();
    const operand = cursor.deeper(() => signed(atom));
    ambiguous ||= bare && seesPlain() && !cursor.peek().spaced;
    return degree ? nthRoot(operand, degree) : call('sqrt', operand);
  }

  function atom(): Expression {
    const at = cursor.peek();
    if (at.kind === 'number') return placed(number(), at);
    if (at.kind === 'function') return placed(cursor.deeper(application), at);
    if (cursor.seesBracket()) return cursor.bracketed(() => cursor.deeper(sum));
    if (cursor.take('frac')) return placed(binary('/', latexArgument(), latexArgument()), at);
    if (cursor.take('√', '∛', '∜')) return placed(radical(at.text), at);
    if (at.kind !== 'value') return cursor.unexpected();
    return placed({ ...at.value }, cursor.next());
  }

  function operandList(): Expression[] {
    const operands = [sum()];
    while (cursor.take(',')) operands.push(sum());
    return operands;
  }

  /**
   * Without brackets a function takes the product that follows, up to the next function: sin 2z cos z, or sin z e^z.
   * It goes on into a bracket only if it would otherwise be a constant: sin π(z + 1).
   */
  function bareOperand(): Expression {
    let operand = signed();
    for (let at = cursor.peek(); ; at = cursor.peek()) {
      const varies = contains(operand, 'variable');
      const bracket = cursor.seesBracket();
      const exponential = varies && isConstant(at, 'e') && cursor.peek(1).text === '^';
      ambiguous ||= bracket || exponential || cursor.sees('/');
      const goesOn = bracket ? !varies && !at.spaced : seesPlain() && !exponential;
      if (!goesOn) return operand;
      checkJuxtaposition(false);
      operand = placed(binary('*', operand, power()), at);
    }
  }

  function application(): Expression {
    const at = cursor.next();
    const name = at.text.toLowerCase();
    const base = name === 'log' && cursor.take('_') ? (cursor.peek().kind === 'number' ? number() : atom()) : undefined;
    const exponent = cursor.take('^')
      ? signed(cursor.peek().kind === 'number' ? () => numeral(cursor.next().text) : atom)
      : undefined;
    const [mathematica, braced] = [cursor.sees('['), cursor.sees('{')];
    const operands = cursor.seesBracket() ? cursor.bracketed(operandList) : [bareOperand()];
    const [first, second] = operands;
    // Braces do not print, so \sin{\pi}z looks like sin πz.
    ambiguous ||= braced && !contains(first, 'variable') && (seesPlain() || cursor.seesBracket());

    if (name === 'log' && operands.length === 2) {
      // The base comes first in Mathematica and Julia, and second in Python.
      const baseFirst = mathematica || !contains(first, 'variable');
      ambiguous ||= !mathematica;
      return baseFirst ? logarithm(second, first) : logarithm(first, second);
    }
    const build = CALLABLE.get(name) ?? ((operand): Expression => ({ kind: 'f', operand }));
    if (operands.length !== build.length) {
      const count = build.length === 1 ? 'one argument, with no comma' : 'two arguments, with a comma between';
      cursor.refuse(`${at.text} takes ${count}.`, at.index);
    }
    const inverse = FUNCTION_NAMES.get(`a${FUNCTION_NAMES.get(name)}`);
    if (inverse && exponent?.kind === 'negate' && isNumeral(exponent.operand, 1)) return call(inverse, first);
    const value = base ? logarithm(first, base) : build(...operands);
    return exponent ? binary('^', value, exponent) : value;
  }

  let tree = sum();
  const equals = cursor.peek();
  if (cursor.take('=')) {
    const right = sum();
    tree = isNumeral(right, 0) ? tree : isNumeral(tree, 0) ? right : placed(binary('-', tree, right), equals);
  }
  if (cursor.peek().kind !== 'end') cursor.unexpected();
  return { tree, ambiguous, places };
}
