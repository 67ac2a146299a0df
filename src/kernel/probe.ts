import type { Expression } from '../formula/tree.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { Machine, type Sweep } from './machine.ts';
import { parts, setParameters, traceFormula } from './trace.ts';

/** Below this, f may have lost digits to underflow. */
const UNDERFLOW_NOISE = 1e-305;

/** Measures f at a few points at once, for finding and confirming roots. Fill `re` and `im`, then `run`. */
export class Probe {
  readonly #machine: Machine;
  readonly run: Sweep;
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly valueRe: Float64Array;
  readonly valueIm: Float64Array;
  /** |Re f| + |Im f|, and the bound on its error. */
  readonly size: Float64Array;
  readonly noise: Float64Array;
  /** f′/f. */
  readonly pullRe: Float64Array;
  readonly pullIm: Float64Array;
  /** 1 − f f″/f′², which tends to 1/μ at a root of multiplicity μ. */
  readonly bendRe: Float64Array;
  readonly bendIm: Float64Array;

  constructor(memory: WebAssembly.Memory, tree: Expression, parameters: readonly string[]) {
    this.#machine = new Machine(memory, 'probe');
    this.re = this.#machine.lanesOf('z.re');
    this.im = this.#machine.lanesOf('z.im');
    this.valueRe = this.#machine.lanesOf('value.re');
    this.valueIm = this.#machine.lanesOf('value.im');
    this.size = this.#machine.lanesOf('size');
    this.noise = this.#machine.lanesOf('noise');
    this.pullRe = this.#machine.lanesOf('pull.re');
    this.pullIm = this.#machine.lanesOf('pull.im');
    this.bendRe = this.#machine.lanesOf('bend.re');
    this.bendIm = this.#machine.lanesOf('bend.im');

    const { real, A, equation, column } = traceFormula(tree, parameters);
    const z = column('z');
    const [f, derivative, halfSecond] = equation.taylor(z, 2);
    const curvature = A.mul(A.div(f, derivative), A.div(halfSecond, derivative));
    this.run = this.#machine.compile({
      stores: new Map([
        ...parts('value', f),
        ['size', A.size(f).re],
        ['noise', real.add(equation.noise(z).re, real.of(UNDERFLOW_NOISE))],
        ...parts('pull', A.div(derivative, f)),
        ...parts('bend', A.sub(A.of(1), A.add(curvature, curvature))),
      ]),
    });
  }

  configure(param: Readonly<Record<string, Complex>>): void {
    setParameters(this.#machine, param);
  }

  /** Measures one point, into lane 0. */
  at(re: number, im: number): this {
    this.re[0] = this.re[1] = re;
    this.im[0] = this.im[1] = im;
    this.run(1);
    return this;
  }
}
