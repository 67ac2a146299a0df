import { escapeMarkup } from '../report/markup.ts';
import type { Shape } from './drawing.ts';
import type { Fonts } from './fonts.ts';
import { element, short } from './svg-element.ts';

type Text = Shape & { kind: 'text' };

/** Text as one path, because librsvg and most editors ignore an embedded font. */
export function outlinedText(fonts: Fonts, text: Text, x: number, y: number): string {
  const { glyphs, positions } = fonts.layout(text);
  let pen = 0;
  const outlines = glyphs.map(({ path }, j) => {
    const { xAdvance, xOffset, yOffset } = positions[j];
    pen += xAdvance;
    return path.translate(pen - xAdvance + xOffset, yOffset).toSVG();
  });
  const scale = +(text.size / fonts.font(text.face).unitsPerEm).toPrecision(7);
  const transform = `matrix(${scale} 0 0 ${-scale} ${short(x)} ${short(y)})`;
  const d = outlines.join('');
  return d && element('path', { d, transform, fill: text.color });
}

/** For a renderer that is given STIX. */
export function liveText({ text, face, size, color }: Text, x: number, y: number): string {
  const style = { 'font-size': size, 'font-style': face === 'italic' && 'italic', fill: color };
  return element('text', { x, y, ...style, 'xml:space': 'preserve' }, escapeMarkup(text));
}

/** The same text unseen, over its outlines, to be searched, copied and read aloud. */
export function unseenText(fonts: Fonts, text: Text, x: number, y: number): string {
  const fit = { textLength: fonts.width(text) * text.size, lengthAdjust: 'spacingAndGlyphs' };
  const style = { 'font-size': text.size, 'fill-opacity': 0, 'xml:space': 'preserve' };
  return element('text', { x, y, ...fit, ...style }, escapeMarkup(text.text));
}
