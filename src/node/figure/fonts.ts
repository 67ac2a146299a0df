import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import opentype from 'opentype.js';
import { InputError } from '../../errors.ts';
import type { Face, Measure } from '../../figure/drawing.ts';

const FILES: Readonly<Record<Face, string>> = {
  roman: '400Regular/STIXTwoText_400Regular.ttf',
  italic: '400Regular_Italic/STIXTwoText_400Regular_Italic.ttf',
};

export const FACES = Object.keys(FILES) as Face[];

/** A file of an installed package. */
export const readAsset = (specifier: string): Buffer<ArrayBuffer> =>
  readFileSync(createRequire(import.meta.url).resolve(specifier));

const loaded = new Map<Face, { bytes: Buffer<ArrayBuffer>; font: opentype.Font }>();

export function fontOf(face: Face): { bytes: Buffer<ArrayBuffer>; font: opentype.Font } {
  let entry = loaded.get(face);
  if (!entry) {
    const bytes = readAsset(`@expo-google-fonts/stix-two-text/${FILES[face]}`);
    entry = { bytes, font: opentype.parse(new Uint8Array(bytes).buffer, { lowMemory: true }) };
    loaded.set(face, entry);
  }
  return entry;
}

/** Refuses a character that the font lacks: every renderer would drop it in silence. */
export const measure: Measure = (text, face) => {
  const { font } = fontOf(face);
  let units = 0;
  for (const character of text) {
    const index = font.charToGlyphIndex(character);
    if (!index)
      throw new InputError(
        `The figure's font has no '${character}'. Use Latin, Greek or Cyrillic letters in titles and names.`,
      );
    units += font.glyphs.get(index).advanceWidth ?? 0;
  }
  return units / font.unitsPerEm;
};

/** Clears the dates in a font's `head` table, and the checksums that cover them, so that one figure is always one file. */
function undated(font: Buffer): Buffer {
  const entry = font.indexOf('head');
  const table = font.readUInt32BE(entry + 8);
  return font
    .fill(0, entry + 4, entry + 8)
    .fill(0, table + 8, table + 12)
    .fill(0, table + 20, table + 36);
}

/** An OpenType font with only these characters. */
export function subsetOf(face: Face, text: string): Buffer {
  const { font } = fontOf(face);
  const glyphs = [...new Set(text)].sort().map((character) => {
    const { path, advanceWidth } = font.charToGlyph(character);
    const unicode = character.codePointAt(0) ?? 0;
    return new opentype.Glyph({
      name: `uni${unicode.toString(16).toUpperCase().padStart(4, '0')}`,
      unicode,
      advanceWidth,
      path,
    });
  });
  const missing = new opentype.Glyph({ name: '.notdef', advanceWidth: font.unitsPerEm / 2, path: new opentype.Path() });
  const { unitsPerEm, ascender, descender } = font;
  const names = {
    familyName: 'Basins Figure',
    styleName: face,
    copyright: 'The STIX Fonts Project Authors, SIL Open Font License 1.1',
  };
  return undated(
    Buffer.from(
      new opentype.Font({ ...names, unitsPerEm, ascender, descender, glyphs: [missing, ...glyphs] }).toArrayBuffer(),
    ),
  );
}
