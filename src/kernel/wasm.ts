// The part of WebAssembly's binary format that a sweep needs. An assembler library takes 40 ms a module,
// and a kernel has up to 18.

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

const simd = (code: number): number[] => [0xfd, ...unsigned(code)];
const VECTOR_ALIGNMENT = 4;
const I32 = 0x7f;
const V128 = 0x7b;
const NO_RESULT = 0x40;

export const OP = {
  loop: [0x03, NO_RESULT],
  if: [0x04, NO_RESULT],
  end: [0x0b],
  repeatIf: [0x0d, 0],
  get: (local: number): number[] => [0x20, ...unsigned(local)],
  set: (local: number): number[] => [0x21, ...unsigned(local)],
  tee: (local: number): number[] => [0x22, ...unsigned(local)],
  /** For 0 ≤ value < 64, which one signed byte holds. */
  small: (value: number): number[] => [0x41, value],
  storeInteger: (offset: number): number[] => [0x36, 2, ...unsigned(offset)],
  integerLess: [0x49],
  integerAdd: [0x6a],
  integerOr: [0x72],
  integerXor: [0x73],
  load: (offset: number): number[] => [...simd(0x00), VECTOR_ALIGNMENT, ...unsigned(offset)],
  store: (offset: number): number[] => [...simd(0x0b), VECTOR_ALIGNMENT, ...unsigned(offset)],
  less: simd(0x49),
  or: simd(0x50),
  select: simd(0x52),
  floor: simd(0x75),
  laneBits: simd(0xc4),
  shiftLeft: simd(0xcb),
  shiftRight: simd(0xcd),
  abs: simd(0xec),
  neg: simd(0xed),
  sqrt: simd(0xef),
  add: simd(0xf0),
  sub: simd(0xf1),
  mul: simd(0xf2),
  div: simd(0xf3),
  min: simd(0xf6),
  max: simd(0xf7),
} as const;

const name = (text: string): number[] => [text.length, ...[...text].map((letter) => letter.charCodeAt(0))];
const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
const section = (id: number, onlyEntry: number[]): number[] => [id].concat(sized([1].concat(onlyEntry)));

/** A module that imports `host.memory` and exports `run(i32): i32`. Its locals are the integers, then the vectors. */
export function moduleBytes(code: number[], integers: number, vectors: number): Uint8Array<ArrayBuffer> {
  const locals = [2, ...unsigned(integers), I32, ...unsigned(vectors), V128];
  return new Uint8Array(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, [0x60, 1, I32, 1, I32]),
      section(2, [...name('host'), ...name('memory'), 0x02, 0, 1]),
      section(3, [0]),
      section(7, [...name('run'), 0x00, 0]),
      section(10, sized(locals.concat(code, OP.end))),
    ),
  );
}
