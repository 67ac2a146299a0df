/** Takes a file's bytes from first to last. */
export interface SequentialFile {
  write(data: Uint8Array | string): void;
}

/** A file whose parts come in any order. */
export interface SeekableFile {
  write(data: Uint8Array, position: number): void;
  readBack(into: Uint8Array, position: number): void;
}

/** Takes the next piece of a picture's file, to keep. If it returns a promise, the job waits for that. */
export type WritePiece = (piece: Uint8Array<ArrayBuffer>) => unknown;

export function concatenate(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return whole;
}
