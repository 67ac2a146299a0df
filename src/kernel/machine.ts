import type { Complex } from '../numbers/arithmetic.ts';
import { SINES } from '../numbers/sines.ts';
import type { Layout } from './body.ts';
import { emitSweep, LAP_BYTES } from './emit.ts';
import { legsOf } from './legs.ts';
import type { SweepPlan } from './plan.ts';
import { EXPECTED, emitRetire } from './retire.ts';

/** Orbits that advance together: enough to spread the cost of each call, and few enough to stay in cache. */
export const LANES = 512;
/** Starts whose fates the memory holds. */
export const SHEET_STARTS = 16 * LANES;
/** The extra cache line keeps the columns from competing for the same cache sets. */
const COLUMN_BYTES = LANES * 8 + 64;
/** Room for 240 columns, twice what k = 16 needs, and more constants than a formula can have. */
const PAGES = 19;
const PAGE_BYTES = 65_536;

/** One for each thread, since engines allow few. Its kernels take turns in one half, and its probes in the other. */
export const createMemory = (): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: 2 * PAGES, maximum: 2 * PAGES });

/** Trying more roots than this for each orbit would cost more than asking the referee. */
const KNOWN_ROOTS = 16;
const ROOT_BYTES = 8 * EXPECTED.length;

/** An orbit that needed the fallback mostly needs it again, so a sweep that fails at once sits out this many turns. */
const RESTED_SWEEPS = 4;

/** Cutting a sweep into legs takes some milliseconds, and the engine must optimise it afresh. This many steps win that back. */
const WORTH_CUTTING = 1.5e6;

/** Runs over the first `lanes` lanes, and returns how many entries it wrote to `alerts`. */
export type Sweep = (lanes: number) => number;

export type Run = (first: number, second: number, third: number) => number;

/**
 * The memory that a kernel's sweeps share. It is handed out on first use, by name:
 *
 *     column    | lane 0 | lane 1 | lane 2 | lane 3 | …      a vector is two neighbouring lanes
 *     uniform   | value  | value  |
 */
export class Machine {
  readonly #memory: WebAssembly.Memory;
  readonly #constants = new Map<string, number>();
  readonly #addresses = new Map<string, number>();
  readonly #retirers = new Map<string, Run>();
  #free: number;
  /** Each entry is 8 × the first lane of a vector, plus bit 0 or 1 for each of its lanes that wants attention. */
  readonly alerts: Int32Array;
  /** Which start of the sheet each lane holds. */
  readonly owners: Int32Array;
  // The fates of a sheet, by start.
  readonly root: Int32Array;
  readonly iterations: Uint32Array;
  readonly spare: Uint8Array;
  readonly #known: DataView;
  readonly #knownBytes: Int32Array;
  readonly #layout: Layout;
  #learned = 0;

  constructor(memory: WebAssembly.Memory, user: 'kernel' | 'probe') {
    const { buffer } = memory;
    this.#memory = memory;
    this.#free = user === 'kernel' ? 0 : PAGES * PAGE_BYTES;
    this.alerts = new Int32Array(buffer, this.#address('alerts', LANES * 2), LANES / 2);
    this.owners = new Int32Array(buffer, this.#address('owners', LANES * 4), LANES);
    this.root = new Int32Array(buffer, this.#address('root', SHEET_STARTS * 4), SHEET_STARTS);
    this.iterations = new Uint32Array(buffer, this.#address('iterations', SHEET_STARTS * 4), SHEET_STARTS);
    this.spare = new Uint8Array(buffer, this.#address('spare', SHEET_STARTS), SHEET_STARTS);
    this.#known = new DataView(buffer, this.#address('known', KNOWN_ROOTS * ROOT_BYTES));
    this.#knownBytes = new Int32Array(buffer, this.#address('known bytes', 64), 1);
    this.#layout = {
      alerts: this.alerts.byteOffset,
      relay: (slot) => this.#address(`relay ${slot}`, LAP_BYTES),
      sines: this.#address('sines', SINES.byteLength),
      magnitudeBits: this.#address('magnitude bits', 16),
      column: (name) => this.#address(`column ${name}`, COLUMN_BYTES),
      uniform: (name) => this.#address(`uniform ${name}`, 16),
      constant: (value) => {
        const name = Object.is(value, -0) ? '-0' : String(value);
        this.#constants.set(name, value);
        return this.uniform(name).fill(value).byteOffset;
      },
    };
    new Float64Array(buffer, this.#layout.sines).set(SINES);
    new BigUint64Array(buffer, this.#layout.magnitudeBits, 2).fill(2n ** 63n - 1n);
  }

  /** Another machine may have used the memory since this one did. */
  restoreConstants(): void {
    for (const [name, value] of this.#constants) this.uniform(name).fill(value);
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

  lanesOf(name: string): Float64Array {
    return new Float64Array(this.#memory.buffer, this.#layout.column(name), LANES);
  }

  /** Both copies of its value. */
  uniform(name: string): Float64Array {
    return new Float64Array(this.#memory.buffer, this.#layout.uniform(name), 2);
  }

  /** From now on, retiring ends by itself any orbit within √sure of this root. It knows the last few. */
  learnRoot({ re, im }: Complex, sure: number, place: number): void {
    const at = (this.#learned++ % KNOWN_ROOTS) * ROOT_BYTES;
    this.#known.setFloat64(at, re, true);
    this.#known.setFloat64(at + 8, im, true);
    this.#known.setFloat64(at + 16, sure, true);
    this.#known.setInt32(at + 24, place, true);
    this.#knownBytes[0] = Math.min(this.#learned, KNOWN_ROOTS) * ROOT_BYTES;
  }

  forgetRoots(): void {
    this.#learned = this.#knownBytes[0] = 0;
    this.uniform('sure').fill(0);
  }

  #instantiate(bytes: Uint8Array<ArrayBuffer>): Run {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { memory: this.#memory } }).exports
      .run as Run;
  }

  /** `carried` are the columns that take an orbit to its next step. */
  compileRetire(carried: readonly string[]): Run {
    const [owners, root, iterations, spare, known, knownBytes] = [
      this.owners,
      this.root,
      this.iterations,
      this.spare,
      this.#known,
      this.#knownBytes,
    ].map(({ byteOffset }) => byteOffset);
    const run =
      this.#retirers.get(String(carried)) ??
      this.#instantiate(emitRetire({ ...this.#layout, owners, root, iterations, spare, known, knownBytes }, carried));
    this.#retirers.set(String(carried), run);
    return run;
  }

  /**
   * If `first` stops short, `fallback` takes over from there. It is compiled only then.
   * After `patience` lanes in all, `first` is compiled again in its faster form.
   */
  compile(first: SweepPlan, fallback = first, patience = WORTH_CUTTING): Sweep {
    let run = this.#instantiate(emitSweep(first, this.#layout));
    let finish: Run | undefined;
    let untilCut = patience;
    let rest = 0;
    return (lanes) => {
      untilCut -= lanes;
      if (untilCut < 0) {
        untilCut = Infinity;
        const legs = legsOf(first);
        if (legs.length > 0) run = this.#instantiate(emitSweep(first, this.#layout, legs));
      }
      const resting = rest-- > 0;
      let result = resting ? 0 : run(lanes * 8, 0, 0);
      if (result >> 16 < lanes * 8) {
        if (!resting && result >> 16 < LAP_BYTES) rest = RESTED_SWEEPS;
        finish ??= this.#instantiate(emitSweep(fallback, this.#layout));
        result = finish(lanes * 8, result >> 16, result & 0xffff);
      }
      return (result & 0xffff) >> 2;
    };
  }
}
