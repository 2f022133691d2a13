// Suggests the next edit to a visitor of the sandbox. The three suggestions are to flip a path, to
// close a cycle and to break a cycle.

/** @import { Graph } from "../player/graph.js" */

/** @typedef {Pick<Graph, "vertices" | "edges">} Drawn */

const MOST_FOREIGN = 2;

/** The distance from `start` to each vertex that it reaches along edges of E_girth. */
function distancesFrom(/** @type {Drawn} */ { edges }, /** @type {string} */ start) {
  const distances = new Map([[start, 0]]);
  for (const [name, distance] of distances) {
    for (const { kind, tail, head } of edges.values()) {
      const other = tail === name ? head : tail;
      if (kind === "girth" && (tail === name || head === name) && !distances.has(other))
        distances.set(other, distance + 1);
    }
  }
  return distances;
}

/**
 * @param {Drawn} graph
 * @param {number} edits How many edits the visitor has made.
 * @param {(u: string, v: string) => number} apart
 *   The distance on screen. Near pairs are easiest to follow.
 */
export function suggestion(graph, edits, apart) {
  const [names, edges] = [[...graph.vertices.keys()], [...graph.edges.values()]];
  /** @param {string} name */
  const at = (name) => edges.filter(({ tail, head }) => tail === name || head === name);
  /** @param {string} name */
  const isFull = (name) =>
    at(name).filter(({ dot }) => dot !== null && dot !== name).length >= MOST_FOREIGN;
  /** @param {(u: string, v: string, distance?: number) => boolean} fits */
  const nearest = (fits) =>
    names
      .flatMap((u) => {
        const distances = distancesFrom(graph, u);
        const met = new Set(at(u).flatMap(({ tail, head }) => [tail, head])).add(u);
        return names.filter((v) => !met.has(v) && fits(u, v, distances.get(v))).map((v) => [u, v]);
      })
      .sort((a, b) => apart(a[0], a[1]) - apart(b[0], b[1]))[0];
  const ideas = [
    () => {
      // With both ends full, the path runs along edges that are there already.
      const pair =
        nearest((u, v, distance) => distance === undefined && isFull(u) && isFull(v)) ??
        nearest((u, _, distance) => distance === undefined && isFull(u));
      return pair && `Try this: click ${pair[0]} and then ${pair[1]}, to flip a path.`;
    },
    () => {
      const pair = nearest((_u, _v, distance) => distance === 2 || distance === 3);
      return pair && `Try this: click ${pair[0]} and then ${pair[1]}, to close a short cycle.`;
    },
    () =>
      edges.some(({ kind }) => kind === "cycle") &&
      "Try this: click a green ride, to break its cycle.",
  ];
  return ideas[edits]?.() || "";
}
