import type { Node, Tracer } from './graph.ts';
import type { Stores, SweepPlan } from './plan.ts';

/**
 * The same sweep on the assumption that every rare branch goes its usual way, with `sure` to say whether it did.
 * It has no jumps and far fewer operations, and gives the same bits wherever it is sure.
 */
export function hopeful(real: Tracer, { stores, alert }: SweepPlan): SweepPlan {
  const assumed = new Set<Node>();
  const rewritten = new Map<Node, Node>();

  function rewrite(node: Node): Node {
    let result = rewritten.get(node);
    if (result) return result;
    if (node.op === 'pick') {
      const [mask, ...values] = node.inputs[0].inputs;
      assumed.add(rewrite(mask));
      result = rewrite(values[node.index]);
    } else result = real.rebuild(node, node.inputs.map(rewrite));
    rewritten.set(node, result);
    return result;
  }
  const all = (columns: Stores): Stores => new Map([...columns].map(([name, value]) => [name, rewrite(value)]));
  const plan = { stores: all(stores), alert: alert && { quiet: rewrite(alert.quiet), stores: all(alert.stores) } };
  return { ...plan, sure: assumed.size > 0 ? [...assumed].reduce(real.both) : undefined };
}
