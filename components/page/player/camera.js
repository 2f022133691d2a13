// Zoom and pan. The view is kept fitted to the graph until the user moves it.

/** @import { Point } from "./geometry.js" */
/** @import { Vis } from "./vis.js" */
import { clamp } from "../common/numbers.js";
import { SHAPE } from "../generated/style.js";
import { shortName } from "./graph.js";

export class Camera {
  isFitted = false;
  onMove = () => {};

  /** @param {Vis} vis */
  constructor(vis) {
    this.vis = vis;
    for (const type of ["zoom", "dragging"]) {
      vis.network.on(type, () => {
        this.isFitted = false;
        this.onMove();
      });
    }
  }

  resize() {
    if (!this.vis.element.clientWidth) return;
    this.vis.network.setSize("100%", "100%");
    if (this.isFitted) this.fit();
    this.vis.network.redraw();
  }

  fit() {
    this.isFitted = true;
    this.frame(this.vis.places(), Math.max(1.3, this.vis.element.clientHeight / 330));
  }

  /** Zoom in on some vertices. @param {string[]} names */
  closeIn(names) {
    const places = this.vis.places().filter(({ id }) => names.includes(id));
    if (!places.length) return;
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.isFitted = false;
    this.frame(places, 0.9, !isStill && { duration: 350 });
  }

  /**
   * @param {Array<Point & {id: string}>} places
   * @param {number} largest The largest scale allowed.
   * @param {object | false} animation
   */
  frame(places, largest, animation = false) {
    const { element, network } = this.vis;
    if (!places.length || !element.clientWidth) return;

    /** @param {string} id */
    const margin = (id) => 22 + 4 * shortName(id).length;
    const left = Math.min(...places.map(({ id, x }) => x - margin(id)));
    const right = Math.max(...places.map(({ id, x }) => x + margin(id)));
    const top = Math.min(...places.map(({ y }) => y - (SHAPE.alarm_rise + 6)));
    const bottom = Math.max(...places.map(({ y }) => y + 24));
    const [width, height] = [element.clientWidth - 16, element.clientHeight - 12];
    const fitting = Math.min(width / (right - left), height / (bottom - top));
    const scale = clamp(this.isFitted ? fitting : 0.8 * fitting, 0.01, largest);
    network.moveTo({
      position: { x: (left + right) / 2, y: (top + bottom) / 2 },
      scale,
      animation,
    });
  }

  /** @param {Camera} other */
  follow(other) {
    this.isFitted = other.isFitted;
    const position = other.vis.network.getViewPosition();
    this.vis.network.moveTo({ position, scale: other.vis.scale });
  }

  /** @param {Point} point */
  isInView(point) {
    const { element, network } = this.vis;
    const { x, y } = network.canvasToDOM(point);
    return x > 0 && y > 0 && x < element.clientWidth && y < element.clientHeight;
  }

  /** Pan to a point if it is out of sight. @param {Point} point */
  reveal({ x, y }) {
    if (this.isInView({ x, y })) return;
    this.vis.network.moveTo({ position: { x, y } });
    this.isFitted = false;
    this.onMove();
  }
}
