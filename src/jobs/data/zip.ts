import type { SeekableFile } from '../files.ts';

/** The checksum of some bytes, going on from that of the bytes before them. */
export type Crc32 = (bytes: Uint8Array, before: number) => number;

const LOCAL_HEADER_BYTES = 30;
/** 1 January 1980, so that the same data makes the same file. */
const FIXED_DATE = 0x21;
const PIECE_BYTES = 1 << 22;

const short = (value: number): number[] => [value & 255, (value >>> 8) & 255];
const long = (value: number): number[] => [...short(value), ...short(value >>> 16)];

/** An uncompressed zip whose entries are reserved first and filled in any order. Zip libraries write one at a time. */
export class ZipLayout {
  readonly #entries: { name: Uint8Array; header: number; start: number; length: number }[] = [];
  #end = 0;

  constructor(
    private readonly file: SeekableFile,
    private readonly crc32: Crc32,
  ) {}

  /** Returns where the entry's bytes go. */
  reserve(name: string, length: number): number {
    const start = this.#end + LOCAL_HEADER_BYTES + name.length;
    this.#entries.push({ name: new TextEncoder().encode(name), header: this.#end, start, length });
    this.#end = start + length;
    return start;
  }

  /** Reads a stretch of the file back, in pieces. */
  revisit(start: number, length: number, visit: (piece: Uint8Array<ArrayBuffer>, position: number) => void): void {
    const buffer = new Uint8Array(Math.min(PIECE_BYTES, length));
    for (let done = 0; done < length; done += PIECE_BYTES) {
      const piece = buffer.subarray(0, Math.min(PIECE_BYTES, length - done));
      this.file.readBack(piece, start + done);
      visit(piece, start + done);
    }
  }

  finish(): void {
    const directory = this.#entries.flatMap(({ name, header, start, length }) => {
      let checksum = 0;
      this.revisit(start, length, (piece) => {
        checksum = this.crc32(piece, checksum);
      });
      const facts = [
        ...[20, 0, 0, 0, FIXED_DATE].flatMap(short),
        ...[checksum, length, length].flatMap(long),
        ...[name.length, 0].flatMap(short),
      ];
      this.file.write(Uint8Array.from([...long(0x04034b50), ...facts, ...name]), header);
      return [...long(0x02014b50), ...short(20), ...facts, ...[0, 0, 0, 0, 0].flatMap(short), ...long(header), ...name];
    });
    const count = this.#entries.length;
    const ending = [
      ...long(0x06054b50),
      ...[0, 0, count, count].flatMap(short),
      ...[directory.length, this.#end].flatMap(long),
      ...short(0),
    ];
    this.file.write(Uint8Array.from([...directory, ...ending]), this.#end);
  }
}
