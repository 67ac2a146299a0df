import { closeSync, fchmodSync, fsyncSync, openSync, readSync, renameSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../errors.ts';
import { checkReplaceable, type Destination, destinationOf } from './destination.ts';
import { fileProblem } from './file-problem.ts';

const COPIED_BYTES = 1 << 20;
/** How long to wait for the reader of a full pipe. */
const FULL_PIPE_MS = 1;

function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader that has seen enough, as `head` has, is no failure.
      if (code === 'EPIPE') return;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_MS);
    }
  }
}

/**
 * A file that appears whole or not at all: it is written under a temporary name, and renamed.
 * A stream is written to directly, or from a temporary file if its parts come out of order.
 */
export class OutputFile {
  readonly #destination: Destination;
  #stream?: number;
  #temporary?: { readonly path: string; descriptor?: number };

  /** Refuses a place that cannot be written, so open it before the work. */
  constructor(readonly path: string) {
    try {
      this.#destination = destinationOf(path);
      const { target, existing, isStream, descriptor } = this.#destination;
      if (isStream) {
        this.#stream = descriptor ?? openSync(target, 'a');
        // Fails if it is open only for reading.
        if (descriptor !== undefined) writeSync(descriptor, '');
      } else {
        if (existing) checkReplaceable(target, existing);
        const temporary = this.#openTemporary(dirname(target));
        if (existing) fchmodSync(temporary, existing.mode);
      }
    } catch (error) {
      if (this.#temporary) this.discard();
      throw new InputError(fileProblem('write', path, error));
    }
  }

  /** At the end, or at `position`. One file takes one kind of write. */
  write(data: Uint8Array | string, position?: number): void {
    this.#attempt(() => {
      if (position !== undefined && !this.#temporary) this.#openTemporary(tmpdir(), 0o600);
      writeAll(this.#descriptor, typeof data === 'string' ? Buffer.from(data) : data, position);
    });
  }

  readBack(into: Uint8Array, position: number): void {
    this.#attempt(() => readSync(this.#descriptor, into, 0, into.length, position));
  }

  /** A full disk may show only now. */
  flush(): void {
    if (this.#temporary)
      this.#attempt(() => (this.#stream === undefined ? fsyncSync(this.#descriptor) : this.#copyTo(this.#stream)));
  }

  commit(): void {
    this.#attempt(() => {
      this.#close();
      if (!this.#temporary || this.#destination.isStream) return;
      renameSync(this.#temporary.path, this.#destination.target);
      this.#temporary = undefined;
    });
  }

  /** Removes whatever was not committed. */
  discard(): void {
    this.#close();
    if (this.#temporary) rmSync(this.#temporary.path, { force: true });
    this.#temporary = undefined;
  }

  get #descriptor(): number {
    return this.#temporary?.descriptor ?? this.#stream ?? -1;
  }

  #openTemporary(folder: string, mode?: number): number {
    const path = join(folder, `.basins-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const descriptor = openSync(path, 'wx+', mode);
    this.#temporary = { path, descriptor };
    return descriptor;
  }

  #copyTo(stream: number): void {
    const piece = new Uint8Array(COPIED_BYTES);
    for (let done = 0, got = 1; got > 0; done += got) {
      got = readSync(this.#descriptor, piece, 0, piece.length, done);
      writeAll(stream, piece.subarray(0, got));
    }
  }

  #close(): void {
    const open = [this.#temporary?.descriptor, this.#stream];
    this.#stream = undefined;
    this.#temporary &&= { path: this.#temporary.path };
    for (const descriptor of open)
      if (descriptor !== undefined && descriptor !== this.#destination.descriptor) closeSync(descriptor);
  }

  #attempt(action: () => unknown): void {
    try {
      action();
    } catch (error) {
      throw new Error(fileProblem('write', this.path, error));
    }
  }
}

/** Runs work that opens files. They all appear when it succeeds, and none does when it fails or the process ends. */
export async function withOutputs<T>(work: (open: (path: string) => OutputFile) => T | Promise<T>): Promise<T> {
  const files: OutputFile[] = [];
  const discard = (): void => {
    for (const file of files) file.discard();
  };
  // A batch runs more jobs at once than Node expects listeners.
  process.setMaxListeners(process.getMaxListeners() + 1).on('exit', discard);
  try {
    const result = await work((path) => files[files.push(new OutputFile(path)) - 1]);
    for (const file of files) file.flush();
    // A Ctrl-C that came during the last long step is heard here, before any older file is replaced.
    await setImmediate().then(() => setImmediate());
    for (const file of files) file.commit();
    return result;
  } finally {
    process.off('exit', discard).setMaxListeners(process.getMaxListeners() - 1);
    discard();
  }
}

export const writeWhole = (path: string, data: Uint8Array | string): Promise<void> =>
  withOutputs((open) => open(path).write(data));
