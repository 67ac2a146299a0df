// The part of WebAssembly's binary format that the kernel needs. An assembler library takes 40 ms a module,
// and a kernel has up to 50.

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

const simd = (code: number): number[] => [0xfd, ...unsigned(code)];
const [DOUBLE_ALIGNMENT, VECTOR_ALIGNMENT] = [3, 4];
const I32 = 0x7f;
const F64 = 0x7c;
const V128 = 0x7b;
const NO_RESULT = 0x40;

/** For −64 ≤ value < 64, which one signed byte holds. */
const small = (value: number): number[] => [0x41, value & 0x7f];

/** Single instructions, on vectors unless they say otherwise. */
export const OP = {
  loop: [0x03, NO_RESULT],
  if: [0x04, NO_RESULT],
  end: [0x0b],
  return: [0x0f],
  repeat: [0x0c, 0],
  repeatIf: [0x0d, 0],
  /** Of two scalars, the first if a third is not zero. */
  either: [0x1b],
  get: (local: number): number[] => [0x20, ...unsigned(local)],
  set: (local: number): number[] => [0x21, ...unsigned(local)],
  tee: (local: number): number[] => [0x22, ...unsigned(local)],
  small,
  load: (offset: number): number[] => [...simd(0x00), VECTOR_ALIGNMENT, ...unsigned(offset)],
  store: (offset: number): number[] => [...simd(0x0b), VECTOR_ALIGNMENT, ...unsigned(offset)],
  /** One double into both lanes, and one into the second lane of a vector. */
  loadBoth: (offset: number): number[] => [...simd(0x0a), DOUBLE_ALIGNMENT, ...unsigned(offset)],
  loadSecond: (offset: number): number[] => [...simd(0x57), DOUBLE_ALIGNMENT, ...unsigned(offset), 1],
  /** Of a lane, as an integer. */
  lowByte: (lane: number): number[] => [...simd(0x16), 8 * lane],
  less: simd(0x49),
  not: simd(0x4d),
  both: simd(0x4e),
  or: simd(0x50),
  select: simd(0x52),
  round: simd(0x94),
  laneBits: simd(0xc4),
  shiftLeft: simd(0xcb),
  shiftRight: simd(0xcd),
  neg: simd(0xed),
  sqrt: simd(0xef),
  add: simd(0xf0),
  sub: simd(0xf1),
  mul: simd(0xf2),
  div: simd(0xf3),
  min: simd(0xf6),
  max: simd(0xf7),
} as const;

export type Code = readonly number[];

const operator =
  (opcode: number) =>
  (a: Code, b: Code): Code => [...a, ...b, opcode];
const loader =
  (opcode: number) =>
  (index: Code, base: number): Code => [...index, opcode, 0, ...unsigned(base)];
const storer =
  (opcode: number) =>
  (index: Code, value: Code, base: number): Code => [...index, ...value, opcode, 0, ...unsigned(base)];

/** Expressions in signed 32-bit integers. An operand may take what is on the stack. */
export const INTEGER = {
  less: operator(0x48),
  add: operator(0x6a),
  sub: operator(0x6b),
  and: operator(0x71),
  or: operator(0x72),
  xor: operator(0x73),
  shiftLeft: operator(0x74),
  shiftRight: operator(0x75),
  load: loader(0x28),
  store: storer(0x36),
  storeByte: storer(0x3a),
};

/** Expressions in single doubles. */
export const FLOAT = {
  less: operator(0x63),
  add: operator(0xa0),
  sub: operator(0xa1),
  mul: operator(0xa2),
  div: operator(0xa3),
  of: (value: number): Code => [0x44, ...new Uint8Array(Float64Array.of(value).buffer)],
  fromInteger: (a: Code): Code => [...a, 0xb7],
  lowWord: (a: Code): Code => [...a, 0xbd, 0xa7],
  load: loader(0x2b),
  store: storer(0x39),
  /** Its sign, its exponent and the first 20 bits of its mantissa, as an integer. */
  highWord: (a: Code): Code => [...a, 0xbd, 0x42, 32, 0x88, 0xa7],
  highWordAt: (address: number): Code => INTEGER.load(small(0), address + 4),
};

const name = (text: string): number[] => [text.length, ...[...text].map((letter) => letter.charCodeAt(0))];
const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
const section = (id: number, onlyEntry: number[]): number[] => [id].concat(sized([1].concat(onlyEntry)));

/** A module that imports `host.memory` and exports `run(i32, i32, i32): i32`. Its locals follow those three, in this order. */
export function moduleBytes(
  code: number[],
  { integers, floats, vectors }: Record<'integers' | 'floats' | 'vectors', number>,
): Uint8Array<ArrayBuffer> {
  const locals = [3, ...unsigned(integers), I32, ...unsigned(floats), F64, ...unsigned(vectors), V128];
  return new Uint8Array(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, [0x60, 3, I32, I32, I32, 1, I32]),
      section(2, [...name('host'), ...name('memory'), 0x02, 0, 1]),
      section(3, [0]),
      section(7, [...name('run'), 0x00, 0]),
      section(10, sized(locals.concat(code, OP.end))),
    ),
  );
}
