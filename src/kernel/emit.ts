import { InputError } from '../errors.ts';
import { countUses, type Node } from './graph.ts';
import { resultsOf, type Stores, type SweepPlan } from './plan.ts';
import { INTEGER, moduleBytes, OP } from './wasm.ts';

/** Byte addresses. */
export interface Layout {
  column(name: string): number;
  uniform(name: string): number;
  constant(value: number): number;
  /** A vector with every bit set but the signs. */
  readonly magnitudeBits: number;
  readonly alerts: number;
}

/** Engines refuse a function with more than 50,000 locals. */
const MOST_LOCALS = 49_000;
const [END, OFFSET, LISTED, LANES, MAGNITUDE_BITS] = [0, 1, 2, 3, 4];
const BOTH_LANES = 3;
/** Added to a whole number, it leaves that number plus the exponent bias in the low bits. */
const EXPONENT_MAGIC = 2 ** 52 + 1023;

/**
 * `run(end, offset, listed)` loops over those bytes of each column, a vector at a time. It lists each alerted vector as
 * (byte offset | lanes), and returns (the offset that it reached << 16 | the list's length in bytes).
 */
export function emitSweep(plan: SweepPlan, layout: Layout): Uint8Array<ArrayBuffer> {
  const { stores, alert, sure } = plan;
  const uses = countUses(resultsOf(plan));
  const code: number[] = [];
  let locals = MAGNITUDE_BITS + 1;
  const held = new Map<Node, number>();
  const heldOrder: Node[] = [];

  const write = (...instructions: readonly (readonly number[])[]): void => {
    for (const bytes of instructions) for (const byte of bytes) code.push(byte);
  };
  const fixed = (address: number): number[] => [...OP.small(0), ...OP.load(address)];
  const constant = (value: number): number[] => fixed(layout.constant(value));

  function ifAnyLaneFails(masks: readonly Node[], body: () => void): void {
    for (const [j, local] of masks.map(hold).entries()) write(OP.get(local), j > 0 ? OP.both : []);
    write(INTEGER.xor(OP.laneBits, OP.small(BOTH_LANES)), OP.tee(LANES), OP.if);
    const outside = heldOrder.length;
    body();
    // What is computed inside a conditional is not there after it.
    for (const node of heldOrder.splice(outside)) held.delete(node);
    write(OP.end);
  }

  function emitBranch(node: Node): number {
    const [mask, ...values] = node.inputs;
    const count = values.length / 2;
    const first = locals;
    locals += count;
    hold(mask);
    for (let j = 0; j < count; j++) {
      push(values[j]);
      write(OP.set(first + j));
    }
    ifAnyLaneFails([mask], () => {
      for (let j = 0; j < count; j++) {
        write(OP.get(first + j));
        push(values[count + j]);
        push(mask);
        write(OP.select, OP.set(first + j));
      }
    });
    return first;
  }

  function instructionsFor(node: Node): readonly (readonly number[])[] {
    switch (node.op) {
      case 'constant':
        return [constant(node.value)];
      case 'uniform':
        return [fixed(layout.uniform(node.name))];
      case 'column':
        return [OP.get(OFFSET), OP.load(layout.column(node.name))];
      case 'pick':
        return [OP.get(hold(node.inputs[0]) + node.index)];
      case 'branch':
        throw new Error('a branch has no single value');
      case 'unsignZero':
        return [constant(0), OP.add];
      case 'abs':
        return [OP.get(MAGNITUDE_BITS), OP.both];
      case 'copySign':
        return [OP.get(MAGNITUDE_BITS), OP.select];
      case 'pow2':
        return [constant(EXPONENT_MAGIC), OP.add, OP.small(52), OP.shiftLeft];
      case 'exponent':
        return [OP.small(52), OP.shiftRight, constant(2 ** 52), OP.or, constant(EXPONENT_MAGIC), OP.sub];
      default:
        return [OP[node.op]];
    }
  }

  function compute(node: Node): void {
    if (node.op !== 'pick') for (const input of node.inputs) push(input);
    write(...instructionsFor(node));
  }

  /** The local that has the node's value. */
  function hold(node: Node): number {
    let local = held.get(node);
    if (local !== undefined) return local;
    if (node.op === 'branch') local = emitBranch(node);
    else {
      compute(node);
      local = locals++;
      write(OP.set(local));
    }
    held.set(node, local);
    heldOrder.push(node);
    return local;
  }

  function push(node: Node): void {
    if (uses.get(node) === 1 && !held.has(node)) compute(node);
    else write(OP.get(hold(node)));
  }

  function store(columns: Stores, values: number[]): void {
    [...columns.keys()].forEach((name, j) => {
      write(OP.get(OFFSET), OP.get(values[j]), OP.store(layout.column(name)));
    });
  }

  const result = INTEGER.or(INTEGER.shiftLeft(OP.get(OFFSET), OP.small(16)), OP.get(LISTED));
  // Constants, and what depends only on parameters, are made ready before the loop.
  write(fixed(layout.magnitudeBits), OP.set(MAGNITUDE_BITS));
  for (const node of uses.keys()) {
    if (node.varies) for (const input of node.inputs) if (!input.varies) hold(input);
  }
  write(OP.loop);
  const results = [...stores.values()].map(hold);
  const stopUnlessSure = (): void => sure && ifAnyLaneFails([sure], () => write(result, OP.return));
  if (!alert) stopUnlessSure();
  else {
    // One test serves both on the usual way. Once the sweep is sure, the lanes that failed it are the alerted ones.
    ifAnyLaneFails(sure ? [alert.quiet, sure] : [alert.quiet], () => {
      write(INTEGER.store(OP.get(LISTED), INTEGER.or(OP.get(OFFSET), OP.get(LANES)), layout.alerts));
      stopUnlessSure();
      write(INTEGER.add(OP.get(LISTED), OP.small(4)), OP.set(LISTED));
      store(alert.stores, [...alert.stores.values()].map(hold));
    });
  }
  store(stores, results);
  write(INTEGER.add(OP.get(OFFSET), OP.small(16)), INTEGER.less(OP.tee(OFFSET), OP.get(END)), OP.repeatIf, OP.end);
  write(result);

  if (locals > MOST_LOCALS) throw new InputError('The formula is too large to compile. Shorten it, or lower k.');
  return moduleBytes(code, { integers: 1, floats: 0, vectors: locals - MAGNITUDE_BITS });
}
