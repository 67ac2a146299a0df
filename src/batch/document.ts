import { isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument, type Scalar } from 'yaml';
import { InputError, quoted } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { decodeText, withBracketsQuoted, withoutJsonComments } from './decode.ts';

/** A job file as plain data. Every scalar but null is text, so a number reads the same with or without quotes, and exactly. */
export interface JobDocument {
  readonly value: unknown;
  readonly warning?: string;
  /** Of a mapping, or of one of its keys. */
  lineOf(mapping: object, key?: string): number;
}

/** Values in a file once its aliases are expanded. */
const MOST_VALUES = 100 * LIMITS.jobs;
const DEEPEST = 32;

/** In quotes, or tagged as a string, null is a word like any other. */
function scalarOf({ value, type, tag }: Scalar): string | null {
  const text = String(value ?? '');
  return type === 'PLAIN' && !tag?.endsWith(':str') && /^(?:~|null|Null|NULL)$/.test(text) ? null : text;
}

export function readDocument(bytes: Uint8Array): JobDocument {
  if (bytes.length > LIMITS.text)
    throw new InputError(`The file is larger than ${LIMITS.text} bytes. Use sweeps, or split it.`);
  const { text: decoded, warning } = decodeText(bytes);
  const text = withBracketsQuoted(withoutJsonComments(decoded));
  if (/(?:[[{]\s*|[-?] +){200}/.test(text))
    throw new InputError(`Lists and mappings nest more than ${DEEPEST} deep. Flatten them.`);
  const lineCounter = new LineCounter();
  // The parser's own search for repeated keys takes quadratic time.
  const document = parseDocument(text, { schema: 'failsafe', lineCounter, prettyErrors: false, uniqueKeys: false });
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const refuse = (offset: number | undefined, reason: string): never => {
    throw new InputError(`line ${lineAt(offset)}: ${reason}`);
  };
  for (const { pos, message, code } of document.errors) {
    const mend =
      code === 'TAB_AS_INDENT'
        ? 'Indent with spaces.'
        : 'Check the indentation, and put quotes round a value that begins with [, {, @ or *, or holds a colon.';
    refuse(
      pos[0],
      `${message
        .split('\n')[0]
        .slice(0, 200)
        .replace(/\p{Cc}/gu, ' ')}. ${mend}`,
    );
  }

  const lines = new WeakMap<object, Map<string | undefined, number>>();
  const anchors = new Map<string, { value: unknown; count: number }>();
  let count = 0;

  function convert(node: Node | null, depth: number): unknown {
    if (!node) return '';
    const [offset, before] = [node.range?.[0], count++];
    if (depth > DEEPEST) refuse(offset, `Lists and mappings nest more than ${DEEPEST} deep. Flatten them.`);
    if (isAlias(node)) {
      const anchor =
        anchors.get(node.source) ??
        refuse(offset, `The alias ${quoted(node.source)} has no anchor before it. Define it first.`);
      count += anchor.count;
      return count > MOST_VALUES
        ? refuse(offset, `The aliases multiply out to more than ${MOST_VALUES} values. Use fewer.`)
        : anchor.value;
    }
    const value = isSeq(node)
      ? node.items.map((item) => convert(item as Node, depth + 1))
      : isMap(node)
        ? mapping(node.items, offset, depth)
        : scalarOf(node);
    if (node.anchor) anchors.set(node.anchor, { value, count: count - before });
    return value;
  }

  function mapping(
    pairs: readonly { key: unknown; value: unknown }[],
    offset: number | undefined,
    depth: number,
  ): object {
    const [own, merged] = [new Map<string, unknown>(), new Map<string, unknown>()];
    const places = new Map<string | undefined, number>([[undefined, lineAt(offset)]]);
    for (const pair of pairs) {
      if (!isScalar(pair.key))
        return refuse(offset, 'A key must be a word. Put quotes round a value that begins with {.');
      const [key, at, value] = [String(pair.key.value), pair.key.range?.[0], convert(pair.value as Node, depth + 1)];
      if (own.has(key)) refuse(at, `${quoted(key)} appears twice. Remove one.`);
      places.set(key, lineAt(at));
      if (key !== '<<') own.set(key, value);
      else
        for (const source of [value].flat().toReversed())
          for (const entry of Object.entries(source ?? {})) merged.set(...entry);
    }
    const result = Object.fromEntries([...merged, ...own]);
    lines.set(result, places);
    return result;
  }

  const lineOf = (of: object, key?: string): number => lines.get(of)?.get(key) ?? lines.get(of)?.get(undefined) ?? 1;
  return { value: convert(document.contents, 0), lineOf, warning };
}
