import { STEPS_A_QUARTER } from '../numbers/sines.ts';
import { countUses, type Node } from './graph.ts';
import { CHUNK_BYTES } from './memory.ts';
import type { Local, WasmFunction } from './module.ts';
import type { Column, Program } from './program.ts';
import { type Code, INTEGER, OP } from './wasm.ts';

const BOTH_LANES = 3;
/** Added to a whole number, it leaves that number plus the exponent bias in the low bits. */
const EXPONENT_MAGIC = 2 ** 52 + 1023;

const fixed = (address: number): Code => [...INTEGER.of(0), ...OP.load(address)];

/** What the results need that is the same in all lanes, short of what has been spilled. */
function fixedInputs(results: readonly Node[], spilled: ReadonlyMap<Node, Code>): Node[] {
  const [met, found] = [new Set(results), [] as Node[]];
  for (const node of met) {
    if (!node.varies) found.push(node);
    else if (!spilled.has(node)) for (const input of node.inputs) met.add(input);
  }
  return found;
}

/** Writes a graph's nodes into a function as vector instructions, and knows which local holds which value. */
export class FunctionBody {
  /** Inside `ifAnyLaneFails`, a bit for each lane that does. */
  readonly failedLanes: Local;
  readonly #magnitudeBits: Local;
  readonly #uses: Map<Node, number>;
  /** A branch has a local for each of its results. */
  readonly #held = new Map<Node, readonly Local[]>();
  readonly #heldOrder: Node[] = [];
  /** What loads each spilled value again. */
  readonly #spilled = new Map<Node, Code>();

  constructor(
    private readonly target: WasmFunction,
    private readonly program: Program,
    results: readonly Node[],
    private readonly load: (column: Column) => Code,
  ) {
    this.#uses = countUses(results);
    this.failedLanes = target.local('i32');
    this.#magnitudeBits = target.local('v128');
    target.write(this.#magnitudeBits.set(fixed(program.region.memory.magnitudeBits)));
  }

  /** Before a loop for these results: forgets the last loop's values, and loads those that are the same in all lanes. */
  prepare(results: readonly Node[]): void {
    this.#held.clear();
    for (const node of fixedInputs(results, this.#spilled)) this.#hold(node);
  }

  /** Computes the node now, unless that has been done, and returns what fetches its value. */
  value(node: Node): Code {
    return this.#hold(node)[0].get;
  }

  /** Later loops load the node's value from this slot. */
  spill(node: Node, slot: number, offset: Local): void {
    const address = this.program.region.spills + slot * CHUNK_BYTES;
    this.target.write(offset.get, this.value(node), OP.store(address));
    this.#spilled.set(node, [...offset.get, ...OP.load(address)]);
  }

  ifAnyLaneFails(masks: readonly Node[], then: () => void): void {
    const { target, failedLanes } = this;
    const values = masks.map((mask) => this.value(mask));
    for (const [j, value] of values.entries()) target.write(value, j > 0 ? OP.both : []);
    this.#when([...failedLanes.set(INTEGER.xor(OP.laneBits, INTEGER.of(BOTH_LANES))), ...failedLanes.get], then);
  }

  /** For code that loads one lane into both. */
  ifLaneHolds(mask: Node, then: () => void): void {
    this.#when([...this.value(mask), ...OP.laneBits], then);
  }

  #when(condition: Code, then: () => void): void {
    this.target.write(condition, OP.if);
    const outside = this.#heldOrder.length;
    then();
    // What is computed inside a conditional is not there after it.
    for (const node of this.#heldOrder.splice(outside)) this.#held.delete(node);
    this.target.write(OP.end);
  }

  #hold(node: Node): readonly Local[] {
    let locals = this.#held.get(node);
    if (locals) return locals;
    if (node.op === 'branch') locals = this.#branch(node);
    else {
      this.#compute(node);
      locals = [this.target.local('v128')];
      this.target.write(locals[0].set());
    }
    this.#held.set(node, locals);
    this.#heldOrder.push(node);
    return locals;
  }

  #push(node: Node): void {
    if (this.#uses.get(node) === 1 && !this.#held.has(node)) this.#compute(node);
    else this.target.write(this.value(node));
  }

  #compute(node: Node): void {
    const reload = this.#spilled.get(node);
    if (reload) this.target.write(reload);
    else {
      if (node.op !== 'pick' && node.op !== 'sine') for (const input of node.inputs) this.#push(input);
      this.target.write(...this.#instructionsFor(node));
    }
  }

  #branch(node: Node): Local[] {
    const { target } = this;
    const [mask, ...values] = node.inputs;
    const results = values.slice(values.length / 2).map(() => target.local('v128'));
    this.#hold(mask);
    for (const [j, result] of results.entries()) {
      this.#push(values[j]);
      target.write(result.set());
    }
    this.ifAnyLaneFails([mask], () => {
      for (const [j, result] of results.entries()) {
        target.write(result.get);
        this.#push(values[results.length + j]);
        this.#push(mask);
        target.write(result.set(OP.select));
      }
    });
    return results;
  }

  #instructionsFor(node: Node): readonly Code[] {
    const constant = (value: number): Code => fixed(this.program.constant(value).address);
    const highBits = (count: number): Code[] => [INTEGER.of(64 - count), OP.shiftRight, constant(2 ** 52), OP.or];
    switch (node.op) {
      case 'constant':
        return [constant(node.value)];
      case 'uniform':
        return [fixed(node.uniform.address)];
      case 'column':
        return [this.load(node.column)];
      case 'pick':
        return [this.#hold(node.inputs[0])[node.index].get];
      case 'sine': {
        const steps = this.value(node.inputs[0]);
        const place = (lane: number): Code => INTEGER.shiftLeft([...steps, ...OP.lowByte(lane)], INTEGER.of(3));
        const table = this.program.region.memory.sines + 8 * node.quarters * STEPS_A_QUARTER;
        return [place(1), place(0), OP.loadBoth(table), OP.loadSecond(table)];
      }
      case 'branch':
        throw new Error('a branch has no single value');
      case 'unsignZero':
        return [constant(0), OP.add];
      case 'abs':
        return [this.#magnitudeBits.get, OP.both];
      case 'copySign':
        return [this.#magnitudeBits.get, OP.select];
      case 'pow2':
        return [constant(EXPONENT_MAGIC), OP.add, INTEGER.of(52), OP.shiftLeft];
      case 'exponent':
        return [...highBits(12), constant(EXPONENT_MAGIC), OP.sub];
      case 'roughLog':
        return [...highBits(32), constant(2 ** 52), OP.sub];
      default:
        return [OP[node.op]];
    }
  }
}
