import { InputError } from '../errors.ts';
import {
  Body,
  END,
  FAILED_LANES,
  IN_LAP,
  LAP_END,
  LAP_START,
  type Layout,
  LISTED,
  MAGNITUDE_BITS,
  OFFSET,
} from './body.ts';
import type { Node } from './graph.ts';
import type { Leg } from './legs.ts';
import { resultsOf, type Stores, type SweepPlan } from './plan.ts';
import { type Code, INTEGER, moduleBytes, OP } from './wasm.ts';

/** Engines refuse a function with more than 50,000 locals. */
const MOST_LOCALS = 49_000;
/** Each leg runs over this much of a column before the next does, so that what it hands on stays in cache. */
export const LAP_BYTES = 512;

const { get, small } = OP;
const nextVector = (local: number): Code => [...INTEGER.add(get(local), small(16)), ...OP.set(local)];

/**
 * `run(end, offset, listed)` loops over those bytes of each column, a vector at a time. It lists each alerted vector as
 * (byte offset | lanes), and returns (the offset that it reached << 16 | the list's length in bytes).
 */
export function emitSweep(plan: SweepPlan, layout: Layout, legs: readonly Leg[] = []): Uint8Array<ArrayBuffer> {
  const { stores, alert, sure } = plan;
  const body = new Body(resultsOf(plan), layout);
  const result = INTEGER.or(INTEGER.shiftLeft(get(OFFSET), small(16)), get(LISTED));

  function overLap(results: readonly Node[], step: () => void): void {
    body.prepare(results);
    body.write(get(LAP_START), OP.set(OFFSET), small(0), OP.set(IN_LAP), OP.loop);
    step();
    body.write(nextVector(IN_LAP), nextVector(OFFSET), INTEGER.less(get(OFFSET), get(LAP_END)), OP.repeatIf, OP.end);
  }

  /** Computes the values now, and returns what stores them. */
  function storesOf(columns: Stores): Code[] {
    return [...columns].flatMap(([name, value]) => [get(OFFSET), get(body.hold(value)), OP.store(layout.column(name))]);
  }

  function finish(): void {
    const storing = storesOf(stores);
    const stopUnlessSure = (): void => sure && body.ifAnyLaneFails([sure], () => body.write(result, OP.return));
    if (!alert) stopUnlessSure();
    else {
      // One test serves both on the usual way. Once the sweep is sure, the lanes that failed it are the alerted ones.
      body.ifAnyLaneFails(sure ? [alert.quiet, sure] : [alert.quiet], () => {
        body.write(INTEGER.store(get(LISTED), INTEGER.or(get(OFFSET), get(FAILED_LANES)), layout.alerts));
        stopUnlessSure();
        body.write(INTEGER.add(get(LISTED), small(4)), OP.set(LISTED));
        body.write(...storesOf(alert.stores));
      });
    }
    body.write(...storing);
  }

  const fullLap = INTEGER.add(get(OFFSET), INTEGER.shiftLeft(small(LAP_BYTES / 16), small(4)));
  const lapEnd = legs.length > 0 ? [fullLap, get(END), INTEGER.less(fullLap, get(END)), OP.either] : [get(END)];
  body.write(OP.loop, get(OFFSET), OP.set(LAP_START), ...lapEnd, OP.set(LAP_END));
  for (const leg of legs) {
    overLap([...leg.keys()], () => {
      // A slot may be one that this leg still has to read.
      for (const node of leg.keys()) body.hold(node);
      for (const [node, slot] of leg) body.handOn(node, slot);
    });
  }
  overLap(resultsOf(plan), finish);
  body.write(INTEGER.less(get(OFFSET), get(END)), OP.repeatIf, OP.end, result);

  if (body.locals > MOST_LOCALS) throw new InputError('The formula is too large to compile. Shorten it, or lower k.');
  return moduleBytes(body.code, { integers: 4, floats: 0, vectors: body.locals - MAGNITUDE_BITS });
}
