import { create, type Font } from 'fontkit';
import { InputError, quoted } from '../errors.ts';
import { canonical } from '../scene/values.ts';
import type { FontFile } from './drawing.ts';

/** What fontkit knows of a file's layout, and leaves out of its types. */
interface Directory {
  readonly directory: { readonly tables: Record<string, { readonly offset: number; readonly length: number }> };
}

/** Colour bitmaps have no outlines, and the variable kind of CFF cannot be put in a PDF. */
const OUTLINE_TABLES = ['glyf', 'CFF '];
const NEEDED_TABLES = ['cmap', 'head', 'hhea', 'hmtx', 'maxp', 'name', 'post'];

/** Runs `read`, and blames the file for whatever goes wrong in it. */
export function fromFontFile<T>({ name }: FontFile, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${quoted(name)} is not a font, or is damaged. Give --font a .ttf, .otf or .ttc file.`);
  }
}

function memberOf(fonts: readonly Font[], { name, member }: FontFile): Font {
  if (member === undefined) return fonts[0];
  const isNamed = ({ postscriptName, fullName }: Font): boolean =>
    [postscriptName, fullName].some((each) => each && canonical(each) === canonical(member));
  const font = fonts.find(isNamed);
  if (font) return font;
  const names = fonts.map(({ postscriptName }) => quoted(postscriptName)).join(', ');
  throw new InputError(`${quoted(name)} names no font of that collection. After the #, write one of ${names}.`);
}

/** Refuses a file that not every format of figure could use. */
export function parseFont(file: FontFile): Font {
  return fromFontFile(file, () => {
    const parsed = create(file.bytes);
    if (!parsed) throw new Error('No font');
    const font = memberOf('fonts' in parsed ? parsed.fonts : [parsed], file);
    const { tables } = (font as Font & Directory).directory;
    if (font.type !== 'TTF' || !OUTLINE_TABLES.some((tag) => tag in tables)) {
      throw new InputError(
        `${quoted(file.name)} is a web, bitmap or CFF2 font. Give --font a .ttf, .otf or .ttc file with plain outlines.`,
      );
    }
    const isCut = Object.values(tables).some(({ offset, length }) => offset + length > file.bytes.length);
    if (isCut || !NEEDED_TABLES.every((tag) => tag in tables)) throw new Error('Tables are missing');
    return font;
  });
}
