/** MATLAB reads a^b^c from the left, and Julia reads 1/2z as 1/(2z). */
export type Dialect = 'matlab' | 'julia';

/** A formula without what surrounds it in a paper or a program. Blanks replace the rest, so columns stay put. */
export interface Unwrapped {
  readonly body: string;
  /** Set where a definition names its variable, as `f(w) = …` does. */
  readonly variable?: string;
  readonly dialect?: Dialect;
}

const NAME = String.raw`\\?[\p{L}][\p{L}\d]*`;
/** A variable, with a Mathematica blank or a type, and any further arguments. */
const ARGUMENTS = String.raw` ?(?<variable>${NAME})(?:_\w*)?(?: ?:: ?[\w{}]+)?(?: ?,[^()[\]:]*)? ?`;
const IN_BRACKETS = String.raw`(?:\\left)?[([]${ARGUMENTS}(?:\\right)?[)\]]`;
const DEFINED = String.raw`(?<defined>${NAME})(?:_\{?\w+\}?|[₀-₉]+)?`;
const ARROW = String.raw`(?:\|?->|=>|↦|→|\\mapsto|\\to\b)`;
const EQUALS = String.raw`&? ?(?::=|≔|\\coloneqq|=(?![=>]))`;

const MATLAB_HANDLE = String.raw`^(?:${NAME} ?= ?)?@ ?\(${ARGUMENTS}\)`;
/** In these, ` ?` stands for any run of white space. */
const HEADS = [
  MATLAB_HANDLE,
  String.raw`^(?:${NAME} ?= ?)?lambda\s${ARGUMENTS}:`,
  String.raw`^def\s+\w+ ?\( ?(?<variable>${NAME})[^)]*\)(?: ?->[\s\w]+)? ?: ?return\b`,
  `^(?:${NAME} ?[:=] ?)?(?<variable>${NAME}) ?${ARROW}`,
  String.raw`^(?:${NAME} ?[:=] ?)?\(${ARGUMENTS}\) ?${ARROW}`,
  `^${DEFINED} ?${IN_BRACKETS} ?${EQUALS}`,
  `^(?<defined>[fghpqwyFP]) ?${EQUALS}`,
  String.raw`^return\b`,
];
/** Every wrapper has one of these. Most formulas have none, and are spared compiling the patterns. */
const MAYBE_WRAPPED = /[^\w ()*/^+.-]|return|\.\s*$| {2}\(/;

const OPENING = /^(?:\$+|\\[([]|\\begin\{\w+\*?\}|`+|["“‘'])/;
const CLOSING =
  /(?:\$+|\\[)\]]|\\end\{\w+\*?\}|`+|["”’]|[;,&]|(?<![\d.])\.|\\\\|\\nonumber|\\(?:label|tag)\{[^{}]*\})$/;
/** What follows a displayed equation: its number, set apart, or its domain. */
const AFTERWORD =
  /(?:\\(?:q?quad|eqno|hfill)\s*|(?<=[\w)}.,²³])(?:\t| {2})\s{0,200})\([A-Z]?[\d.]+[a-z]?\)$|(?:\\q?quad|,)\s*[a-z]\s*(?:\\in\b|∈)[^=]{1,20}$/;
/** A Python or MATLAB comment. Mathematica's `#` and Scilab's `%pi` are not one. */
const COMMENT = /\s(?:#\s+[a-z]{2}|%\s).*$/i;

export function unwrap(text: string, isKnownName: (name: string) => boolean): Unwrapped {
  if (!MAYBE_WRAPPED.test(text)) return { body: text };
  let [from, to] = [0, text.replace(COMMENT, '').length];
  const rest = (): string => {
    const part = text.slice(from, to);
    from += part.length - part.trimStart().length;
    to = from + part.trim().length;
    return part.trim();
  };

  // Real wrappers are a few deep; the bound keeps the cost in proportion.
  for (let layer = 0; layer < 8; layer++) {
    const opening = OPENING.exec(rest())?.[0] ?? '';
    from += opening.length;
    if (opening === "'") to = from + rest().replace(/';?$/, '').length;
    const closing = CLOSING.exec(rest()) ?? AFTERWORD.exec(rest());
    to -= closing?.[0].length ?? 0;
  }

  let variable: string | undefined;
  let dialect: Dialect | undefined;
  const pure = /^Function\[\s*\{?(\w+)\}?\s*,(?=.*\]$)/s.exec(rest());
  if (pure) [variable, from, to] = [pure[1], from + pure[0].length, to - 1];
  for (const head of HEADS) {
    // No head is long, and the patterns need not search a long formula.
    const match = new RegExp(head.replaceAll(' ?', String.raw`\s*`), 'u').exec(rest().slice(0, 120));
    if (!match || isKnownName(match.groups?.defined ?? '')) continue;
    variable = match.groups?.variable?.replace('\\', '') ?? variable;
    dialect = head === MATLAB_HANDLE ? 'matlab' : /(?<!\|)->\s*$|::/.test(match[0]) ? 'julia' : undefined;
    from += match[0].length;
    break;
  }
  return { body: ' '.repeat(from) + text.slice(from, to), variable, dialect };
}
