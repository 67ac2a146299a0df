import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError, messageOf } from '../errors.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full. Free some space, or write elsewhere',
  EDQUOT: 'the disk quota is used up. Free some space, or write elsewhere',
  EFBIG: 'the file is larger than the system allows. Choose a smaller size, or write elsewhere',
  EACCES: 'permission is denied. Choose another place, or change its permissions',
  EPERM: 'the system does not permit it. Choose another place',
  EROFS: 'the file system is read-only. Choose another place',
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of the path is a file, not a folder. Check the path',
  EEXIST: 'part of the path is a file, not a folder. Check the path',
  EISDIR: 'it is a folder. Give the name of a file',
  ENAMETOOLONG: 'the name is too long. Shorten it',
};

/** A system error in plain words, with the mend. */
export function fileProblem(verb: 'read' | 'write', path: string, error: unknown): string {
  return `Cannot ${verb} ${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`;
}

const unfinished = new Set<OutputFile>();
let opened = 0;

/** For a process that is about to end. */
export function discardUnfinished(): void {
  for (const file of unfinished) file.discard();
}

/** A file that appears whole or not at all: it is written under a temporary name, and renamed. */
export class OutputFile {
  readonly #target: string;
  /** Null for a device or a pipe, which must be written to and not replaced. */
  readonly #temporary: string | null;
  #descriptor: number | null;

  /** Refuses a place that cannot be written, so open it before the work. */
  constructor(readonly path: string) {
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing) accessSync(path, constants.W_OK);
      this.#target = existing ? realpathSync(path) : path;
      const name = `.basins-${process.pid}-${opened++}-${Math.random().toString(36).slice(2, 8)}.tmp`;
      this.#temporary = existing && !existing.isFile() ? null : join(dirname(this.#target), name);
      this.#descriptor = this.#temporary ? openSync(this.#temporary, 'wx+') : openSync(path, 'w');
      unfinished.add(this);
      if (existing && this.#temporary) fchmodSync(this.#descriptor, existing.mode);
    } catch (error) {
      throw new InputError(fileProblem('write', path, error));
    }
  }

  /** At the end, or at `position`. */
  write(data: Uint8Array | string, position?: number): void {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    this.#attempt((descriptor) => {
      for (let done = 0; done < bytes.length; ) {
        done += writeSync(
          descriptor,
          bytes,
          done,
          bytes.length - done,
          position === undefined ? null : position + done,
        );
      }
    });
  }

  readBack(into: Uint8Array, position: number): void {
    this.#attempt((descriptor) => readSync(descriptor, into, 0, into.length, position));
  }

  /** A full disk may show only now. */
  flush(): void {
    if (this.#temporary) this.#attempt(fsyncSync);
  }

  commit(): void {
    this.#attempt(() => {
      this.#close();
      if (this.#temporary) renameSync(this.#temporary, this.#target);
    });
    unfinished.delete(this);
  }

  discard(): void {
    if (!unfinished.delete(this)) return;
    this.#close();
    if (this.#temporary) rmSync(this.#temporary, { force: true });
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = null;
    if (descriptor !== null) closeSync(descriptor);
  }

  #attempt(action: (descriptor: number) => unknown): void {
    try {
      action(this.#descriptor ?? -1);
    } catch (error) {
      throw new Error(fileProblem('write', this.path, error));
    }
  }
}

/** Runs work that opens files. They all appear when it succeeds, and none does when it fails. */
export async function withOutputs<T>(work: (open: (path: string) => OutputFile) => T | Promise<T>): Promise<T> {
  const files: OutputFile[] = [];
  try {
    const result = await work((path) => files[files.push(new OutputFile(path)) - 1]);
    for (const file of files) file.flush();
    // A Ctrl-C that came during the last long step is heard here, before any older file is replaced.
    await setImmediate().then(() => setImmediate());
    for (const file of files) file.commit();
    return result;
  } finally {
    for (const file of files) file.discard();
  }
}

export const writeWhole = (path: string, data: Uint8Array | string): Promise<void> =>
  withOutputs((open) => open(path).write(data));
