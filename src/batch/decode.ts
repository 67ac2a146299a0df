/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. The five that it leaves unused stay as they are. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Node 20's decoder of that name is really Latin-1. */
const fromWindows1252 = (bytes: Uint8Array): string =>
  new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_EXTRAS[control.charCodeAt(0) - 0x80]);

/** UTF-8 into which some bytes of Windows-1252 were pasted. Null unless most of what is not ASCII is UTF-8. */
function fromMixed(bytes: Uint8Array): string | null {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let [text, lead] = ['', 0];
  for (let at = 0; at < bytes.length; ) {
    const length = 1 + [0xc0, 0xe0, 0xf0].filter((first) => bytes[at] >= first).length;
    if (bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    else {
      const letter = decoder.decode(bytes.subarray(at, at + length));
      const valid = !letter.includes('\ufffd');
      text += valid ? letter : fromWindows1252(bytes.subarray(at, at + 1));
      at += valid ? length : 1;
      lead += valid ? 1 : -1;
    }
  }
  return lead > 0 ? text : null;
}

/** Text as any editor saves it: UTF-8, UTF-16 with or without its mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): { text: string; warning?: string } {
  const opening = bytes.subarray(0, 64);
  const zeros = (parity: number): number => opening.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const marked = (first: number, second: number): boolean => bytes[0] === first && bytes[1] === second;
  const wide = marked(0xff, 0xfe) || marked(0xfe, 0xff) || zeros(0) + zeros(1) > 0;
  const little = marked(0xff, 0xfe) || (!marked(0xfe, 0xff) && zeros(1) > zeros(0));
  // A file pasted from a web page may bring no-break spaces, and the fence of its code block.
  const tidied = (text: string): string =>
    text
      .replace(/^\ufeff+/, '')
      .replace(/\r\n?/g, '\n')
      .replaceAll('\u00a0', ' ')
      .replace(/^```\w*$/gm, '');
  try {
    return {
      text: tidied(
        new TextDecoder(wide ? (little ? 'utf-16le' : 'utf-16be') : 'utf-8', { fatal: !wide }).decode(bytes),
      ),
    };
  } catch {
    const mixed = fromMixed(bytes);
    if (mixed)
      return {
        text: tidied(mixed),
        warning: 'Some bytes are not UTF-8, and are read as Windows-1252. Save the file as UTF-8.',
      };
    const warning =
      'The file is not Unicode, and is read as Windows-1252. If accents come out wrong, save it as UTF-8.';
    return { text: tidied(fromWindows1252(bytes)), warning };
  }
}

/** JSON has no comments, but its editors allow them. Blanks keep the lines where they were. */
export function withoutJsonComments(text: string): string {
  if (!/^\s*(?:[[{]|\/[/*])/.test(text)) return text;
  return text.replace(/"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, (piece) =>
    piece.startsWith('"') ? piece : piece.replace(/[^\n]/g, ' '),
  );
}

/** YAML would take `[-2,2]x[-2,2]` and `{k}.png` for a broken list and mapping, so they get their quotes here. */
export function withBracketsQuoted(text: string): string {
  const bare =
    /^([ -]{0,80}[\w-]{1,40}: +)(\[[^\]\n]{0,200}\] ?[x×^²][^#\n]{0,200}|\{[\w.-]+\}[^#\n'",]{0,200}\.[a-z]{2,3})(?= +#| *$)/gm;
  return text.replace(bare, (_, key: string, value: string) => key + JSON.stringify(value.trim()));
}
