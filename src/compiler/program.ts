import { InputError } from '../errors.ts';
import { COLUMN_BYTES, LANES, MOST_COLUMNS, POOL_SLOTS, type Region } from './memory.ts';

/** A variable with a value for each lane. Its contents last only until another program runs in the region. */
export interface Column {
  readonly address: number;
  readonly values: Float64Array;
}

/** A variable with one value for all lanes. It keeps that value. */
export interface Uniform {
  readonly address: number;
  set(value: number): void;
}

export const tooLarge = (): InputError =>
  new InputError('The formula is too large to compile. Shorten it, or lower k.');

/** The variables and constants that some sweeps share. */
export class Program {
  /** The pool as this program needs it. */
  readonly #pool: number[] = [];
  readonly #constants = new Map<number | '-0', Uniform>();
  #columns = 0;

  constructor(readonly region: Region) {}

  column(): Column {
    if (this.#columns === MOST_COLUMNS) throw tooLarge();
    const address = this.region.columns + COLUMN_BYTES * this.#columns++;
    return { address, values: new Float64Array(this.region.memory.buffer, address, LANES) };
  }

  uniform(initial = 0): Uniform {
    const { region } = this;
    const at = this.#pool.length;
    if (at === 2 * POOL_SLOTS) throw tooLarge();
    const set = (value: number): void => {
      this.#pool[at] = value;
      this.#pool[at + 1] = value;
      if (region.tenant === this) region.pool[at] = region.pool[at + 1] = value;
    };
    set(initial);
    return { address: region.pool.byteOffset + 8 * at, set };
  }

  constant(value: number): Uniform {
    const key = Object.is(value, -0) ? '-0' : value;
    const constant = this.#constants.get(key) ?? this.uniform(value);
    this.#constants.set(key, constant);
    return constant;
  }

  /** Before any of its code runs. */
  activate(): void {
    if (this.region.tenant === this) return;
    this.region.tenant = this;
    this.region.pool.set(this.#pool);
  }
}
