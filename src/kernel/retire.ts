import { FunctionBody } from '../compiler/function-body.ts';
import { type Local, moduleBytes, WasmFunction } from '../compiler/module.ts';
import type { Column } from '../compiler/program.ts';
import { type Code, FLOAT, INTEGER, OP, when } from '../compiler/wasm.ts';
import { ROUNDER } from '../numbers/double-series.ts';
import type { Arrival } from './arrival.ts';
import { KNOWN_FIELDS, type OrbitMemory } from './orbit-memory.ts';
import type { Trace } from './trace.ts';
import type { Variables } from './variables.ts';

/**
 * Works down the flagged lanes from `next`, which counts two for each entry of the flags. An orbit that has arrived at
 * a known root has its fate written, and the last of the `lanes` lanes takes its place.
 *
 * It stops at any other lane, and returns (lanes << 16 | next + 1), so the low half is 0 when all is done. To go on,
 * call it with that `next`, and say with `ended` whether that lane's orbit has ended.
 */
export type Retire = (next: number, lanes: number, n: number, ended: number) => number;

const { of, add, sub, less, shiftLeft, shiftRight } = INTEGER;
const times = (count: Local, bytes: number): Code => INTEGER.mul(count.get, of(bytes));

/** In JavaScript this took as long as the iteration itself. `carried` are the columns that take an orbit to its next step. */
export function compileRetire(
  { real, program }: Trace,
  { expected, shades }: Variables,
  memory: OrbitMemory,
  { arrived, stepFraction }: Arrival,
  carried: readonly Column[],
): Retire {
  const run = new WasmFunction(4);
  const [next, lanes, n, ended] = run.parameters;
  const [entry, lane, start, row] = [0, 1, 2, 3].map(() => run.local('i32'));
  // A small whole number with ROUNDER added is the low half of its double.
  const [index, fraction] = [real.uniform(expected.index), stepFraction].map((node) =>
    real.add(node, real.of(ROUNDER)),
  );
  const unshaded = real.less(real.uniform(shades), real.of(1));
  const load = ({ address }: Column): Code => [...times(lane, 8), ...OP.loadBoth(address)];
  const body = new FunctionBody(run, program, [arrived, index, fraction, unshaded], load);

  const half = INTEGER.and(next.get, of(1));
  const findLane = [
    ...entry.set(INTEGER.load(shiftLeft(shiftRight(next.get, of(1)), of(2)), program.region.flags.byteOffset)),
    ...lane.set(add(shiftRight(entry.get, of(3)), half)),
  ];
  const starts = memory.starts.byteOffset;
  const replaceByLast = [
    ...lanes.set(sub(lanes.get, of(1))),
    ...when(
      less(lane.get, lanes.get),
      INTEGER.store(times(lane, 4), INTEGER.load(times(lanes, 4), starts), starts),
      ...carried.map(({ address }) => FLOAT.store(times(lane, 8), FLOAT.load(times(lanes, 8), address), address)),
    ),
  ];
  const report = [...add(shiftLeft(lanes.get, of(16)), add(next.get, of(1))), ...OP.return];
  const expectNextRoot = [
    when(INTEGER.atLeast(row.get, INTEGER.load(of(0), memory.knownBytes.byteOffset)), report),
    ...KNOWN_FIELDS.flatMap((field, j) => [
      of(0),
      row.get,
      OP.loadBoth(memory.knownRoots.byteOffset + 8 * j),
      OP.store(expected[field].address),
    ]),
    row.set(add(row.get, of(8 * KNOWN_FIELDS.length))),
  ];

  run.write(when(ended.get, findLane, replaceByLast));
  run.write(OP.loop, next.set(sub(next.get, of(1))), when(less(next.get, of(0)), report), findLane);
  // The last vector may hold one lane too many, and it comes first.
  run.write(INTEGER.and(shiftRight(entry.get, half), less(lane.get, lanes.get)), OP.if);

  run.write(row.set(of(0)), OP.loop);
  body.ifAnyLaneFails([arrived], () => run.write(...expectNextRoot, OP.branch(1)));
  run.write(OP.end, start.set(INTEGER.load(times(lane, 4), starts)));
  run.write(INTEGER.store(times(start, 4), [...body.value(index), ...OP.lowWord], memory.root.byteOffset));
  run.write(INTEGER.store(times(start, 4), n.get, memory.iterations.byteOffset));
  body.ifAnyLaneFails([unshaded], () =>
    run.write(INTEGER.storeByte(start.get, [...body.value(fraction), ...OP.lowWord], memory.stepFraction.byteOffset)),
  );
  run.write(replaceByLast, OP.end, OP.branch(0), OP.end, of(0));
  return program.region.memory.instantiate(moduleBytes({ run })).run as Retire;
}
