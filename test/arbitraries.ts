import fc from 'fast-check';
import { FUNCTIONS } from '../src/formula/functions.ts';
import { binary, call, numeral } from '../src/formula/tree.ts';

const leaf = fc.oneof(
  fc.constant({ kind: 'variable' }),
  fc.constantFrom('1', '2', '3', '0.5', '1.25', '2e-1', '10').map(numeral),
  fc.constantFrom('i', 'pi', 'e').map((name) => ({ kind: 'constant', name })),
);

/** Expression trees, with these leaves besides the usual ones. */
export const trees = (maxDepth, ...leaves) =>
  fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth },
      fc.oneof(leaf, ...leaves.map((each) => fc.constant(each))),
      fc.tuple(fc.constantFrom('+', '-', '*', '/', '^'), tie('tree'), tie('tree')).map((parts) => binary(...parts)),
      fc.tuple(fc.constantFrom(...Object.keys(FUNCTIONS)), tie('tree')).map((parts) => call(...parts)),
      tie('tree').map((operand) => ({ kind: 'negate', operand })),
    ),
  })).tree;

const coefficient = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -3, max: 3 }))
  .map(([re, im]) => `(${re}+${im}i)`);

/** Monic, of degree 3 to 9, expanded or factored. */
export const polynomials = fc
  .tuple(fc.array(coefficient, { minLength: 3, maxLength: 9 }), fc.boolean())
  .map(([numbers, factored]) =>
    factored
      ? numbers.map((each) => `(z-${each}/4)`).join('')
      : `z^${numbers.length}+${numbers.map((each, n) => `${each}z^${n}`).join('+')}`,
  );

const term = fc.constantFrom(
  ...'exp(z) exp(-z/2) sin(z) cos(2z) cosh(z) tanh(z) log(z) sqrt(z) atan(z) 1/z 1/(z^2+2) z z^2 z^4 z^7'.split(' '),
);

/** Sums and products of unlike terms, so that their roots are simple. */
export const formulas = fc
  .tuple(
    fc.uniqueArray(term, { minLength: 3, maxLength: 3 }),
    fc.constantFrom('+', '-', '*'),
    fc.integer({ min: 1, max: 9 }),
  )
  .map(([[a, b, c], operator, shift]) => `${a}${operator}(${b})+0.7(${c})-${shift}.3`);

/** Text with a few pieces cut out, put in or swapped. */
export const damaged = (samples, pieces) =>
  fc
    .tuple(
      fc.constantFrom(...samples),
      fc.array(
        fc.tuple(
          fc.nat(),
          fc.nat(3),
          fc.oneof(fc.constantFrom('', ...pieces), fc.string({ unit: 'binary', maxLength: 2 })),
        ),
        { maxLength: 4 },
      ),
    )
    .map(([text, edits]) =>
      edits.reduce(
        (now, [at, cut, piece]) =>
          now.slice(0, at % (now.length + 1)) + piece + now.slice((at % (now.length + 1)) + cut),
        text,
      ),
    );
