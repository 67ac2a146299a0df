import { bindEquation, type Equation } from '../formula/equation.ts';
import type { Expression } from '../formula/tree.ts';
import type { Arithmetic, Complex } from '../numbers/arithmetic.ts';
import { complexArithmetic } from '../numbers/complex.ts';
import { doubleFunctions } from '../numbers/double-functions.ts';
import { createTracer, type Node, type Tracer } from './graph.ts';
import type { Machine } from './machine.ts';

export type Traced = Complex<Node>;

/** A formula whose evaluation is recorded. Its parameters are uniforms, so they change without recompiling. */
export interface Trace {
  readonly real: Tracer;
  readonly A: Arithmetic<Traced>;
  readonly equation: Equation<Traced>;
  column(name: string): Traced;
}

export function parts(name: string, { re, im }: Traced): [string, Node][] {
  return [
    [`${name}.re`, re],
    [`${name}.im`, im],
  ];
}

/** Every stage evaluates f at the same columns, and tracing that once saves most of the compile time. */
function remembered<T>(trace: (z: Traced, order: number) => T): (z: Traced, order?: number) => T {
  const results = new Map<string, T>();
  return (z, order = 0) => {
    const key = `${z.re.id} ${z.im.id} ${order}`;
    const result = results.get(key) ?? trace(z, order);
    results.set(key, result);
    return result;
  };
}

/** Apart from the kernel's own uniforms, since a parameter may have any name. */
const parameterSlot = (name: string): string => `parameter ${name}`;

export function traceFormula(tree: Expression, parameters: readonly string[]): Trace {
  const real = createTracer();
  const A = complexArithmetic(real, doubleFunctions(real));
  const uniform = (name: string): Traced => ({ re: real.uniform(`${name}.re`), im: real.uniform(`${name}.im`) });
  const plain = bindEquation(
    A,
    tree,
    Object.fromEntries(parameters.map((name) => [name, uniform(parameterSlot(name))])),
  );
  const taylor = remembered(plain.taylor);
  return {
    real,
    A,
    // Every step needs f′ for its stop test, so f is taken from the form that shares its work.
    equation: { ...plain, taylor, f: (z) => taylor(z, 1)[0], noise: remembered(plain.noise) },
    column: (name) => ({ re: real.column(`${name}.re`), im: real.column(`${name}.im`) }),
  };
}

export function setParameters(machine: Machine, values: Readonly<Record<string, Complex>>): void {
  machine.restoreConstants();
  for (const [name, { re, im }] of Object.entries(values)) {
    machine.uniform(`${parameterSlot(name)}.re`).fill(re);
    machine.uniform(`${parameterSlot(name)}.im`).fill(im);
  }
}
