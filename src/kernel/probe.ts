import type { Region } from '../compiler/memory.ts';
import type { Column } from '../compiler/program.ts';
import { compilePlain, type Sweep } from '../compiler/sweep.ts';
import type { Expression } from '../formula/tree.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import { assign, Trace } from './trace.ts';

type Parameters = Readonly<Record<string, Complex>>;

/** Below this, f may have lost digits to underflow. */
const UNDERFLOW_NOISE = 1e-305;

const valuesOf = ({ re, im }: Complex<Column>): Complex<Float64Array> => ({ re: re.values, im: im.values });

/** The code of a probe. Probes of one formula share it, whatever their parameters. */
export class ProbeCode {
  readonly columns;
  readonly #trace: Trace;
  readonly #sweep: Sweep;
  #parameters?: Parameters;

  constructor(region: Region, tree: Expression, parameters: readonly string[]) {
    const trace = new Trace(region, tree, parameters);
    const { real, A, equation, program } = trace;
    const [z, value, logDerivative, inverseMultiplicity] = [0, 1, 2, 3].map(() => trace.columns());
    const [size, noise] = [program.column(), program.column()];
    const [f, derivative, halfSecond] = equation.taylor(trace.read(z), 2);
    const curvature = A.mul(A.div(f, derivative), A.div(halfSecond, derivative));
    this.columns = { z, value, size, noise, logDerivative, inverseMultiplicity };
    this.#trace = trace;
    this.#sweep = compilePlain(program, {
      stores: new Map([
        ...assign(value, f),
        [size, A.size(f).re],
        [noise, real.add(equation.noise(trace.read(z)).re, real.of(UNDERFLOW_NOISE))],
        ...assign(logDerivative, A.div(derivative, f)),
        ...assign(inverseMultiplicity, A.sub(A.of(1), A.add(curvature, curvature))),
      ]),
    });
  }

  run(parameters: Parameters, points: number): void {
    if (this.#parameters !== parameters) this.#trace.setParameters(parameters);
    this.#parameters = parameters;
    this.#sweep(points);
  }
}

/** Measures f at a few points at once, for finding and confirming roots. Fill `z`, `run`, and read the rest at once. */
export class Probe {
  readonly z: Complex<Float64Array>;
  readonly value: Complex<Float64Array>;
  /** |Re f| + |Im f|, and the bound on its error. */
  readonly size: Float64Array;
  readonly noise: Float64Array;
  /** f′/f. */
  readonly logDerivative: Complex<Float64Array>;
  /** 1 − f f″/f′², which tends to 1/μ at a root of multiplicity μ. */
  readonly inverseMultiplicity: Complex<Float64Array>;

  constructor(
    private readonly code: ProbeCode,
    private readonly parameters: Parameters,
  ) {
    const { columns } = code;
    this.z = valuesOf(columns.z);
    this.value = valuesOf(columns.value);
    this.size = columns.size.values;
    this.noise = columns.noise.values;
    this.logDerivative = valuesOf(columns.logDerivative);
    this.inverseMultiplicity = valuesOf(columns.inverseMultiplicity);
  }

  run(points: number): void {
    this.code.run(this.parameters, points);
  }

  /** Measures one point, into lane 0. */
  at(re: number, im: number): this {
    this.z.re[0] = this.z.re[1] = re;
    this.z.im[0] = this.z.im[1] = im;
    this.run(1);
    return this;
  }
}
