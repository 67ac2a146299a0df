import { describe, expect, test } from 'vitest';
import { createTracer } from '../../src/compiler/graph.ts';
import { Memory, Region } from '../../src/compiler/memory.ts';
import { Program } from '../../src/compiler/program.ts';
import { compileSweep } from '../../src/compiler/sweep.ts';
import { evaluate } from '../../src/formula/evaluate.ts';
import { parseConstant } from '../../src/formula/parse.ts';
import { bigArithmetic, toComplex } from '../../src/numbers/big.ts';
import { bitsFor, readDecimal, writeDecimal } from '../../src/numbers/big-decimal.ts';
import { complexArithmetic } from '../../src/numbers/complex.ts';
import { complexFunctions } from '../../src/numbers/complex-functions.ts';
import { doubleFunctions } from '../../src/numbers/double-functions.ts';
import { doubles, float64, realFunctions } from '../../src/numbers/float64.ts';
import { fixture } from '../support.ts';

const { doubles: cases, at, long } = fixture('functions');
const region = new Region(new Memory());
const NAMES = Object.keys(cases);

/** Runs an operation as generated WebAssembly, on all the points at once. */
function generated(operation, points) {
  const real = createTracer();
  const program = new Program(region);
  const [x, y, re, im] = [0, 1, 2, 3].map(() => program.column());
  const result = operation(real, doubleFunctions(real), { re: real.column(x), im: real.column(y) });
  x.values.set(points.map(([part]) => part));
  y.values.set(points.map(([, part]) => part));
  compileSweep(program, real, {
    stores: new Map([
      [re, result.re],
      [im, result.im],
    ]),
  })(points.length);
  return points.map((_, lane) => ({ re: re.values[lane], im: im.values[lane] }));
}

const applied = (name) => (real, special, z) => complexArithmetic(real, special).apply(name, z);
const signed = (name) => (real, special, z) => complexFunctions(real, special)[name](z);

function lastPlaces(got, re, im) {
  return (
    Math.max(Math.abs(got.re - re), Math.abs(got.im - im)) /
    Math.max(Number.EPSILON * Math.max(Math.abs(re), Math.abs(im)), Number.MIN_VALUE)
  );
}

describe.each(NAMES)('%s', (name) => {
  test('in the kernel is within four last places of mpmath, on cuts and near overflow too', () => {
    const results = generated(applied(name), cases[name]);
    for (const [j, [x, y, re, im]] of cases[name].entries())
      expect(lastPlaces(results[j], re, im), `at ${x}, ${y}`).toBeLessThanOrEqual(4);
  });

  test('has the same bits in the kernel and in JavaScript', () => {
    expect(generated(applied(name), cases[name])).toEqual(
      cases[name].map(([re, im]) => float64.apply(name, { re, im })),
    );
  });

  test('at high precision rounds to the same doubles', () => {
    const A = bigArithmetic(2300);
    for (const [x, y, re, im] of cases[name])
      expect(lastPlaces(toComplex(A.apply(name, A.of(x, y))), re, im), `at ${x}, ${y}`).toBeLessThanOrEqual(1);
  });

  test('is right to 500 digits', () => {
    const A = bigArithmetic(bitsFor(515));
    const { re, im } = A.apply(name, evaluate(A, parseConstant(at)));
    expect([re, im].map((part) => writeDecimal(part, 510).slice(0, 500))).toEqual(
      long[name].map((digits) => digits.slice(0, 500)),
    );
  });
});

// The values are those of C99, annex G.
test.each([
  ['sqrt', -4, 0, 0, 2],
  ['sqrt', -4, -0, 0, -2],
  ['sqrt', -0, -0, 0, -0],
  ['log', -1, -0, 0, -Math.PI],
  ['log', -0, 0, -Infinity, Math.PI],
  ['exp', -0, -0, 1, -0],
  ['sin', -0, 0, -0, 0],
  ['sinh', -0, -0, -0, -0],
  ['cosh', -0, 0, 1, -0],
  ['tanh', -0, 0, -0, 0],
  ['atanh', -0, -0, -0, -0],
  ['acos', 0, 0, Math.PI / 2, -0],
  ['acosh', 0, -0, 0, -Math.PI / 2],
])('%s(%d, %d) keeps the sign of zero', (name, x, y, re, im) => {
  expect(generated(signed(name), [[x, y]])).toEqual([{ re, im }]);
  expect(signed(name)(doubles, realFunctions, { re: x, im: y })).toEqual({ re, im });
});

test('a formula takes −0 on a cut for +0, as exact arithmetic must', () => {
  expect(generated(applied('sqrt'), [[-4, -0]])).toEqual([{ re: 0, im: 2 }]);
});

test('division survives where |z|² overflows or underflows', () => {
  const divide = (real, special, z) => complexArithmetic(real, special).div(z, { re: z.im, im: z.re });
  for (const quotient of generated(divide, [
    [3e200, 4e200],
    [3, 4],
    [3e-200, 4e-200],
  ]))
    expect(lastPlaces(quotient, 24 / 25, 7 / 25)).toBeLessThanOrEqual(2);
});

test.each(['0.1', '123.456', '1e+30', '1.5e-7', '0.0001', '9.99999999999999999999999e-4000'])(
  '%s is read and written exactly',
  (text) => {
    expect(writeDecimal(readDecimal(bigArithmetic(200).real, text), 40)).toBe(text);
  },
);

test('sine and cosine are within two last places at and between all the steps of their table, near and far', () => {
  const A = bigArithmetic(200);
  const angles = [0, -3, 3900, 4100, 1e7].flatMap((turns) =>
    Array.from({ length: 512 }, (_, j) => [2 * Math.PI * (turns + (j + (j % 2) * 0.01 * Math.sin(j)) / 512), 0]),
  );
  for (const name of ['sin', 'cos']) {
    for (const from of [0, 512, 1024, 1536, 2048]) {
      const some = angles.slice(from, from + 512);
      const errors = generated(applied(name), some).map((got, j) =>
        lastPlaces(got, toComplex(A.apply(name, A.of(some[j][0]))).re, 0),
      );
      expect(Math.max(...errors)).toBeLessThanOrEqual(2);
    }
  }
});
