// The keyboard's place in the graph: on a vertex, or on one of that vertex's edges.

/** @import { Target } from "./graph.js" */
/** @import { GraphView } from "./graph-view.js" */
/** @import { Player } from "./player.js" */
import { describeEdge, describeVertex } from "./description.js";

/**
 * The next in a ring, or the first or last if `current` is not in it.
 * @template Item
 * @param {Item[]} ring
 * @param {Item} current
 * @param {number} direction
 */
export function nextIn(ring, current, direction) {
  const at = ring.indexOf(current);
  return ring.at(at < 0 ? Math.min(0, direction) : (at + direction) % ring.length);
}

export class Walker {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
  }

  get view() {
    const { views } = this.player;
    return views.find(({ canvas }) => canvas === document.activeElement) ?? views[0];
  }

  /** Where it stands, less anything that has left the graph since. @returns {Target} */
  get target() {
    const { walked, graph } = this.view;
    if (!graph.vertices.has(walked.vertex ?? "")) return {};
    return graph.edges.has(walked.edge ?? -1) ? { edge: walked.edge } : { vertex: walked.vertex };
  }

  /** @param {number} direction */
  toVertex(direction) {
    const { graph, walked } = this.view;
    this.go({ vertex: nextIn([...graph.vertices.keys()], walked.vertex ?? "", direction) });
  }

  /** @param {number} direction */
  toEdge(direction) {
    const { graph, walked } = this.view;
    const { vertex = "", edge = -1 } = walked;
    if (!graph.vertices.has(vertex)) return this.toVertex(direction);
    const ids = graph.edgesAt(vertex).map(({ id }) => id);
    this.go({ vertex, edge: nextIn(ids, edge, direction) });
  }

  along() {
    const { graph, walked } = this.view;
    const edge = graph.edges.get(walked.edge ?? -1);
    if (edge) this.go({ vertex: edge.tail === walked.vertex ? edge.head : edge.tail });
  }

  /** @param {Target} target */
  go(target) {
    const { view, player } = this;
    view.canvas.focus({ preventScroll: true });
    view.walked = target;
    if (target.vertex !== undefined) view.camera.reveal(view.vis.place(target.vertex));
    view.vis.repaint();
    player.announce(this.describe());
    const { x, y } = view.vis.network.canvasToDOM(view.vis.place(target.vertex ?? "") ?? {});
    const { left, top } = view.canvas.getBoundingClientRect();
    player.explainer.explainMarks(view, this.target, new DOMRect(left + x, top + y - 28, 0, 56));
    player.owner.onRender();
  }

  /** @param {GraphView} view */
  leave(view) {
    if (view.walked.vertex === undefined) return false;
    view.walked = {};
    view.vis.repaint();
    this.player.owner.onRender();
    return true;
  }

  describe() {
    const [{ vertex, edge = -1 }, { graph, flipped }] = [this.target, this.view];
    const drawn = graph.edges.get(edge);
    if (drawn) return describeEdge(drawn, this.player.playback.clip.legend, flipped.has(edge));
    return vertex === undefined ? "" : describeVertex(graph, vertex);
  }
}
