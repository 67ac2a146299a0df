import { emitSweep, type Layout, type SweepPlan } from './emit.ts';

/** Orbits that advance together. This many keeps the columns of a small k in the first-level cache. */
export const LANES = 256;
/** The extra cache line keeps the columns from competing for the same cache sets. */
const COLUMN_BYTES = LANES * 8 + 64;
/** 1 MiB: room for 200 columns, twice what k = 16 needs, and more constants than a formula can have. */
const PAGES = 16;

/** Runs over the first `lanes` lanes, and returns how many entries it wrote to `alerts`. */
export type Sweep = (lanes: number) => number;

/**
 * The memory that a kernel's sweeps share. It is handed out on first use, by name:
 *
 *     column    | lane 0 | lane 1 | lane 2 | lane 3 | …      a vector is two neighbouring lanes
 *     uniform   | value  | value  |
 */
export class Machine {
  readonly #memory = new WebAssembly.Memory({ initial: PAGES });
  readonly #addresses = new Map<string, number>();
  #free = 0;
  readonly values = new Float64Array(this.#memory.buffer);
  /** Each entry is 8 × the first lane of a vector, plus bit 0 or 1 for each of its lanes that wants attention. */
  readonly alerts = new Int32Array(this.#memory.buffer, this.#address('alerts', LANES * 2), LANES / 2);

  readonly #layout: Layout = {
    alerts: this.alerts.byteOffset,
    magnitudeBits: this.#address('magnitude bits', 16),
    column: (name) => this.#address(`column ${name}`, COLUMN_BYTES),
    uniform: (name) => this.#address(`uniform ${name}`, 16),
    constant: (value) => this.setUniform(Object.is(value, -0) ? '-0' : String(value), value),
  };

  constructor() {
    new BigUint64Array(this.#memory.buffer, this.#layout.magnitudeBits, 2).fill(2n ** 63n - 1n);
  }

  #address(key: string, bytes: number): number {
    let address = this.#addresses.get(key);
    if (address === undefined) {
      address = this.#free;
      this.#free += bytes;
      this.#addresses.set(key, address);
    }
    return address;
  }

  /** The index in `values` of the column's lane 0. */
  column(name: string): number {
    return this.#layout.column(name) / 8;
  }

  lanesOf(name: string): Float64Array {
    const first = this.column(name);
    return this.values.subarray(first, first + LANES);
  }

  /** Returns its address. */
  setUniform(name: string, value: number): number {
    const address = this.#layout.uniform(name);
    this.values.fill(value, address / 8, address / 8 + 2);
    return address;
  }

  compile(plan: SweepPlan): Sweep {
    const module = new WebAssembly.Module(emitSweep(plan, this.#layout));
    const { exports } = new WebAssembly.Instance(module, { host: { memory: this.#memory } });
    const run = exports.run as (bytes: number) => number;
    return (lanes) => run(lanes * 8) >> 2;
  }
}
