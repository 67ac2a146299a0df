// WebAssembly's binary format for functions and modules. An assembler library takes 40 ms a module, and a kernel has up to 50.
import { type Code, OP, unsigned } from './wasm.ts';

const TYPES = { i32: 0x7f, i64: 0x7e, f64: 0x7c, v128: 0x7b };

export interface Local {
  readonly get: Code;
  /** Without a value, it takes what is on the stack. */
  set(value?: Code): Code;
}

/** A function from 32-bit integers to one, as it is written. */
export class WasmFunction {
  readonly code: number[] = [];
  readonly parameters: readonly Local[];
  /** Runs of locals of one type. */
  readonly #declared: { type: number; count: number }[] = [];
  #locals = 0;

  constructor(parameters: number) {
    this.parameters = Array.from({ length: parameters }, () => this.#next());
  }

  get locals(): number {
    return this.#locals;
  }

  local(type: keyof typeof TYPES): Local {
    const last = this.#declared.at(-1);
    if (last?.type === TYPES[type]) last.count++;
    else this.#declared.push({ type: TYPES[type], count: 1 });
    return this.#next();
  }

  write(...instructions: readonly Code[]): this {
    for (const bytes of instructions) for (const byte of bytes) this.code.push(byte);
    return this;
  }

  encode(): number[] {
    return sized(list(this.#declared.map(({ type, count }) => [...unsigned(count), type])).concat(this.code, OP.end));
  }

  #next(): Local {
    const index = unsigned(this.#locals++);
    return { get: [0x20, ...index], set: (value = []) => [...value, 0x21, ...index] };
  }
}

const name = (text: string): number[] => [text.length, ...[...text].map((letter) => letter.charCodeAt(0))];
const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
const list = (entries: number[][]): number[] => unsigned(entries.length).concat(...entries);
const section = (id: number, entries: number[][]): number[] => [id].concat(sized(list(entries)));

/** A module that imports `host.memory` and exports these functions. */
export function moduleBytes(exports: Readonly<Record<string, WasmFunction>>): Uint8Array<ArrayBuffer> {
  const functions = Object.values(exports);
  const signatures = functions.map(({ parameters }) => [
    0x60,
    ...list(parameters.map(() => [TYPES.i32])),
    1,
    TYPES.i32,
  ]);
  const names = Object.keys(exports).map((each, index) => [...name(each), 0x00, index]);
  return new Uint8Array(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, signatures),
      section(2, [[...name('host'), ...name('memory'), 0x02, 0, 1]]),
      section(
        3,
        functions.map((_, index) => [index]),
      ),
      section(7, names),
      section(
        10,
        functions.map((each) => each.encode()),
      ),
    ),
  );
}
