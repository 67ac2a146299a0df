import { countUses, type Node } from './graph.ts';

export type Stores = ReadonlyMap<string, Node>;

/** One pass over the lanes. Every load sees the columns as they were before it. */
export interface SweepPlan {
  readonly stores: Stores;
  /** Where `quiet` is false in a lane, its vector is listed and these stores are made too. */
  readonly alert?: { readonly quiet: Node; readonly stores: Stores };
  /** Where this is false in a lane, the sweep stops short of that vector. */
  readonly sure?: Node;
  /** For a plan without branches: its nodes, with related work kept together. */
  order?(): Node[];
}

export function resultsOf({ stores, alert, sure }: SweepPlan): Node[] {
  return [...stores.values(), ...(sure ? [sure] : []), ...(alert ? [alert.quiet, ...alert.stores.values()] : [])];
}

export function columnsRead(plan: SweepPlan): Set<string> {
  return new Set([...countUses(resultsOf(plan)).keys()].flatMap((node) => (node.op === 'column' ? [node.name] : [])));
}
