/** Takes a file's bytes from first to last. */
export interface SequentialFile {
  write(data: Uint8Array | string): void;
}

/** A file whose parts come in any order. */
export interface SeekableFile {
  write(data: Uint8Array, position: number): void;
  readBack(into: Uint8Array, position: number): void;
}
