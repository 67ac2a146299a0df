import { type BigArithmetic, type BigComplex, log2Modulus } from '../numbers/big.ts';

/** What the last points of an orbit that reached no root are doing. Between the clear cases, an orbit is `possibly` one. */
export interface Tail {
  readonly repeats: Certainty;
  readonly recedes: Certainty;
  /** Its steps have shrunk to nothing. */
  readonly rests: boolean;
}

type Certainty = 'clearly' | 'possibly' | 'no';

const LONGEST_PERIOD = 16;
/** In octaves below a cycle's own width: a repeat this close is clear, and one this close is possible. */
const [CLEAR_REPEAT, POSSIBLE_REPEAT] = [30, 12];
/** Points that differ in their first ten bits are not one point. */
const DISTINCT = 10;
/** An orbit must have gone outwards for this many steps to be running off, and for the whole tail to be clearly so. */
const SHORTEST_FLIGHT = 6;
/** In octaves a step. Slower growth may level off. */
const CLEAR_GROWTH = 1 / 8;
/** In octaves below |z|, or below 1. */
const AT_REST = 24;

export function tailOf(A: BigArithmetic, orbit: readonly BigComplex[]): Tail {
  const tail = orbit.slice(-Math.min(2 * LONGEST_PERIOD, (orbit.length + 1) >> 1)).reverse();
  const sizes = orbit
    .slice(-Math.max(tail.length, SHORTEST_FLIGHT + 1))
    .map(log2Modulus)
    .reverse();
  const apart = (a: number, b: number): number => log2Modulus(A.sub(tail[a], tail[b]));

  let [width, closest, clear] = [-Infinity, Infinity, false];
  for (let period = 2; 2 * period <= tail.length; period++) {
    width = Math.max(width, apart(0, period - 1));
    const drift = Math.max(...tail.slice(0, period).map((_, n) => apart(n, n + period)));
    if (width > -Infinity) closest = Math.min(closest, drift - width);
    clear ||= width > sizes[0] - DISTINCT && drift < Math.min(width, 0) - CLEAR_REPEAT;
  }
  const growth = sizes.slice(1).map((earlier, n) => sizes[n] - earlier);
  const outwards = growth.length >= SHORTEST_FLIGHT && growth.slice(0, SHORTEST_FLIGHT).every((each) => each > 0);
  const fast = tail.length > SHORTEST_FLIGHT + 2 && growth.every((each) => each > CLEAR_GROWTH);
  return {
    repeats: clear ? 'clearly' : closest < -POSSIBLE_REPEAT ? 'possibly' : 'no',
    recedes: fast ? 'clearly' : outwards ? 'possibly' : 'no',
    rests: tail.length > 1 && apart(0, 1) < Math.max(sizes[0], 0) - AT_REST,
  };
}
