import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { METHODS, methodLabel, takesK } from '../methods/methods.ts';
import { type OptionTable, type OptionValues, SCENE_OPTIONS } from './options.ts';
import { resolveScene } from './resolve.ts';
import type { Scene } from './scene.ts';
import { between, type Reader, readFlag, readKs, readList, refuse } from './values.ts';

function listOf<T>(read: Reader<T>): Reader<T[]> {
  return (value) => {
    const items = readList(value).flatMap(readList);
    return items.length <= LIMITS.variants
      ? [...new Set(items.map(read))]
      : refuse(value, `at most ${LIMITS.variants} values`);
  };
}

export const COMPARE_OPTIONS = {
  k: {
    value: 'LIST',
    help: 'such as 1-4,8 (default: 1-4, or 2 if something else is compared)',
    read: (value) => [...new Set(readKs(value))],
  },
  with: {
    value: 'METHODS',
    help: 'other methods, such as newton,muller',
    read: listOf(SCENE_OPTIONS.method.read),
    repeats: true,
  },
  start: {
    value: 'RULES',
    help: 'start rules, such as brin,steffensen,z+0.01',
    read: listOf(SCENE_OPTIONS.start.read),
    repeats: true,
    aliases: ['starts'],
  },
  arithmetic: { value: 'FORMS', help: 'stable, textbook, or both', read: listOf(SCENE_OPTIONS.arithmetic.read) },
  // A start rule that only some rows use may have parameters, so the comparison keeps them all.
  param: SCENE_OPTIONS.param,
  boxSize: {
    value: 'N',
    help: "the side of the entropies' boxes, in pixels (default: 5)",
    read: between(2, 256),
    aliases: ['box'],
  },
  columns: { value: 'N', help: 'panels in a row of the sheet', read: between(1, 16) },
  difference: {
    help: 'add a panel that sets each row against the first',
    read: readFlag,
    aliases: ['diff', 'differences'],
  },
  fewest: { help: 'add a map of which row needs the fewest evaluations', read: readFlag },
  plot: { help: 'add a plot of the statistics against k', read: readFlag },
} as const satisfies OptionTable;

export type CompareOptions = OptionValues<typeof COMPARE_OPTIONS>;

/** A scene for each row of a comparison: every k, then the other methods, each under every start rule and arithmetic. */
export function variantsOf(base: Scene, options: CompareOptions): Scene[] {
  const { start: starts = [base.start], arithmetic: forms = [base.arithmetic], param } = options;
  const ks = options.k ?? (starts.length > 1 || forms.length > 1 ? [2] : [1, 2, 3, 4]);
  const methods = [...new Set([base.method, ...(options.with ?? [])])];
  const rows = methods
    .flatMap((method) => (takesK({ method }) ? ks : [undefined]).map((k) => ({ method, k })))
    .flatMap((row) => (METHODS[row.method].twoStarts ? starts : [undefined]).map((start) => ({ ...row, start })))
    .flatMap((row) => forms.map((arithmetic) => ({ ...row, arithmetic })));
  if (rows.length < 1 || rows.length > LIMITS.variants) {
    throw new InputError(`This comparison has ${rows.length} rows. Give from 1 to ${LIMITS.variants}, or split it.`);
  }
  return rows.map((row) => resolveScene({ ...row, param }, base));
}

/** What tells a scene from the others that it is compared with. A part that they share is empty. */
export function labelParts(scene: Scene, all: readonly Scene[]): Record<'method' | 'start' | 'arithmetic', string> {
  const started = all.filter(({ method }) => METHODS[method].twoStarts);
  const rule = { brin: 'Brin start', steffensen: 'Steffensen start' }[scene.start] ?? scene.start;
  return {
    method: methodLabel(scene),
    start: METHODS[scene.method].twoStarts && started.some(({ start }) => start !== scene.start) ? rule : '',
    arithmetic: all.some(({ arithmetic }) => arithmetic !== scene.arithmetic) ? scene.arithmetic : '',
  };
}

export const labelOf = (scene: Scene, all: readonly Scene[]): string =>
  Object.values(labelParts(scene, all)).filter(Boolean).join(', ');
