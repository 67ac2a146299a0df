// Sums, products and choices of the numbers of limbs.ts, each over a run of lanes.
import { bytesFor, LIMB_BITS, LIMBS_AT, SIGN_AT } from './limbs.ts';
import type { Memory } from './memory.ts';
import { type Local, moduleBytes, WasmFunction } from './module.ts';
import { type Code, either, FLOAT, INTEGER, LONG, OP, when } from './wasm.ts';

/** Each operand is an address and a stride, which is 0 for a value that all lanes share. The result overlaps none. */
type Routine = (to: number, lanes: number, ...operands: number[]) => void;

export interface LimbRoutines {
  readonly add: Routine;
  readonly sub: Routine;
  readonly mul: Routine;
  /** Of (condition, a, b): a where the condition is below zero, and b elsewhere. */
  readonly select: Routine;
}

/** A longer product is looped: its code would no longer fit the processor's cache. */
const LONGEST_UNROLLED = 24;

const { of, add, sub, less, load, store } = INTEGER;
const step = (local: Local, by: Code): Code => local.set(add(local.get, by));
const exponentOf = (number: Local): Code => FLOAT.load(number.get, 0);
const signOf = (number: Local): Code => load(number.get, SIGN_AT);

/** Runs `body` with `at` going down by four from `from` to `to`, if that is down at all. */
const downwards = (at: Local, from: Code, to: Code, ...body: Code[]): Code => [
  ...at.set(from),
  ...when(
    INTEGER.atLeast(at.get, to),
    OP.loop,
    ...body,
    step(at, of(-4)),
    INTEGER.atLeast(at.get, to),
    OP.repeatIf,
    OP.end,
  ),
];

function overLanes(
  limbs: number,
  arity: number,
  lane: (f: WasmFunction, to: Local, operands: Local[]) => Code[],
): WasmFunction {
  const f = new WasmFunction(2 + 2 * arity);
  const [to, lanes, ...rest] = f.parameters;
  const operands = rest.filter((_, j) => j % 2 === 0);
  f.write(OP.loop, ...lane(f, to, operands), step(to, of(bytesFor(limbs))));
  for (const [j, operand] of operands.entries()) f.write(step(operand, rest[2 * j + 1].get));
  return f.write(step(lanes, of(-1)), lanes.get, OP.repeatIf, OP.end, of(0));
}

/** Copies `bytes` bytes, a vector at a time. */
function copy(to: Code, toOffset: number, from: Code, fromOffset: number, bytes: number): Code {
  return Array.from({ length: bytes / 16 }, (_, j) => [
    ...to,
    ...from,
    ...OP.load(fromOffset + 16 * j),
    ...OP.store(toOffset + 16 * j),
  ]).flat();
}

/** Makes the result from `count` limbs in `scratch`, of which the first has that exponent and any may be zero. */
function finish(
  f: WasmFunction,
  limbs: number,
  scratch: number,
  count: number,
  to: Local,
  exponent: Code,
  zeroSign: Code,
): Code[] {
  const [at, lead] = [f.local('i32'), f.local('i32')];
  return [
    at.set(of(-4)),
    OP.loop,
    step(at, of(4)),
    lead.set(load(at.get, scratch)),
    INTEGER.and(INTEGER.isZero(lead.get), less(at.get, of(4 * count))),
    OP.repeatIf,
    OP.end,
    copy(to.get, LIMBS_AT, at.get, scratch, bytesFor(limbs) - LIMBS_AT),
    store(to.get, either(lead.get, less(lead.get, of(0)), zeroSign), SIGN_AT),
    // Subtracting infinity makes a zero's exponent −∞, and leaves NaN as it is.
    FLOAT.store(
      to.get,
      FLOAT.sub(exponent, either(lead.get, FLOAT.fromInteger(INTEGER.shiftRight(at.get, of(2))), FLOAT.of(Infinity))),
      0,
    ),
  ];
}

function sum(limbs: number, scratch: number, subtracts: boolean): WasmFunction {
  return overLanes(limbs, 2, (f, to, [a, b]) => {
    const [swap, major, minor, majorSign, minorSign, shift, at, total, carry] = Array.from({ length: 9 }, () =>
      f.local('i32'),
    );
    const flipped = of(subtracts ? -1 : 1);
    const limb = (address: Code, sign: Local): Code => INTEGER.mul(load(add(address, at.get), LIMBS_AT), sign.get);
    const settle = (value: Code): Code[] => [
      total.set(add(value, carry.get)),
      carry.set(INTEGER.shiftRight(add(total.get, of(2 ** (LIMB_BITS - 1))), of(LIMB_BITS))),
      store(at.get, sub(total.get, INTEGER.shiftLeft(carry.get, of(LIMB_BITS))), scratch + 4),
    ];
    const lead = FLOAT.min(FLOAT.sub(exponentOf(major), exponentOf(minor)), FLOAT.of(limbs));
    return [
      swap.set(FLOAT.less(exponentOf(a), exponentOf(b))),
      major.set(either(swap.get, b.get, a.get)),
      minor.set(either(swap.get, a.get, b.get)),
      majorSign.set(either(swap.get, flipped, of(1))),
      minorSign.set(either(swap.get, of(1), flipped)),
      shift.set(INTEGER.shiftLeft(FLOAT.toInteger(lead), of(2))),
      minor.set(sub(minor.get, shift.get)),
      carry.set(of(0)),
      downwards(
        at,
        of(4 * limbs - 4),
        shift.get,
        ...settle(add(limb(major.get, majorSign), limb(minor.get, minorSign))),
      ),
      downwards(at, at.get, of(0), ...settle(limb(major.get, majorSign))),
      store(of(0), carry.get, scratch),
      ...finish(
        f,
        limbs,
        scratch,
        limbs + 1,
        to,
        FLOAT.add(FLOAT.max(exponentOf(a), exponentOf(b)), FLOAT.of(1)),
        INTEGER.and(signOf(a), INTEGER.xor(signOf(b), of(Number(subtracts)))),
      ),
    ];
  });
}

/** Column by column from the last that matters, so that each is carried once. */
function product(limbs: number, scratch: number): WasmFunction {
  return overLanes(limbs, 2, (f, to, [a, b]) => {
    const [column, at] = [f.local('i32'), f.local('i32')];
    const [total, carry] = [f.local('i64'), f.local('i64')];
    const settle = (place: Code): Code[] => [
      carry.set(LONG.shiftRight(LONG.add(total.get, LONG.of(2 ** (LIMB_BITS - 1))), LONG.of(LIMB_BITS))),
      LONG.storeLow(place, LONG.sub(total.get, LONG.shiftLeft(carry.get, LONG.of(LIMB_BITS))), scratch + 4),
    ];
    function unrolled(): Code[] {
      const [x, y] = [a, b].map(() => Array.from({ length: limbs }, () => f.local('i64')));
      const loads = [a, b].flatMap((from, side) =>
        [x, y][side].map((local, j) => local.set(LONG.loadLow(from.get, LIMBS_AT + 4 * j))),
      );
      const columns = Array.from({ length: limbs + 1 }, (_, j) => limbs - j).flatMap((place) => {
        const terms = x.flatMap((first, j) => (y[place - j] ? [LONG.mul(first.get, y[place - j].get)] : []));
        return [total.set([...terms, carry.get].reduce(LONG.add)), ...settle(of(4 * place))];
      });
      return [...loads, ...columns];
    }
    function looped(): Code[] {
      const last = of(4 * limbs - 4);
      const [first, second] = [add(a.get, at.get), add(b.get, sub(column.get, at.get))];
      const term = LONG.mul(LONG.loadLow(first, LIMBS_AT), LONG.loadLow(second, LIMBS_AT));
      const lowest = either(less(last, column.get), of(4), of(0));
      const inner = downwards(at, INTEGER.min(column.get, last), lowest, total.set(LONG.add(total.get, term)));
      return [downwards(column, of(4 * limbs), of(0), total.set(carry.get), inner, ...settle(column.get))];
    }
    const exponent = FLOAT.add(FLOAT.add(exponentOf(a), exponentOf(b)), FLOAT.of(1));
    return [
      carry.set(LONG.of(0)),
      ...(limbs <= LONGEST_UNROLLED ? unrolled() : looped()),
      LONG.storeLow(of(0), carry.get, scratch),
      ...finish(f, limbs, scratch, limbs + 2, to, exponent, INTEGER.xor(signOf(a), signOf(b))),
    ];
  });
}

function choice(limbs: number): WasmFunction {
  return overLanes(limbs, 3, (f, to, [condition, a, b]) => {
    const from = f.local('i32');
    const isNumber = FLOAT.less(FLOAT.of(-Infinity), exponentOf(condition));
    return [
      from.set(either(INTEGER.and(signOf(condition), isNumber), a.get, b.get)),
      copy(to.get, 0, from.get, 0, bytesFor(limbs)),
    ];
  });
}

/** Each of the two scratch areas must have this many bytes, and be zero at first. */
export const scratchBytes = (limbs: number): number => 2 * bytesFor(limbs) + 16;

export function compileLimbRoutines(memory: Memory, limbs: number, scratch: number): LimbRoutines {
  const exports = {
    add: sum(limbs, scratch, false),
    sub: sum(limbs, scratch, true),
    mul: product(limbs, scratch + scratchBytes(limbs)),
    select: choice(limbs),
  };
  return memory.instantiate(moduleBytes(exports)) as unknown as LimbRoutines;
}
