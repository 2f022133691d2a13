// Painting that keeps a graph of many vertices readable: gaps round vertices, colours in place of
// numbers, and a spotlight on the current step.

/** @import { Overlay } from "./overlay.js" */
import { EDGES, FAIR, RINGS, SHAPE, TONES } from "../generated/style.js";
import { edgeStroke, shortName } from "./graph.js";

const GAP = 6;
const MOST_NAMES = 14;

/** A vertex's colour and how strong it is, where its number is too small to read. */
export function tint(/** @type {number} */ value) {
  const colour = Math.abs(value) > FAIR ? "vermilion" : value > 0 ? "amber" : "violet";
  return { colour, opacity: Math.min(1, Math.abs(value) / FAIR) * 0.65 };
}

/** Erase a ring round each vertex, and redraw in it only the edges that end at that vertex. */
export function leaveGaps(/** @type {Overlay} */ overlay) {
  const { view, context } = overlay;
  const stroke = { colour: "paper", width: GAP / overlay.emphasis, dashes: [], opacity: 1 };
  overlay.rings(stroke, [...view.graph.vertices.keys()], GAP / 2 + 1);
  context.save();
  context.beginPath();
  for (const name of view.graph.vertices.keys()) {
    overlay.outline(name, 1);
    overlay.outline(name, GAP + 1.5);
  }
  context.clip("evenodd");
  const edges = [...view.graph.edges.values()].filter(({ id }) => !view.hidden.has(id));
  for (const kind of new Set(edges.map((edge) => edge.kind))) {
    const { colour, width } = EDGES[kind];
    overlay.stroke({ colour, width: width / overlay.emphasis, dashes: [], opacity: 1 }, () => {
      for (const edge of edges) {
        if (edge.kind !== kind) continue;
        const curve = view.curve(edge);
        for (const [name, end, direction] of /** @type {const} */ ([
          [edge.tail, 0, 1],
          [edge.head, 1, -1],
        ])) {
          const reach = Math.min(0.5, (view.vis.halfWidth(name) + GAP + 6) / curve.length);
          for (const [i, share] of [0, 0.5, 1].entries()) {
            const { x, y } = curve.at(end + direction * share * reach);
            if (i === 0) context.moveTo(x, y);
            else context.lineTo(x, y);
          }
        }
      }
    });
  }
  context.restore();
}

/** @param {Overlay} overlay @param {Iterable<string>} names */
export function tintVertices(overlay, names) {
  const { view, context } = overlay;
  for (const name of names) {
    const { colour, opacity } = tint(view.graph.vertices.get(name)?.value ?? 0);
    if (!opacity) continue;
    Object.assign(context, { fillStyle: view.palette[colour], globalAlpha: opacity });
    context.beginPath();
    overlay.outline(name, 0);
    context.fill();
  }
  context.globalAlpha = 1;
}

/**
 * Fade everything, and draw some edges and vertices again.
 * @param {Overlay} overlay
 * @param {{edges: import("./graph.js").Edge[], names: string[]}} lit
 * @param {number} strength From 0 to 1.
 */
export function spotlight(overlay, { edges, names }, strength) {
  const { view, context } = overlay;
  const { width, height } = context.canvas;
  const transform = context.getTransform();
  context.save();
  context.beginPath();
  for (const name of names) overlay.outline(name, 1);
  context.resetTransform();
  context.rect(0, 0, width, height);
  context.clip("evenodd");
  Object.assign(context, { fillStyle: view.palette.paper, globalAlpha: SHAPE.dimming * strength });
  context.fillRect(0, 0, width, height);
  context.setTransform(transform);
  overlay.opacity = strength; // halos are see-through, and the faded ones are still underneath
  overlay.halos(new Set(edges.map(({ id }) => id)));
  overlay.opacity = 1;
  for (const edge of edges) {
    const stroke = edgeStroke(edge.kind, view.looksFlipped(edge.id));
    const width = Math.max(stroke.width, 2.5 + strength);
    overlay.stroke({ ...stroke, width }, () => view.curve(edge).trace(context));
  }
  overlay.arrowsAndDots(edges, true);
  context.restore();
  overlay.rings({ ...RINGS.focus, width: 1.5, opacity: strength }, names, 0);
}

/**
 * Label the first few vertices at a readable size, with their numbers, where labels do not collide.
 */
export function drawLargeNames(/** @type {Overlay} */ overlay, /** @type {string[]} */ names) {
  const { view, context, scale } = overlay;
  /** @type {number[][]} */
  const taken = [];
  for (const name of names.slice(0, MOST_NAMES)) {
    const vertex = view.graph.vertices.get(name);
    if (!vertex) continue;
    const place = view.vis.place(name);
    const text = `${shortName(name)}  ${vertex.badge}`;
    const x = place.x * scale;
    const half = context.measureText(text).width / 2 + 7;
    const rise = SHAPE.radius * scale + 13;
    const y = [-rise, rise]
      .map((offset) => place.y * scale + offset)
      .find((top) =>
        taken.every(([a, b, reach]) => Math.abs(a - x) > reach + half || Math.abs(b - top) > 21),
      );
    if (y === undefined) continue;
    taken.push([x, y, half]);
    const tone = ["zero", "some"].includes(vertex.tone) ? ["ink", "paper"] : TONES[vertex.tone];
    context.save();
    context.scale(1 / scale, 1 / scale);
    overlay.pill(text, x, y, tone, 2 * half, 10);
    context.restore();
  }
}
