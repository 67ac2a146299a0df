import type { Node, Tracer } from './graph.ts';
import type { Stores, SweepPlan } from './plan.ts';

/**
 * The same sweep on the assumption that every rare branch goes its usual way, with `guard` to say whether it did.
 * It has no jumps and far fewer operations, and gives the same bits wherever that holds.
 */
export function fastPath(real: Tracer, full: SweepPlan): SweepPlan {
  const assumed = new Set<Node>();
  const rewritten = new Map<Node, Node>();
  /** The order of tracing keeps related work together, so each new node ranks where its original did. */
  const ranked: [rank: number, node: Node][] = [];

  function rewrite(node: Node): Node {
    let result = rewritten.get(node);
    if (result) return result;
    if (node.op === 'pick') {
      const [mask, ...values] = node.inputs[0].inputs;
      assumed.add(mask);
      // A mask may rest on assumptions of its own.
      rewrite(mask);
      result = rewrite(values[node.index]);
    } else result = real.rebuild(node, node.inputs.map(rewrite));
    rewritten.set(node, result);
    ranked.push([node.id, result]);
    return result;
  }
  const all = (columns: Stores): Stores => new Map([...columns].map(([column, value]) => [column, rewrite(value)]));
  const stores = all(full.stores);
  const flag = full.flag && { unless: rewrite(full.flag.unless), stores: all(full.flag.stores) };
  let guard: Node | undefined;
  for (const mask of [...assumed].sort((a, b) => a.id - b.id)) {
    guard = guard ? real.both(guard, rewrite(mask)) : rewrite(mask);
    ranked.push([mask.id, guard]);
  }
  return { stores, flag, guard, order: () => ranked.sort(([a], [b]) => a - b).map(([, node]) => node) };
}
