// Text in a PNG, in any of the three chunks that another program may have moved it to.
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { type Bytes, crc32, SIGNATURE } from './png-format.ts';

interface StoredText {
  readonly bytes: Uint8Array;
  readonly compressed: boolean;
}

const damaged = (): InputError => new InputError('The scene in this PNG is damaged. Use the original file.');
const latin1 = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

/** `body` is what follows the keyword and its zero. */
function storedIn(type: string, body: Uint8Array): StoredText {
  if (type === 'tEXt') return { bytes: body, compressed: false };
  if (type === 'zTXt') return { bytes: body.subarray(1), compressed: true };
  // A flag and a method, then a language and a translated keyword that each end in a zero.
  const languageEnd = body.indexOf(0, 2);
  const keywordEnd = body.indexOf(0, languageEnd + 1);
  if (languageEnd < 0 || keywordEnd < 0) throw damaged();
  return { bytes: body.subarray(keywordEnd + 1), compressed: body[0] !== 0 };
}

/** A file that was cut short still gives up what it has. */
function findStored(file: Uint8Array, keyword: string): StoredText | null {
  if (!SIGNATURE.every((byte, at) => file[at] === byte))
    throw new InputError('This is not a PNG file. Choose a PNG that basins made.');
  const view = new DataView(file.buffer, file.byteOffset, file.byteLength);
  const spelled = (from: number, length: number): string => String.fromCharCode(...file.subarray(from, from + length));
  for (let at = SIGNATURE.length; at + 12 <= file.length; at += 12 + view.getUint32(at)) {
    const type = spelled(at + 4, 4);
    if (!['iTXt', 'tEXt', 'zTXt'].includes(type) || spelled(at + 8, keyword.length + 1) !== `${keyword}\0`) continue;
    const end = at + 8 + view.getUint32(at);
    if (end + 4 > file.length || view.getInt32(end) !== crc32(file.subarray(at + 4, end))) throw damaged();
    return storedIn(type, file.subarray(at + 9 + keyword.length, end));
  }
  return null;
}

/** tEXt and zTXt should hold Latin-1, but many programs put UTF-8 there. */
function decoded(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return latin1(bytes);
  }
}

/** The text stored under a keyword, or null. `inflate` must throw sooner than return more than `most` bytes. */
export function findText(
  file: Uint8Array,
  keyword: string,
  inflate: (bytes: Uint8Array, most: number) => Uint8Array,
): string | null {
  const stored = findStored(file, keyword);
  try {
    return stored && decoded(stored.compressed ? inflate(stored.bytes, LIMITS.text) : stored.bytes);
  } catch {
    throw damaged();
  }
}

/** The stream is fed a little at a time, since a browser inflates all that it is given at once. */
const FED_BYTES = 1024;

async function inflateAsStream(bytes: Uint8Array, most: number): Promise<Uint8Array> {
  let [fed, length] = [0, 0];
  const source = new ReadableStream<Bytes>({
    pull(controller) {
      if (fed >= bytes.length) controller.close();
      else controller.enqueue(bytes.slice(fed, fed + FED_BYTES));
      fed += FED_BYTES;
    },
  });
  const inflated = new Uint8Array(most);
  // `set` throws once the text outgrows its room, which cancels the stream.
  const sink = new WritableStream<Bytes>({
    write(piece) {
      inflated.set(piece, length);
      length += piece.length;
    },
  });
  await source.pipeThrough(new DecompressionStream('deflate')).pipeTo(sink);
  return inflated.subarray(0, length);
}

/** As `findText`, for a browser, which can inflate only asynchronously. */
export async function findTextAsync(file: Uint8Array, keyword: string): Promise<string | null> {
  const stored = findStored(file, keyword);
  try {
    return stored && decoded(stored.compressed ? await inflateAsStream(stored.bytes, LIMITS.text) : stored.bytes);
  } catch {
    throw damaged();
  }
}
