// The legend, drawn from the same style table as the graph.

function legendSample(sample) {
  const line = ({ colour, width, dashes, opacity }) =>
    svg("path", {
      d: "M2 9H28",
      stroke: colourOf(colour),
      "stroke-width": Math.min(width, 13),
      "stroke-dasharray": dashes.map((length) => length * 0.7).join(" ") || null,
      opacity,
    });
  const shapes = {
    turned: () => line(STYLE.turned),
    path: () => [line(STYLE.halos.path), line(STYLE.edges.girth)],
    dot: () => [
      line(STYLE.edges.girth),
      svg("circle", { cx: 23, cy: 9, r: 5, fill: colourOf("blue") }),
    ],
    badge: () => [
      svg("rect", { x: 3, y: 1, width: 24, height: 16, rx: 8, fill: colourOf("ink") }),
      svg(
        "text",
        {
          x: 15,
          y: 13.5,
          "text-anchor": "middle",
          "font-size": 12,
          "font-weight": 700,
          fill: colourOf("paper"),
        },
        "+1",
      ),
    ],
  };
  return svg(
    "svg",
    { viewBox: "0 0 30 18", "aria-hidden": "true" },
    shapes[sample]?.() ?? line(STYLE.edges[sample]),
  );
}

function showLegend(node, keys) {
  if (node.keys === String(keys)) return;
  node.keys = String(keys);
  setChildren(
    node,
    keys.map(([sample, text]) =>
      el("span.key", null, legendSample(sample), setProse(el("span"), text)),
    ),
  );
  // It never shrinks as parts come and go, or the graph would keep changing its size.
  if (keys.some(([sample]) => sample.startsWith("part")))
    node.style.minHeight = `${node.offsetHeight}px`;
}
