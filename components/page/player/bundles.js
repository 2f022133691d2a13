// Many parallel edges are drawn as one stroke with its counts, until a click opens them.

/** @import { Edge } from "./graph.js" */

/** @typedef {{key: string, tail: string, head: string, counts: number[], ids: number[]}} Bundle */

/** @param {Pick<Edge, "tail" | "head">} edge */
const pairKey = ({ tail, head }) => (tail < head ? `${tail}\n${head}` : `${head}\n${tail}`);

/**
 * Group parallel edges. `counts` holds how many run from tail to head, and how many back.
 * @param {Iterable<Edge>} edges
 */
export function bundlesOf(edges) {
  /** @type {Map<string, Bundle>} */
  const bundles = new Map();
  for (const edge of edges) {
    if (!edge.isBundled) continue;
    const key = pairKey(edge);
    const bundle = bundles.get(key) ?? {
      key,
      tail: edge.tail,
      head: edge.head,
      counts: [0, 0],
      ids: [],
    };
    bundle.counts[edge.tail === bundle.tail ? 0 : 1]++;
    bundle.ids.push(edge.id);
    bundles.set(key, bundle);
  }
  return [...bundles.values()];
}
