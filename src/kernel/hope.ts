import type { Node, Tracer } from './graph.ts';
import type { Stores, SweepPlan } from './plan.ts';

/**
 * The same sweep on the assumption that every rare branch goes its usual way, with `sure` to say whether it did.
 * It has no jumps and far fewer operations, and gives the same bits wherever it is sure.
 */
export function hopeful(real: Tracer, careful: SweepPlan): SweepPlan {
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
  const all = (columns: Stores): Stores => new Map([...columns].map(([name, value]) => [name, rewrite(value)]));
  const stores = all(careful.stores);
  const alert = careful.alert && { quiet: rewrite(careful.alert.quiet), stores: all(careful.alert.stores) };
  let sure: Node | undefined;
  for (const mask of [...assumed].sort((a, b) => a.id - b.id)) {
    sure = sure ? real.both(sure, rewrite(mask)) : rewrite(mask);
    ranked.push([mask.id, sure]);
  }
  return { stores, alert, sure, order: () => ranked.sort(([a], [b]) => a - b).map(([, node]) => node) };
}
