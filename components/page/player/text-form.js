// The page of Help that gives the whole picture and the charts as tables.

/** @import { Player } from "./player.js" */
import { el } from "../common/dom.js";
import { formatNumber } from "../common/numbers.js";
import { prose } from "../common/prose.js";
import { describeEdge, partners } from "./description.js";

const MOST_ROWS = 400;

/** @param {string} caption @param {string[]} heads @param {string[][]} rows */
function table(caption, heads, rows) {
  const cut = rows.length > MOST_ROWS ? `, the first ${MOST_ROWS}` : "";
  /** @param {string[]} row */
  const line = ([first, ...cells]) =>
    el(
      "tr",
      null,
      el("th", { scope: "row" }, prose(first)),
      cells.map((cell) => el("td", null, prose(cell))),
    );
  return el(
    "table.text-form",
    null,
    el("caption", null, caption + cut),
    el(
      "tr",
      null,
      heads.map((head) => el("th", { scope: "col" }, head)),
    ),
    rows.slice(0, MOST_ROWS).map(line),
  );
}

/** @param {Player} player */
export function textForm({ views, stage, playback, charts }) {
  const graphs = views.map(({ graph, flipped }, i) => {
    const { label } = stage.algorithms[i];
    const vertices = [...graph.vertices.values()].slice(0, MOST_ROWS + 1);
    const edges = [...graph.edges.values()].sort((a, b) => a.id - b.id);
    return [
      table(
        `Vertices under ${label}`,
        ["Vertex", "Stands at", "Drives", "Is driven by"],
        vertices.map(({ name, badge }) => [name, badge, ...partners(graph, name)]),
      ),
      table(
        `Edges under ${label}`,
        ["Edge", "State"],
        edges.map((edge) => [
          `${edge.id}`,
          describeEdge(edge, playback.clip.legend, flipped.has(edge.id)),
        ]),
      ),
    ];
  });
  const figures = charts.map((chart) =>
    chart.points().map((points, i) =>
      table(
        `${chart.title} under ${stage.algorithms[i]?.label}`,
        ["Update", chart.title],
        points.map((point) => point.map(formatNumber)),
      ),
    ),
  );
  return [graphs, figures];
}
