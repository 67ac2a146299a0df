import { ROUNDER } from '../numbers/double-series.ts';
import { type Code, FLOAT, INTEGER, moduleBytes, OP } from './wasm.ts';

/** Byte addresses of what retiring reads and writes. */
export interface RetireLayout {
  readonly alerts: number;
  /** Four bytes for each lane, and for each start of the sheet; `spare` has one. */
  readonly owners: number;
  readonly root: number;
  readonly iterations: number;
  readonly spare: number;
  /** Roots to try when the expected one is not it, each a row of EXPECTED, and how many bytes of them there are. */
  readonly known: number;
  readonly knownBytes: number;
  column(name: string): number;
  uniform(name: string): number;
}

const [NEXT, LEFT, STEP, LANE, OWNER, REACHED, BEFORE, HELD] = [0, 1, 2, 3, 4, 5, 6, 7];
const [X, Y, SQUARED] = [8, 9, 10];
/** Or-ed into the first argument: the caller has ended the orbit that it was asked about. */
export const ENDED = 1 << 16;

/** The uniforms that describe the expected root: where it is, within what squared distance, and its index as an integer. */
export const EXPECTED = ['root.re', 'root.im', 'sure', 'place'];

const { get, small } = OP;
const set = (local: number, value: Code): Code => [...value, ...OP.set(local)];
const when = (condition: Code, ...body: Code[]): Code => [...condition, ...OP.if, ...body.flat(), ...OP.end];
const times = (index: Code, log2: number): Code => INTEGER.shiftLeft(index, small(log2));
const norm = (x: Code, y: Code): Code => FLOAT.add(FLOAT.mul(x, x), FLOAT.mul(y, y));

/**
 * `run(next, left, n)` works down the alerted lanes. An orbit that is surely at a known root has its fate
 * written, and the last of the `left` lanes takes its place. In JavaScript this took as long as the iteration itself.
 *
 * It stops at any other lane, and returns (left << 16 | next + 1), where `next` counts half entries of the alerts:
 * so its low half is 0 when all is done. To go on, call it with that `next`, and with ENDED if the orbit has ended.
 */
export function emitRetire(layout: RetireLayout, carried: readonly string[]): Uint8Array<ArrayBuffer> {
  const uniform = (name: string): Code => FLOAT.load(small(0), layout.uniform(name));
  const seen = (name: string): Code => FLOAT.load(times(get(LANE), 3), layout.column(`seen.${name}`));
  const entry = INTEGER.load(times(INTEGER.shiftRight(get(NEXT), small(1)), 2), layout.alerts);
  const half = INTEGER.and(get(NEXT), small(1));
  const findLane = [...set(HELD, entry), ...set(LANE, INTEGER.add(INTEGER.shiftRight(get(HELD), small(3)), half))];

  const move = (column: number): Code =>
    FLOAT.store(times(get(LANE), 3), FLOAT.load(times(get(LEFT), 3), column), column);
  const replaceByLast = [
    ...set(LEFT, INTEGER.sub(get(LEFT), small(1))),
    ...when(
      INTEGER.less(get(LANE), get(LEFT)),
      INTEGER.store(times(get(LANE), 2), INTEGER.load(times(get(LEFT), 2), layout.owners), layout.owners),
      ...carried.map(layout.column).map(move),
    ),
  ];

  const atLeast = (local: number, least: Code): Code =>
    set(local, [...least, ...get(local), ...INTEGER.less(get(local), least), ...OP.either]);
  const part = FLOAT.fromInteger(INTEGER.sub(get(HELD), get(REACHED)));
  const whole = FLOAT.fromInteger(INTEGER.add(INTEGER.sub(get(BEFORE), get(REACHED)), small(1)));
  // The same as spareOf in src/field/stopping.ts.
  const writeSpare = [
    set(REACHED, FLOAT.highWord(get(SQUARED))),
    set(HELD, FLOAT.highWordAt(layout.uniform('leastSquare'))),
    atLeast(REACHED, get(HELD)),
    set(X, FLOAT.sub(get(X), seen('gap.re'))),
    set(Y, FLOAT.sub(get(Y), seen('gap.im'))),
    set(BEFORE, FLOAT.highWord(norm(get(X), get(Y)))),
    set(HELD, FLOAT.highWordAt(layout.uniform('tolerance'))),
    atLeast(BEFORE, get(HELD)),
    INTEGER.storeByte(
      get(OWNER),
      FLOAT.lowWord(FLOAT.add(FLOAT.div(FLOAT.mul(part, FLOAT.of(255)), whole), FLOAT.of(ROUNDER))),
      layout.spare,
    ),
  ].flat();
  const writeFate = [
    set(OWNER, INTEGER.load(times(get(LANE), 2), layout.owners)),
    INTEGER.store(times(get(OWNER), 2), INTEGER.load(small(0), layout.uniform('place')), layout.root),
    INTEGER.store(times(get(OWNER), 2), get(STEP), layout.iterations),
    when(FLOAT.highWordAt(layout.uniform('shades')), writeSpare),
  ].flat();

  const report = [...INTEGER.add(times(get(LEFT), 16), INTEGER.add(get(NEXT), small(1))), ...OP.return];
  const measure = [
    set(X, FLOAT.sub(seen('z.re'), uniform('root.re'))),
    set(Y, FLOAT.sub(seen('z.im'), uniform('root.im'))),
    set(SQUARED, norm(get(X), get(Y))),
  ].flat();
  const missed = INTEGER.xor(FLOAT.less(get(SQUARED), uniform('sure')), small(1));
  const tryNextRoot = [
    when(INTEGER.xor(INTEGER.less(get(HELD), INTEGER.load(small(0), layout.knownBytes)), small(1)), report),
    ...EXPECTED.flatMap((name, j) =>
      [0, 8].map((copy) =>
        FLOAT.store(small(0), FLOAT.load(get(HELD), layout.known + 8 * j), layout.uniform(name) + copy),
      ),
    ),
    set(HELD, INTEGER.add(get(HELD), small(8 * EXPECTED.length))),
    measure,
  ].flat();
  const code = [
    when(
      INTEGER.shiftRight(get(NEXT), small(16)),
      set(NEXT, INTEGER.sub(get(NEXT), times(small(1), 16))),
      findLane,
      replaceByLast,
    ),
    OP.loop,
    set(NEXT, INTEGER.sub(get(NEXT), small(1))),
    when(INTEGER.less(get(NEXT), small(0)), report),
    findLane,
    // The last vector may hold one lane too many, and it comes first.
    when(
      INTEGER.and(INTEGER.shiftRight(get(HELD), half), INTEGER.less(get(LANE), get(LEFT))),
      measure,
      when(missed, set(HELD, small(0)), OP.loop, tryNextRoot, missed, OP.repeatIf, OP.end),
      writeFate,
      replaceByLast,
    ),
    OP.repeat,
    OP.end,
    small(0),
  ];
  return moduleBytes(code.flat(), { integers: 5, floats: 3, vectors: 0 });
}
