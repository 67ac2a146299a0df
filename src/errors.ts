import { InputError } from './input-error.ts';

export { InputError };

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Runs `read`, and says in any refusal where the input came from. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}

const LONGEST_QUOTE = 60;

/** A value as a message shows it: short, and with nothing that a terminal would obey. */
export function quoted(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'this list' : 'this mapping';
  const text = String(value).replace(/\p{Cc}/gu, ' ');
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}'`;
}

/** Edits between two words, a swap of neighbours counting as one. */
function editDistance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        replaced,
        swapped ? rows[i - 2][j - 2] + 1 : replaced,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The known word that is most like `word`, and how many edits apart they are. */
export function nearest(word: string, known: readonly string[]): { word: string; edits: number } {
  const typed = word.slice(0, LONGEST_QUOTE).toLowerCase();
  return known
    .map((each) => ({ word: each, edits: editDistance(typed, each.toLowerCase()) }))
    .reduce((best, each) => (each.edits < best.edits ? each : best));
}
