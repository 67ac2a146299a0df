import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { InputError, within } from '../../errors.ts';
import type { FontFile, FontFiles } from '../../figure/drawing.ts';
import { LIMITS } from '../../limits.ts';
import { fontName, splitFontPath } from '../../scene/figure-options.ts';
import { readStart } from '../input.ts';

/** A file of an installed package. */
export const readAsset = (specifier: string): Buffer<ArrayBuffer> =>
  readFileSync(createRequire(import.meta.url).resolve(specifier));

const stix = (style: string): FontFile => ({
  name: 'STIX Two Text',
  bytes: readAsset(`@expo-google-fonts/stix-two-text/${style}/STIXTwoText_${style}.ttf`),
});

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
  readonly #titles = new Map<string, FontFile>();
  #stix?: FontFiles;

  title(path: string): FontFile {
    const font = this.#titles.get(path) ?? within('font', () => readFont(path));
    this.#titles.set(path, font);
    return font;
  }

  /** All that a figure needs. */
  filesWith(titlePath?: string): FontFiles {
    this.#stix ??= { roman: stix('400Regular'), italic: stix('400Regular_Italic') };
    return { ...this.#stix, title: titlePath === undefined ? undefined : this.title(titlePath) };
  }
}
