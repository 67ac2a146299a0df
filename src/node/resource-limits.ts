import { readFileSync } from 'node:fs';
import { InputError } from '../errors.ts';
import { isOutOfMemory } from '../work/runner.ts';

/** What `ulimit -v` and `ulimit -n` allow. Infinity where there is no limit. */
export interface ResourceLimits {
  readonly addressSpace: number;
  readonly openFiles: number;
}

const [KB, MB] = [2 ** 10, 2 ** 20];
/** WebAssembly can address no more. */
const FULL_WASM_MEMORY = 4096 * MB;
/** Of a limited address space, the part for rasterizing figures, and the part for the pictures being held. */
const [RASTERIZER_SHARE, PICTURE_SHARE] = [1 / 4, 1 / 4];
/** Node with one thread, and its malloc arenas. */
const NODE_BYTES = 1200 * MB;
/** A worker's code range, stack, heap and kernel memory. */
const WORKER_BYTES = 256 * MB;
/** Of that, what it reserves before it can fail in an orderly way. */
const WORKER_START_BYTES = 80 * MB;
/** glibc reserves this for a new thread's malloc arena, unless their number is limited. */
const ARENA_BYTES = 128 * MB;
/** Node's own descriptors, and those of a figure's fonts. */
const NODE_FILES = 40;
/** Up to five for a worker's event loop, and three for the job that a batch runs beside it. */
const WORKER_FILES = 8;

/** Only Linux is asked: macOS does not enforce the first limit, and there Node lifts the second. */
export function resourceLimits(): ResourceLimits {
  let table = '';
  try {
    table = readFileSync('/proc/self/limits', 'utf8');
  } catch {
    // Not Linux.
  }
  const limit = (row: RegExp): number => Number(row.exec(table)?.[1] ?? Infinity);
  return { addressSpace: limit(/^Max address space +(\d+)/m), openFiles: limit(/^Max open files +(\d+)/m) };
}

/** A memory that may grow, as the rasterizer's does, reserves this much at once. */
export const largestWasmMemory = (addressSpace: number): number =>
  Math.min(FULL_WASM_MEMORY, RASTERIZER_SHARE * addressSpace);

/** How many threads may each have a rasterizer. */
export const mostRasterizers = ({ addressSpace }: ResourceLimits): number =>
  Math.max(1, Math.floor((RASTERIZER_SHARE * addressSpace) / FULL_WASM_MEMORY));

export function mostThreads({ addressSpace, openFiles }: ResourceLimits): number {
  const room = (1 - RASTERIZER_SHARE - PICTURE_SHARE) * addressSpace - NODE_BYTES;
  return Math.max(1, Math.floor(Math.min(room / WORKER_BYTES, (openFiles - NODE_FILES) / WORKER_FILES)));
}

/** V8 ends the whole process if it cannot reserve what a new thread needs at its start. */
export function checkRoomForWorker({ addressSpace }: ResourceLimits): void {
  if (addressSpace === Infinity) return;
  const used = KB * Number(/^VmSize:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
  const needed = WORKER_START_BYTES + (process.env.MALLOC_ARENA_MAX ? 0 : ARENA_BYTES);
  if (addressSpace - used < needed) throw new RangeError('could not allocate a thread');
}

/** Names the mend for memory that ran out under `ulimit -v`. Unlike the command, a library cannot restart Node. */
export function explainShortage(error: unknown): unknown {
  if (error instanceof InputError || !isOutOfMemory(error) || resourceLimits().addressSpace === Infinity) return error;
  return new Error(
    'Memory ran out under ulimit -v. Node reserves about 10 GB of addresses for each WebAssembly memory unless it ' +
      'starts with --disable-wasm-trap-handler. Give that flag, or raise the limit.',
    { cause: error },
  );
}
