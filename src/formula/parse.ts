import { LIMITS } from '../limits.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { float64, isFinitePoint } from '../numbers/float64.ts';
import { evaluateNode } from './evaluate.ts';
import { polynomialDegree } from './polynomial.ts';
import { printFormula } from './print.ts';
import { Cursor } from './syntax/cursor.ts';
import { FormulaError } from './syntax/formula-error.ts';
import { readEquation } from './syntax/grammar.ts';
import { GREEK, OTHER_LETTER, type Refuse, scan } from './syntax/scan.ts';
import { unwrap } from './syntax/unwrap.ts';
import { CALLABLE } from './syntax/vocabulary.ts';
import { interpretWords } from './syntax/words.ts';
import { children, contains, descendants, type Expression, parameterNames } from './tree.ts';

export interface Parsed {
  readonly tree: Expression;
  /** Each shows how something ambiguous was read. */
  readonly warnings: readonly string[];
  /** Refuses the text, pointing at the first node that matches. Does nothing if none does. */
  forbid(matches: (node: Expression) => boolean, reason: (node: Expression) => string): void;
}

/** The first part of the formula that is fixed and has no float64 value, and why. */
function findUndefined(tree: Expression): [Expression, string] | undefined {
  let fault: [Expression, string] | undefined;
  function fixedValue(node: Expression): Complex | undefined {
    const values = new Map(children(node).map((child) => [child, fixedValue(child)]));
    const divisor = node.kind === 'binary' && node.operator === '/' ? values.get(node.right) : undefined;
    if (divisor?.re === 0 && divisor.im === 0) fault ??= [node, 'This divides by zero. Change the divisor.'];
    if (['variable', 'parameter', 'f'].includes(node.kind) || [...values.values()].includes(undefined))
      return undefined;
    const value = evaluateNode(float64, node, {}, (child) => values.get(child) as Complex);
    const lost = node.kind === 'number' && value.re === 0 && /^[^e]*[1-9]|e.?\d{4}/i.test(node.text);
    if (lost) fault ??= [node, 'This number is too small for float64. Keep it above 1e-308.'];
    if (!isFinitePoint(value)) fault ??= [node, 'This has no finite value. Keep constants defined and below 1e308.'];
    return value;
  }
  fixedValue(tree);
  return fault;
}

function parse(text: string, declared: readonly string[], callsF = false): Parsed {
  const refuse: Refuse = (reason, index) => {
    throw new FormulaError(reason, text, index);
  };
  if (text.length > LIMITS.formulaLength) {
    refuse(`The formula is longer than ${LIMITS.formulaLength} characters. Shorten it.`, LIMITS.formulaLength);
  }
  const isKnownName = (name: string): boolean =>
    CALLABLE.has(name.replace('\\', '').toLowerCase()) || declared.includes(name) || /^[zx]$/i.test(name);
  const { body, variable, dialect } = unwrap(text, isKnownName);
  const tokens = scan(body, refuse);
  if (tokens.length === 1) refuse('The formula is empty. Type a function of z, such as z^3-1.', body.length);
  const names = {
    declared,
    callsF,
    variable:
      variable &&
      scan(variable, refuse)
        .map((token) => token.text)
        .join(''),
  };
  const { tree, ambiguous, places } = readEquation(new Cursor(interpretWords(tokens, names, refuse), refuse), dialect);

  const fault = findUndefined(tree);
  if (fault) refuse(fault[1], places.get(fault[0]) ?? 0);
  return {
    tree,
    warnings: ambiguous
      ? [`${text.trim()} is read as ${printFormula(tree, true)}. Add brackets if you meant otherwise.`]
      : [],
    forbid(matches, reason) {
      const node = descendants(tree).find(matches);
      if (node) refuse(reason(node), places.get(node) ?? 0);
    },
  };
}

/** f(z). Any other letter is a parameter; those in `declared` may have longer names. */
export function parseFormula(text: string, declared: readonly string[] = []): Parsed {
  const parsed = parse(text, declared);
  const constant = !contains(parsed.tree, 'variable');
  const letters = parameterNames(parsed.tree).filter((name) => !declared.includes(name));
  parsed.forbid(
    (node) => node.kind === 'parameter' && letters.length === 1 && constant,
    () => `The variable is z or x. Write z in place of ${letters}, or begin with f(${letters}) =.`,
  );
  parsed.forbid(
    (node) => node === parsed.tree && constant,
    () => 'The formula is a constant, which has no roots to find. Use z in it, as in z^3-1.',
  );
  parsed.forbid(
    (node) => (polynomialDegree(node) ?? 0) > LIMITS.degree,
    () => `The degree is above ${LIMITS.degree.toExponential()}. Lower it.`,
  );
  return parsed;
}

/** z_1 as a formula in z, which may call f. */
export function parseStartRule(text: string, declared: readonly string[] = []): Parsed {
  // The paper's own way to write it is z_1 = z_0 + f(z_0). Blanks keep the columns.
  const blanked = (match: string): string => ' '.repeat(match.length);
  const inZ = text
    .replace(/^\s*[zx](?:_?1|_\{1\}|₁)\s*=/i, blanked)
    .replace(/(?<=[zx])(?:_?0|_\{0\}|₀)(?![\d.])/gi, blanked);
  const parsed = parse(inZ, declared, true);
  parsed.forbid(
    (node) => node === parsed.tree && node.kind === 'variable',
    () => 'This makes both starts the same point. Move the second, as in z+0.01.',
  );
  return parsed;
}

/** A complex number, such as 1+2j or pi/4. */
export function parseConstant(text: string): Expression {
  const parsed = parse(text, []);
  parsed.forbid(
    ({ kind }) => kind === 'variable' || kind === 'parameter',
    () => 'A number is needed here, such as 0.5, 1+2i or pi/4.',
  );
  return parsed.tree;
}

/** How any ambiguous ones among these numbers were read. */
export const constantWarnings = (texts: readonly (string | undefined)[]): string[] =>
  texts.flatMap((text) => (text === undefined ? [] : parse(text, []).warnings));

/** A parameter's name as the formula knows it (λ is lambda), or null if the name cannot be one. */
export function parameterName(typed: string): string | null {
  const spelled = [...GREEK].reduce((text, [name, letter]) => text.replace(letter, name), typed.trim());
  const name = spelled
    .replace(/[₀-₉]+/, '_$&')
    .normalize('NFKC')
    .replace(/^\\|[{}]/g, '');
  const reserved = /^(?:[zie]|pi)$/i.test(name) || CALLABLE.has(name.toLowerCase());
  return !reserved && new RegExp(`^(?:[a-zA-Z]{1,24}|${OTHER_LETTER})(?:_?[0-9]{1,6}|_[a-zA-Z]{1,6})?$`).test(name)
    ? name
    : null;
}
