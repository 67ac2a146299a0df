import bidiFactory from 'bidi-js';
import { type Block, beside, fitted } from './block.ts';
import { type Face, INK, type TextRun } from './drawing.ts';
import type { Fonts } from './fonts.ts';
import type { Lettering } from './lettering.ts';

// Text in any script: broken into lines in the order of reading, then put in the order of display (Unicode's UAX 9),
// then shaped in runs of one font, script and direction.

/** What a reader takes for one character. */
interface Grapheme {
  readonly text: string;
  readonly face: Face;
  readonly script?: string;
  /** Its depth of embedding, which is odd where the text runs from right to left. */
  readonly level: number;
  readonly startsWord: boolean;
}

/** Scripts whose lines may break between words with no space. */
const UNSPACED = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}\p{sc=Tibt}，！？]/u;
const OPENING = /[\p{Ps}\p{Pi}]/u;
/** bidi-js reads UTF-16 units, so it takes these right-to-left letters for left-to-right ones. */
const ASTRAL_RIGHT_TO_LEFT = /[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/gu;

/** A fixed locale, so that the lines do not depend on the machine's. */
const segmentsOf = (text: string, granularity: 'grapheme' | 'word'): Intl.SegmentData[] => [
  ...new Intl.Segmenter('en', { granularity }).segment(text),
];

function graphemesOf(fonts: Fonts, text: string): Grapheme[] {
  const bidi = bidiFactory();
  const { levels } = bidi.getEmbeddingLevels(text.replace(ASTRAL_RIGHT_TO_LEFT, 'אא'));
  const words = new Set(segmentsOf(text, 'word').flatMap(({ index, isWordLike }) => (isWordLike ? [index] : [])));
  return segmentsOf(text, 'grapheme').map(({ segment, index }, j, all) => {
    const level = levels[index];
    const shown = (level % 2 === 1 && bidi.getMirroredCharacter(segment)) || segment;
    const lacking = fonts.lacking(shown, 'title');
    if (lacking && fonts.lacking(shown, 'roman')) fonts.refuse(lacking);
    const before = all[j - 1]?.segment ?? ' ';
    const unspaced = UNSPACED.test(before + segment) && !OPENING.test(before);
    return {
      text: shown,
      face: lacking ? 'roman' : 'title',
      script: fonts.scriptOf(shown),
      level,
      startsWord: before === ' ' || (unspaced && words.has(index)),
    };
  });
}

type LevelledRun = TextRun & Pick<Grapheme, 'level' | 'script'>;

function runsOf(graphemes: readonly Grapheme[]): LevelledRun[] {
  const runs: LevelledRun[] = [];
  for (const { text, face, level, script } of graphemes) {
    const last = runs.at(-1);
    const joins = last?.face === face && last.level === level && (!script || !last.script || script === last.script);
    if (joins) runs[runs.length - 1] = { ...last, text: last.text + text, script: last.script ?? script };
    else runs.push({ text, face, level, script, rightToLeft: level % 2 === 1 });
  }
  return runs;
}

/** From left to right: each level reverses all that is embedded in it. */
function inDisplayOrder(runs: readonly LevelledRun[], level = 0): LevelledRun[] {
  const stretches: LevelledRun[][] = [];
  for (const [j, run] of runs.entries()) {
    if (run.level > level && runs[j - 1]?.level > level) stretches[stretches.length - 1].push(run);
    else stretches.push([run]);
  }
  const ordered = stretches.map((each) => (each[0].level > level ? inDisplayOrder(each, level + 1) : each));
  return (level % 2 === 1 ? ordered.reverse() : ordered).flat();
}

function lineBlock({ fonts, size, text: plain }: Lettering, graphemes: readonly Grapheme[]): Block {
  const trimmed = graphemes.at(-1)?.text === ' ' ? graphemes.slice(0, -1) : graphemes;
  const blocks = inDisplayOrder(runsOf(trimmed)).map(({ text, face, rightToLeft }): Block => {
    const run = { text, face, rightToLeft };
    const { width, above, below } = fonts.extent(run);
    const shapes = [{ kind: 'text', ...run, size, color: INK } as const];
    return { width: width * size, above: above * size, below: below * size, shapes };
  });
  // The empty text gives the line its least height.
  return beside(plain(''), ...blocks);
}

/** Lines no wider than `width`, in the title font, and in STIX where that has no glyph. */
export function paragraph(type: Lettering, text: string, width: number): Block[] {
  const words: Grapheme[][] = [];
  for (const grapheme of graphemesOf(type.fonts, text)) {
    if (grapheme.startsWord) words.push([grapheme]);
    else words[words.length - 1].push(grapheme);
  }
  const lines: Grapheme[][] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last && lineBlock(type, [...last, ...word]).width <= width) last.push(...word);
    else lines.push(word);
  }
  return lines.map((line) => fitted(lineBlock(type, line), width));
}
