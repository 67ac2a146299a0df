import { InputError, within } from '../errors.ts';
import type { FontFile } from '../figure/drawing.ts';
import { LIMITS } from '../limits.ts';
import { fontName, splitFontPath } from '../scene/figure-options.ts';
import { readStart } from './input.ts';

function readFont(path: string): FontFile {
  const { file, member } = splitFontPath(path);
  const bytes = readStart(file, LIMITS.fontBytes + 1);
  if (bytes.length > LIMITS.fontBytes)
    throw new InputError(
      `${file} is longer than ${LIMITS.fontBytes} bytes. Give a .ttf, .otf or .ttc file that is shorter.`,
    );
  // A copy, because a worker would be sent all of the buffer that was read into.
  return { name: fontName(path), member, bytes: new Uint8Array(bytes) };
}

/** Reads each font once, however many jobs use it. */
export class FontReader {
  readonly #fonts = new Map<string, FontFile>();

  read(path: string): FontFile {
    const font = this.#fonts.get(path) ?? within('font', () => readFont(path));
    this.#fonts.set(path, font);
    return font;
  }
}
