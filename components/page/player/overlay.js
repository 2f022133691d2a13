// What is painted under and over vis-network's own lines and boxes.

/** @import { Stroke } from "../generated/style.js" */
/** @import { GraphView } from "./graph-view.js" */
import { EDGES, GONE, HALOS, RINGS, SHAPE, TONES, TURNED } from "../generated/style.js";
import { Curve } from "./geometry.js";
import { shortName } from "./graph.js";
import { FONT } from "./vis.js";

/** Below this zoom, badges and dots would be specks. */
export const DETAIL_SCALE = 0.36;

export class Overlay {
  /** @param {GraphView} view @param {CanvasRenderingContext2D} context */
  constructor(view, context) {
    this.view = view;
    this.context = context;
    this.scale = view.vis.scale;
    // Highlights keep some size when zoomed far out, or they could not be found.
    this.emphasis = Math.max(1, 0.5 / this.scale);
  }

  under() {
    const { view, context } = this;
    const { vertices, edges } = view.graph;
    context.save();
    for (const [kind, ids] of view.halos()) {
      this.stroke(HALOS[kind], () => {
        for (const edge of ids.map((id) => edges.get(id)))
          if (edge) view.curve(edge).trace(context);
      });
    }
    if (view.marks.gone) {
      const [tail, head, bend] = view.marks.gone;
      if (vertices.has(tail) && vertices.has(head)) this.gone(view.curve({ tail, head, bend }));
    }
    const { picked, pointer } = view;
    const anchor = picked.isReaching && picked.vertex && view.vis.place(picked.vertex);
    if (anchor && pointer)
      this.stroke(EDGES.new, () => new Curve(anchor, pointer, 0).trace(context));
    this.arrowsAndDots(); // under the vertices, so that no name is covered
    context.restore();
  }

  over() {
    const { view, context } = this;
    context.save();
    for (const [kind, names] of Object.entries(view.marks.rings)) this.rings(RINGS[kind], names);
    const chosen = { ...RINGS.focus, colour: "blue", width: 4 };
    this.rings(chosen, [view.picked.vertex]);
    this.rings({ ...chosen, dashes: [2, 7] }, [view.walked.vertex], 2 * SHAPE.ring_gap);
    Object.assign(context, {
      font: `700 12.5px ${FONT}`,
      textAlign: "center",
      textBaseline: "middle",
    });
    if (this.scale >= DETAIL_SCALE) this.badges();
    else this.beacon();
    context.restore();
  }

  arrowsAndDots() {
    const { view, context } = this;
    /** @type {Record<string, Path2D>} */
    const shapes = {};
    for (const edge of view.graph.edges.values()) {
      const isTurned = view.turned.has(edge.id);
      if (edge.kind === "new" || (!isTurned && this.scale < DETAIL_SCALE / 2)) continue;
      const [curve, { colour }] = [view.curve(edge), isTurned ? TURNED : EDGES[edge.kind]];
      shapes[colour] ??= new Path2D();
      const shape = shapes[colour];
      const swing = Math.PI * view.remaining(view.turning, edge.id);
      const size = isTurned ? SHAPE.turned_arrow_size * this.emphasis : SHAPE.arrow_size;
      const [tip, ...corners] = curve.arrow(size * (1 + 0.7 * Math.sin(swing)), -swing);
      shape.moveTo(tip.x, tip.y);
      for (const { x, y } of corners) shape.lineTo(x, y);
      shape.closePath();
      if (edge.dot === null || this.scale < DETAIL_SCALE) continue;
      const slide = view.remaining(view.sliding, edge.id);
      const { x, y } = curve.dot(edge.dot === edge.tail, view.vis.halfWidth(edge.dot), slide);
      shape.moveTo(x + SHAPE.dot_radius, y);
      shape.arc(x, y, SHAPE.dot_radius, 0, 2 * Math.PI);
    }
    for (const [colour, shape] of Object.entries(shapes)) {
      context.fillStyle = view.palette[colour];
      context.fill(shape);
    }
  }

  /** @param {Stroke} stroke @param {() => void} trace */
  stroke({ colour, width, dashes, opacity }, trace) {
    const { context } = this;
    Object.assign(context, { strokeStyle: this.view.palette[colour], globalAlpha: opacity });
    Object.assign(context, {
      lineWidth: width * this.emphasis,
      lineCap: "round",
      lineJoin: "round",
    });
    context.setLineDash(dashes);
    context.beginPath();
    trace();
    context.stroke();
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  /** @param {Curve} curve */
  gone(curve) {
    const [{ x, y }, arm] = [curve.at(0.5), SHAPE.cross_size];
    this.stroke(GONE, () => curve.trace(this.context));
    this.stroke({ ...GONE, width: 3, dashes: [], opacity: 1 }, () => {
      for (const side of [-arm, arm]) {
        this.context.moveTo(x - arm, y - side);
        this.context.lineTo(x + arm, y + side);
      }
    });
  }

  /** @param {Stroke} stroke @param {Array<string | undefined>} names */
  rings(stroke, names, gap = SHAPE.ring_gap) {
    const { vis, graph } = this.view;
    this.stroke(stroke, () => {
      for (const name of names) {
        if (name === undefined || !graph.vertices.has(name)) continue;
        const [{ x, y }, w, h] = [vis.place(name), vis.halfWidth(name) + gap, SHAPE.radius + gap];
        this.context.roundRect(x - w, y - h, 2 * w, 2 * h, h);
      }
    });
  }

  /** From far out, ring the ends of the edge at hand, or it would be lost among thousands. */
  beacon() {
    const { view, context } = this;
    const { halos, gone } = view.marks;
    const edge = view.graph.edges.get((halos.focus ?? halos.cycle ?? halos.path)?.at(-1) ?? -1);
    const ends = gone ? [gone[0], gone[1]] : edge ? [edge.tail, edge.head] : [];
    for (const [i, name] of ends.entries()) {
      const { x, y } = view.vis.place(name);
      context.save();
      context.translate(x, y);
      context.scale(1 / this.scale, 1 / this.scale);
      this.stroke({ ...RINGS.focus, width: 2.5 / this.emphasis }, () =>
        context.arc(0, 0, 9, 0, 2 * Math.PI),
      );
      this.pill(shortName(name), 0, i ? 20 : -20, TONES.some);
      context.restore();
    }
  }

  badges() {
    const { vis, graph } = this.view;
    for (const { name, badge, tone, alarm } of graph.vertices.values()) {
      const [{ x, y }, halfWidth] = [vis.place(name), vis.halfWidth(name)];
      const top = y - SHAPE.radius - SHAPE.badge_inset;
      this.pill(badge, x + halfWidth - SHAPE.badge_inset, top, TONES[tone]);
      if (alarm) this.pill(alarm, x - halfWidth, top, TONES.over);
    }
  }

  /** @param {string} text @param {number} x @param {number} y @param {string[]} tone */
  pill(text, x, y, [fill, ink]) {
    const { context, view } = this;
    const [width, radius] = [9 + 7.5 * text.length, SHAPE.badge_radius];
    context.fillStyle = view.palette[fill];
    context.beginPath();
    context.roundRect(x - width / 2, y - radius, width, 2 * radius, radius);
    context.fill();
    context.fillStyle = view.palette[ink];
    context.fillText(text, x, y + 0.5);
  }
}
