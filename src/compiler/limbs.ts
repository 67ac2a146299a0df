// Numbers of any length in memory. Signed limbs make a difference no harder than a sum.
//
//     | exponent: f64 | negative: i32 | unused | limb 0: i32 | limb 1 | … |      Σ limb_j · 2^(27 (exponent − j))
//
// Each limb is within ±2^26, and limb 0 is not zero unless all are. The exponent is −∞ for zero, +∞ for what is too
// large, and NaN for what is undefined. `negative` repeats the sign, so that a zero has one too.
import type { Big } from '../numbers/big-reals.ts';
import { doubles } from '../numbers/float64.ts';
import { splitDouble } from '../numbers/wide.ts';

/** Any number of products that 16,384 bits need then add up within 63 bits. */
export const LIMB_BITS = 27;
export const [SIGN_AT, LIMBS_AT] = [8, 16];

const BASE = 2 ** LIMB_BITS;
/** The first limb may hold a single bit, and a product's last limb is a few units out. */
const GUARD_BITS = LIMB_BITS + 5;

export const limbsFor = (bits: number): number => Math.ceil((bits + GUARD_BITS) / LIMB_BITS);
export const bytesFor = (limbs: number): number => LIMBS_AT + 16 * Math.ceil(limbs / 4);

/** Reads and writes numbers of one length, at byte addresses in a buffer. */
export class LimbView {
  readonly #floats: Float64Array;
  readonly #words: Int32Array;

  constructor(
    buffer: ArrayBuffer,
    readonly limbs: number,
  ) {
    this.#floats = new Float64Array(buffer);
    this.#words = new Int32Array(buffer);
  }

  /** The number is `mantissa` · 2^`exponent`, to a double's digits. */
  mantissa(at: number): number {
    const [words, first] = [this.#words, (at + LIMBS_AT) >> 2];
    const exponent = this.#floats[at >> 3];
    if (!(exponent < Infinity)) return Number.NaN;
    if (exponent === -Infinity) return this.isNegative(at) ? -0 : 0;
    return words[first] + (words[first + 1] + (words[first + 2] + words[first + 3] / BASE) / BASE) / BASE;
  }

  exponent(at: number): number {
    return LIMB_BITS * this.#floats[at >> 3];
  }

  isNegative(at: number): boolean {
    return this.#words[(at + SIGN_AT) >> 2] !== 0;
  }

  /** mantissa · 2^exponent, exactly. */
  writeDouble(at: number, value: number, octaves = 0): void {
    const [mantissa, own] = splitDouble(value);
    const first = (at + LIMBS_AT) >> 2;
    const total = Math.abs(value) === Infinity ? Infinity : own + octaves;
    const place = Math.floor((total + 2) / LIMB_BITS);
    this.#floats[at >> 3] = Number.isNaN(value) ? value : value === 0 ? -Infinity : place;
    this.#words[(at + SIGN_AT) >> 2] = Number(doubles.copySign(1, value) < 0);
    let rest = Number.isFinite(total)
      ? mantissa * doubles.pow2(total - place * LIMB_BITS)
      : total > 0
        ? Math.sign(value)
        : 0;
    while (rest !== 0 && Math.abs(rest) <= 0.5) {
      this.#floats[at >> 3]--;
      rest *= BASE;
    }
    for (let j = 0; j < this.limbs; j++) {
      const limb = rest === 0 ? 0 : doubles.round(rest);
      this.#words[first + j] = limb;
      rest = (rest - limb) * BASE;
    }
  }

  writeBig(at: number, { negative, mantissa, exponent }: Big): void {
    if (mantissa === 0n) {
      this.writeDouble(at, Number.isNaN(exponent) ? exponent : negative ? -0 : 0);
      return;
    }
    let place = Math.floor(exponent / LIMB_BITS) - 1;
    const limbs: number[] = [];
    for (let rest = mantissa << BigInt(exponent - (place + 1) * LIMB_BITS); rest !== 0n; place++) {
      const limb = BigInt.asIntN(LIMB_BITS, rest);
      limbs.push(Number(negative ? -limb : limb));
      rest = (rest - limb) >> BigInt(LIMB_BITS);
    }
    this.#floats[at >> 3] = place;
    this.#words[(at + SIGN_AT) >> 2] = Number(negative);
    for (let j = 0; j < this.limbs; j++) this.#words[((at + LIMBS_AT) >> 2) + j] = limbs[limbs.length - 1 - j] ?? 0;
  }

  /** Drops the limbs after the point, which leaves a whole number within about ½. */
  round(at: number): void {
    const exponent = this.#floats[at >> 3];
    const first = (at + LIMBS_AT) >> 2;
    if (exponent < 0) this.writeDouble(at, 0);
    else if (exponent < this.limbs) this.#words.fill(0, first + exponent + 1, first + this.limbs);
  }
}
