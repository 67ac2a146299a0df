import type { Option } from 'commander';

/** A long option, even a misspelt one, which is better refused than printed as a title. */
const LONG_OPTION = /^--(?:[a-z][a-z-]*(?:=|$)|$)/;
/** Short options alone, or joined to a value that suits them: -k3, -oa.png. */
const SHORT_OPTION = /^-(?:[hVq]|q?(?:[fko]|k\d[\d,:.-]*|o\S+\.(?:png|svg|pdf|PNG|SVG|PDF)))$/;
/** -fz^3-1, but neither -f(z) nor -f'. */
const JOINED_FORMULA = /^-q?f[^\s('′]/;

/**
 * Commander takes whatever follows an option that needs a value, but never gives an optional value that begins with a
 * dash. This writes `--title -z^3+1` as `--title=-z^3+1`, unless the second word is itself an option.
 */
export function withDashedValuesJoined(words: readonly string[], options: readonly Option[]): string[] {
  const hasFormula = words.some((word) => /^(?:-f$|--formula(?:=|$))/.test(word));
  const isOption = (word: string): boolean =>
    LONG_OPTION.test(word) || SHORT_OPTION.test(word) || (!hasFormula && JOINED_FORMULA.test(word));
  const joined: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const [word, next] = [words[at], words.at(at + 1)];
    if (word === '--') return [...joined, ...words.slice(at)];
    const option = options.find(({ short, long }) => word === short || word === long);
    if (option?.required && next !== undefined) joined.push(word, words[++at]);
    else if (option?.optional && next?.startsWith('-') && !isOption(next)) joined.push(`${option.long}=${words[++at]}`);
    else joined.push(word);
  }
  return joined;
}
