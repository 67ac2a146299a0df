import { STEPS_A_QUARTER } from '../numbers/sines.ts';
import { countUses, type Node } from './graph.ts';
import { type Code, INTEGER, OP } from './wasm.ts';

/** Byte addresses. */
export interface Layout {
  column(name: string): number;
  uniform(name: string): number;
  constant(value: number): number;
  /** A short column, for what one leg hands on to a later one. */
  relay(slot: number): number;
  /** A vector with every bit set but the signs. */
  readonly magnitudeBits: number;
  readonly sines: number;
  readonly alerts: number;
}

/** A sweep's own locals: three arguments, four more integers and a vector. */
export const [END, OFFSET, LISTED, FAILED_LANES, LAP_START, LAP_END, IN_LAP, MAGNITUDE_BITS] = [0, 1, 2, 3, 4, 5, 6, 7];
const BOTH_LANES = 3;
/** Added to a whole number, it leaves that number plus the exponent bias in the low bits. */
const EXPONENT_MAGIC = 2 ** 52 + 1023;

const fixed = (address: number): Code => [...OP.small(0), ...OP.load(address)];

/** What the results need that is the same in all lanes, short of what has been handed on. */
function fixedInputs(results: readonly Node[], relayed: ReadonlyMap<Node, number>): Node[] {
  const [met, found] = [new Set(results), [] as Node[]];
  for (const node of met) {
    if (!node.varies) found.push(node);
    else if (!relayed.has(node)) for (const input of node.inputs) met.add(input);
  }
  return found;
}

/** The instructions of a sweep as they are written, and which local holds which value. */
export class Body {
  readonly code: number[] = [];
  locals = MAGNITUDE_BITS + 1;
  readonly #uses: Map<Node, number>;
  readonly #held = new Map<Node, number>();
  readonly #heldOrder: Node[] = [];
  readonly #relayed = new Map<Node, number>();

  constructor(
    results: readonly Node[],
    private readonly layout: Layout,
  ) {
    this.#uses = countUses(results);
    this.write(fixed(layout.magnitudeBits), OP.set(MAGNITUDE_BITS));
  }

  write(...instructions: readonly Code[]): void {
    for (const bytes of instructions) for (const byte of bytes) this.code.push(byte);
  }

  /** Before a loop for these results: forgets the last loop's values, and loads those that are the same in all lanes. */
  prepare(results: readonly Node[]): void {
    this.#held.clear();
    for (const node of fixedInputs(results, this.#relayed)) this.hold(node);
  }

  /** The local that has the node's value. */
  hold(node: Node): number {
    let local = this.#held.get(node);
    if (local !== undefined) return local;
    if (node.op === 'branch') local = this.#branch(node);
    else {
      this.#compute(node);
      local = this.locals++;
      this.write(OP.set(local));
    }
    this.#held.set(node, local);
    this.#heldOrder.push(node);
    return local;
  }

  /** Later loops load the node's value from this slot. */
  handOn(node: Node, slot: number): void {
    this.write(OP.get(IN_LAP), OP.get(this.hold(node)), OP.store(this.layout.relay(slot)));
    this.#relayed.set(node, slot);
  }

  ifAnyLaneFails(masks: readonly Node[], then: () => void): void {
    const locals = masks.map((mask) => this.hold(mask));
    for (const [j, local] of locals.entries()) this.write(OP.get(local), j > 0 ? OP.both : []);
    this.write(INTEGER.xor(OP.laneBits, OP.small(BOTH_LANES)), OP.tee(FAILED_LANES), OP.if);
    const outside = this.#heldOrder.length;
    then();
    // What is computed inside a conditional is not there after it.
    for (const node of this.#heldOrder.splice(outside)) this.#held.delete(node);
    this.write(OP.end);
  }

  #push(node: Node): void {
    if (this.#uses.get(node) === 1 && !this.#held.has(node)) this.#compute(node);
    else this.write(OP.get(this.hold(node)));
  }

  #compute(node: Node): void {
    const slot = this.#relayed.get(node);
    if (slot !== undefined) this.write(OP.get(IN_LAP), OP.load(this.layout.relay(slot)));
    else {
      if (node.op !== 'pick' && node.op !== 'sine') for (const input of node.inputs) this.#push(input);
      this.write(...this.#instructionsFor(node));
    }
  }

  #branch(node: Node): number {
    const [mask, ...values] = node.inputs;
    const count = values.length / 2;
    const first = this.locals;
    this.locals += count;
    this.hold(mask);
    for (let j = 0; j < count; j++) {
      this.#push(values[j]);
      this.write(OP.set(first + j));
    }
    this.ifAnyLaneFails([mask], () => {
      for (let j = 0; j < count; j++) {
        this.write(OP.get(first + j));
        this.#push(values[count + j]);
        this.#push(mask);
        this.write(OP.select, OP.set(first + j));
      }
    });
    return first;
  }

  #instructionsFor(node: Node): readonly Code[] {
    const { layout } = this;
    const constant = (value: number): Code => fixed(layout.constant(value));
    switch (node.op) {
      case 'constant':
        return [constant(node.value)];
      case 'uniform':
        return [fixed(layout.uniform(node.name))];
      case 'column':
        return [OP.get(OFFSET), OP.load(layout.column(node.name))];
      case 'pick':
        return [OP.get(this.hold(node.inputs[0]) + node.index)];
      case 'sine': {
        const steps = OP.get(this.hold(node.inputs[0]));
        const place = (lane: number): Code => INTEGER.shiftLeft([...steps, ...OP.lowByte(lane)], OP.small(3));
        const table = layout.sines + 8 * node.quarters * STEPS_A_QUARTER;
        return [place(1), place(0), OP.loadBoth(table), OP.loadSecond(table)];
      }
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
}
