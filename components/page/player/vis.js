// A wrapper for the few things that we need of vis-network. Only this file uses the library's
// private members, which are those of version 9.1.2, as pyvis ships it.

/** @import { Curve, Point } from "./geometry.js" */
/** @import { Target } from "./graph.js" */
import { DataSet, Network } from "vis-network";
import { SHAPE } from "../generated/style.js";
import { shortName } from "./graph.js";

export const FONT =
  'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif';
export const NAME_SIZE = 15;

export class Vis {
  #isDue = false;
  #frame = 0;
  isPaintingOver = false;
  /** The vertex that is being dragged. @type {string | undefined} */
  held;
  /** @type {(name: string, place: Point) => void} */
  onDrop = () => {};

  /**
   * @param {HTMLElement} element Gets the network as its `network`, for tests and scripts.
   * @param {(context: CanvasRenderingContext2D) => void} drawLines
   * @param {(context: CanvasRenderingContext2D) => void} drawBoxes
   */
  constructor(element, drawLines, drawBoxes) {
    this.element = element;
    this.data = { nodes: new DataSet(), edges: new DataSet() };
    this.network = new Network(element, this.data, {
      autoResize: false,
      physics: false,
      layout: { improvedLayout: false, randomSeed: 0 },
      interaction: { selectable: false, selectConnectedEdges: false, zoomSpeed: 0.6 },
      nodes: {
        shape: "box",
        chosen: false,
        margin: { top: 8.5, bottom: 8.5, left: 6, right: 6 },
        widthConstraint: { minimum: 2 * SHAPE.radius - 12 },
        shapeProperties: { borderRadius: SHAPE.radius },
        font: { size: NAME_SIZE, face: FONT },
      },
      edges: { chosen: false, smooth: false },
    });
    Object.assign(element, { network: this.network });
    element.firstElementChild?.removeAttribute("tabindex");
    // So that "constructor" and "__proto__" are names like any other.
    Object.setPrototypeOf(this.network.body.nodes, null);
    // vis would set up the canvas for each edge and box, which is most of a large graph's step
    // time.
    this.network.renderer._drawEdges = drawLines;
    this.network.renderer._drawNodes = (/** @type {CanvasRenderingContext2D} */ context) => {
      for (const node of Object.values(this.network.body.nodes)) node.updateBoundingBox(context);
      drawBoxes(context);
      return {};
    };
    // With Shift held, vis would invisibly select the vertices in a box and then drag them
    // together.
    Object.defineProperty(this.network.body.selectionBox, "show", { get: () => false, set() {} });
    this.network.on("dragStart", (/** @type {{nodes: string[]}} */ { nodes }) => {
      [this.held] = nodes;
    });
    this.network.on("dragEnd", () => {
      const name = this.held;
      this.held = undefined;
      if (name !== undefined) this.onDrop(name, this.place(name));
    });
  }

  /** A vertex's place, which follows a drag. @param {string} name @returns {Point} */
  place(name) {
    return this.network.body.nodes[name];
  }

  /** @returns {Array<Point & {id: string}>} */
  places() {
    return Object.values(this.network.body.nodes);
  }

  /** @param {string} name @returns {number} */
  halfWidth(name) {
    return (this.network.body.nodes[name].shape.width ?? 2 * SHAPE.radius) / 2;
  }

  /** @param {Array<[string, number, number]>} positions Of vertices that are new or have moved. */
  putVertices(positions) {
    this.data.nodes.update(positions.map(([id, x, y]) => ({ id, x, y, label: shortName(id) })));
    // vis ignores a position equal to the one last given, though the node was dragged since.
    for (const [name, x, y] of positions) Object.assign(this.place(name), { x, y });
    // The boxes have to be measured before a click or the camera asks for them.
    this.network.body.emitter.emit("_resizeNodes");
  }

  /** @param {string[]} names */
  removeVertices(names) {
    if (names.includes(this.held ?? "")) this.held = undefined;
    this.data.nodes.remove(names);
  }

  /** Give vis an edge's curve, so that it finds clicks on the edge where we draw it. */
  bend(/** @type {number} */ id, /** @type {() => Curve} */ curve) {
    const drawn = this.network.body.edges[id].edgeType;
    drawn._getViaCoordinates = () => curve().via;
    drawn._getCircleData = () => [curve().via.x, curve().via.y, curve().bend];
  }

  /**
   * Suspend or resume redrawing. Otherwise vis repaints after every change, showing partial states.
   */
  hold(/** @type {boolean} */ isHeld) {
    this.network.renderer.allowRedraw = !isHeld;
  }

  repaint() {
    if (this.#isDue) return;
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.network.body.emitter.emit("_redraw");
    });
  }

  /** Run only the last stage of a repaint, on the picture as it is. */
  paintOver() {
    const { canvas, body } = this.network;
    const context = canvas.getContext();
    context.save();
    context.translate(body.view.translation.x, body.view.translation.y);
    context.scale(body.view.scale, body.view.scale);
    this.isPaintingOver = true;
    body.emitter.emit("afterDrawing", context);
    this.isPaintingOver = false;
    context.restore();
  }

  /** Repaint as soon as the current task ends, so that the picture is ready for the next frame. */
  repaintNow() {
    if (this.#isDue) return;
    this.#isDue = true;
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    queueMicrotask(() => {
      this.#isDue = false;
      this.network.body.emitter.emit("_redraw");
    });
  }

  /** @returns {number} */
  get scale() {
    return this.network.getScale();
  }

  /**
   * What is under a pointer: a vertex, else an edge, else only the place.
   * @param {MouseEvent} event
   * @returns {Target & {at: Point}}
   */
  locate(event) {
    const box = this.element.getBoundingClientRect();
    const dom = { x: event.clientX - box.left, y: event.clientY - box.top };
    const vertex = this.network.getNodeAt(dom);
    const edge = vertex === undefined ? this.network.getEdgeAt(dom) : undefined;
    return { vertex, edge, at: this.network.DOMtoCanvas(dom) };
  }
}
