// The legend, drawn from the same style table as the graph.

/** @import { Children } from "../common/dom.js" */
/** @import { LegendKey } from "../generated/messages" */
/** @import { Stroke } from "../generated/style.js" */
import { colourOf, el, isNewTo, setChildren, svg } from "../common/dom.js";
import { prose } from "../common/prose.js";
import { EDGES, HALOS, TURNED } from "../generated/style.js";
import { tint } from "./crowd.js";

/** @param {Stroke} stroke */
const line = ({ colour, width, dashes, opacity }) =>
  svg("path", {
    d: "M2 9H28",
    stroke: colourOf(colour),
    "stroke-width": Math.min(width, 13),
    "stroke-dasharray": dashes.map((length) => length * 0.7).join(" ") || null,
    opacity,
  });

const TYPE = { "text-anchor": "middle", "font-size": 12, "font-weight": 700 };

/** @type {Record<string, () => Children>} */
const SAMPLES = {
  turned: () => line(TURNED),
  path: () => [line(HALOS.path), line(EDGES.girth)],
  dot: () => [line(EDGES.girth), svg("circle", { cx: 23, cy: 9, r: 5, fill: colourOf("blue") })],
  tint: () =>
    [-3, -1, 1, 3].map((value, i) => {
      const { colour, opacity } = tint(value);
      return svg("rect", {
        x: 1 + 7 * i,
        y: 3,
        width: 7,
        height: 12,
        fill: colourOf(colour),
        opacity,
      });
    }),
  badge: () => [
    svg("rect", { x: 3, y: 1, width: 24, height: 16, rx: 8, fill: colourOf("ink") }),
    svg("text", { x: 15, y: 13.5, ...TYPE, fill: colourOf("paper") }, "+1"),
  ],
};

/** @param {HTMLElement} node @param {LegendKey[]} given @param {boolean} isTinted */
export function showLegend(node, given, isTinted) {
  const keys = given.map(([sample, text]) =>
    isTinted && sample === "badge" ? ["tint", "driven more, drives more"] : [sample, text],
  );
  if (!isNewTo(node, keys)) return;
  const frame = { viewBox: "0 0 30 18", "aria-hidden": "true" };
  setChildren(
    node,
    keys.map(([sample, text]) => {
      const picture = svg("svg", frame, SAMPLES[sample]?.() ?? line(EDGES[sample]));
      return el("span.key", null, picture, el("span", null, prose(text)));
    }),
  );
  // It never shrinks as parts come and go, or the graph would keep changing its size.
  const hasParts = keys.some(([sample]) => sample.startsWith("part"));
  node.style.minHeight = hasParts ? `${node.offsetHeight}px` : "";
}
