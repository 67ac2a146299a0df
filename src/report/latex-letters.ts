import { GREEK } from '../formula/syntax/scan.ts';

// Letters beyond ASCII, as pdflatex can set them with no package.

const GREEK_NAMES = new Map([...GREEK].map(([name, letter]) => [letter, name]));
/** TeX has no commands for the Greek letters that look like Latin ones. */
const [GREEK_TWINS, LATIN_TWINS] = ['ΑΒΕΖΗΙΚΜΝΟΡΤΧ', 'ABEZHIKMNOPTX'];

/** For math mode. */
export function greekCommand(letter: string): string | undefined {
  const name = GREEK_NAMES.get(letter.toLowerCase());
  if (name === undefined) return undefined;
  if (GREEK_NAMES.has(letter)) return name === 'omicron' ? 'o' : `{\\${name}}`;
  const twin = LATIN_TWINS[GREEK_TWINS.indexOf(letter)];
  return twin ? `\\mathrm{${twin}}` : `{\\${name[0].toUpperCase()}${name.slice(1)}}`;
}

/** The AMS's Cyrillic fonts are in every TeX, though the packages that name them are not. */
const CYRILLIC_FAMILY = 'basinscyr';
/** Where those fonts keep the letters from А to Я. */
const CYRILLIC_CAPITALS = [
  65, 66, 86, 71, 68, 69, 17, 90, 73, 18, 75, 76, 77, 78, 79, 80, 82, 83, 84, 85, 70, 72, 67, 81, 88, 87, 95, 89, 94, 3,
  16, 23,
];

function cyrillicCommand(letter: string, shape: 'n' | 'it'): string | undefined {
  if (!/^[А-я]$/.test(letter)) return undefined;
  const capital = CYRILLIC_CAPITALS[letter.toUpperCase().charCodeAt(0) - 'А'.charCodeAt(0)];
  const slot = letter === letter.toUpperCase() ? capital : capital + (capital < 32 ? 8 : 32);
  return `{\\usefont{U}{${CYRILLIC_FAMILY}}{m}{${shape}}\\symbol{${slot}}}`;
}

/** Lines that must come before this LaTeX. A list of tables repeats a caption, so it needs them too. */
export function fontDeclarations(source: string): string[] {
  if (!source.includes(CYRILLIC_FAMILY)) return [];
  return [
    `\\DeclareFontFamily{U}{${CYRILLIC_FAMILY}}{}`,
    `\\DeclareFontShape{U}{${CYRILLIC_FAMILY}}{m}{n}{<->wncyr10}{}`,
    `\\DeclareFontShape{U}{${CYRILLIC_FAMILY}}{m}{it}{<->wncyi10}{}`,
  ].map((line) => `${line}\\addtocontents{lot}{\\protect${line}}`);
}

/** The letters and accents of LaTeX's default encoding, OT1. It has no ogonek, eth or thorn. */
const OT1_LETTER = /^[ÆæØøßŒœŁłı]$/;
const OT1_ACCENTED = /^[a-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327]$/i;
const LAST_LATIN = 'ž';

/** For text mode. What pdflatex has no glyph for is printed as its code, such as [U+00DE]. */
export function letterCommand(letter: string, shape: 'n' | 'it'): string {
  if (OT1_LETTER.test(letter) || (letter <= LAST_LATIN && OT1_ACCENTED.test(letter.normalize('NFD')))) return letter;
  const greek = greekCommand(letter);
  const code = (letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return greek ? `$${greek}$` : (cyrillicCommand(letter, shape) ?? `{\\upshape[U+${code}]}`);
}
