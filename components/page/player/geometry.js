// Edges and arrows on the canvas. Every measure comes from view/geometry.py, which the exports use.

import { SHAPE } from "../generated/style.js";

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {angle: number}} Heading */

export class Curve {
  /** For a loop, `tail` is `head` and `bend` is the radius. */
  constructor(/** @type {Point} */ tail, /** @type {Point} */ head, /** @type {number} */ bend) {
    this.tail = tail;
    this.head = head;
    this.bend = bend;
    this.isLoop = tail === head;
    const [dx, dy] = [head.x - tail.x, head.y - tail.y];
    this.length = this.isLoop ? 2 * Math.PI * bend : Math.hypot(dx, dy) || 1;
    /** A loop's centre, or the control point of any other edge. */
    this.via = this.isLoop
      ? {
          x: tail.x - bend * SHAPE.loop_slant[0] - SHAPE.loop_offset[0],
          y: tail.y - bend * SHAPE.loop_slant[1] - SHAPE.loop_offset[1],
        }
      : {
          x: (tail.x + head.x) / 2 - (2 * bend * dy) / this.length,
          y: (tail.y + head.y) / 2 + (2 * bend * dx) / this.length,
        };
  }

  /** @param {number} t The fraction of the way from the tail. @returns {Heading} */
  at(t) {
    const { tail, head, via, bend } = this;
    if (this.isLoop) {
      const outward = Math.atan2(tail.y - via.y, tail.x - via.x) + 2 * Math.PI * t;
      const [x, y] = [via.x + bend * Math.cos(outward), via.y + bend * Math.sin(outward)];
      return { x, y, angle: outward + Math.PI / 2 };
    }
    const s = 1 - t;
    return {
      x: s * s * tail.x + 2 * s * t * via.x + t * t * head.x,
      y: s * s * tail.y + 2 * s * t * via.y + t * t * head.y,
      angle: Math.atan2(
        s * (via.y - tail.y) + t * (head.y - via.y),
        s * (via.x - tail.x) + t * (head.x - via.x),
      ),
    };
  }

  /** @param {CanvasPath} path */
  trace(path) {
    const { tail, head, via, bend } = this;
    if (this.isLoop) {
      path.moveTo(via.x + bend, via.y);
      path.arc(via.x, via.y, bend, 0, 2 * Math.PI);
    } else {
      path.moveTo(tail.x, tail.y);
      if (bend) path.quadraticCurveTo(via.x, via.y, head.x, head.y);
      else path.lineTo(head.x, head.y);
    }
  }

  /** The arrowhead's corners. @param {number} size @param {number} swing An angle to flip it by. */
  arrow(size, swing = 0) {
    const { x, y, angle } = this.at(0.5);
    const [cos, sin] = [size * Math.cos(angle + swing), size * Math.sin(angle + swing)];
    return SHAPE.arrow.map(([a, b]) => ({ x: x + a * cos - b * sin, y: y + a * sin + b * cos }));
  }

  /**
   * Where a label's dot lies, clear of a vertex that is this wide.
   * @param {boolean} isAtTail
   * @param {number} halfWidth
   * @param {number} slide From 1, at the other end, to 0.
   */
  dot(isAtTail, halfWidth, slide = 0) {
    const away = isAtTail ? this.at(0).angle : this.at(1).angle + Math.PI;
    const [across, down] = [Math.cos(away), Math.sin(away)];
    const [right, up] = SHAPE.badge_sector;
    const isHidden = across > right && down < up && this.length > SHAPE.long_edge;
    let gap = SHAPE.radius + SHAPE.dot_gap + (isHidden ? SHAPE.badge_gap : 0);
    gap += (halfWidth - SHAPE.radius) * Math.abs(across) ** 3;
    const near = Math.min(SHAPE.furthest_dot, gap / this.length);
    const t = near + (1 - 2 * near) * slide;
    return this.at(isAtTail ? t : 1 - t);
  }
}
