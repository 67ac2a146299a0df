import { createTracer, type Node, type Tracer } from '../compiler/graph.ts';
import type { Region } from '../compiler/memory.ts';
import { type Column, Program, type Uniform } from '../compiler/program.ts';
import { bindEquation, type Equation } from '../formula/equation.ts';
import type { Expression } from '../formula/tree.ts';
import type { Arithmetic, Complex } from '../numbers/arithmetic.ts';
import { complexArithmetic } from '../numbers/complex.ts';
import { doubleFunctions } from '../numbers/double-functions.ts';
import { mapValues } from '../records.ts';

export type Traced = Complex<Node>;

/** Every step evaluates f at the same columns, and tracing that once saves most of the compile time. */
function remembered<T>(trace: (z: Traced, order: number) => T): (z: Traced, order?: number) => T {
  const results = new Map<string, T>();
  return (z, order = 0) => {
    const key = `${z.re.id} ${z.im.id} ${order}`;
    const result = results.get(key) ?? trace(z, order);
    results.set(key, result);
    return result;
  };
}

export const assign = (columns: Complex<Column>, { re, im }: Traced): [Column, Node][] => [
  [columns.re, re],
  [columns.im, im],
];

/** A formula whose evaluation is recorded. Its parameters are uniforms, so they change without recompiling. */
export class Trace {
  readonly program: Program;
  readonly real: Tracer = createTracer();
  readonly A: Arithmetic<Traced> = complexArithmetic(this.real, doubleFunctions(this.real));
  readonly equation: Equation<Traced>;
  readonly #parameters: Readonly<Record<string, Complex<Uniform>>>;

  constructor(region: Region, tree: Expression, parameters: readonly string[]) {
    const program = new Program(region);
    this.program = program;
    this.#parameters = Object.fromEntries(
      parameters.map((name) => [name, { re: program.uniform(), im: program.uniform() }]),
    );
    const { uniform } = this.real;
    const param = mapValues(this.#parameters, ({ re, im }) => ({ re: uniform(re), im: uniform(im) }));
    const plain = bindEquation(this.A, tree, param);
    const taylor = remembered(plain.taylor);
    // Every step needs f′ for its stop test, so f is taken from the form that shares its work.
    this.equation = { ...plain, taylor, f: (z) => taylor(z, 1)[0], noise: remembered(plain.noise) };
  }

  columns(): Complex<Column> {
    return { re: this.program.column(), im: this.program.column() };
  }

  read({ re, im }: Complex<Column>): Traced {
    return { re: this.real.column(re), im: this.real.column(im) };
  }

  setParameters(values: Readonly<Record<string, Complex>>): void {
    for (const [name, { re, im }] of Object.entries(this.#parameters)) {
      re.set(values[name].re);
      im.set(values[name].im);
    }
  }
}
