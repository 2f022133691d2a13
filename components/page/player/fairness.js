// A bar for each vertex, against the band that the algorithm promises.

/** @import { Lifetime } from "../common/lifetime.js" */
/** @import { Graph } from "./graph.js" */
import { colourOf, el, fill, isNewTo, part, setChildren, svg } from "../common/dom.js";
import { FAIR, MOST_NAMED_BARS } from "../generated/style.js";

/** @typedef {{graph: Graph, bound: number | null, colour: string, label: string}} Side */

/**
 * A few vertices keep their own order. Many are sorted by value, highest first.
 * @param {Graph} graph
 */
export function inBarOrder({ vertices }) {
  const all = [...vertices.values()];
  return all.length > MOST_NAMED_BARS ? all.sort((a, b) => b.value - a.value) : all;
}

export class Fairness {
  /** @type {Side[]} */
  #sides = [];
  /** Measured only on a resize, because measuring would slow every step. */
  #size = { width: 0, height: 0, font: 0 };

  /** @param {Lifetime} life */
  constructor(life) {
    this.note = el("span.chart-note");
    this.plot = el("div.plot", { role: "img" });
    const head = el(
      "div.chart-head",
      null,
      el("span", { "data-term": "fairness", tabindex: 0 }, "Fairness"),
      this.note,
    );
    this.root = fill(
      part("div.chart.fairness", "fairness"),
      { "data-needs": "fairness" },
      head,
      this.plot,
    );
    life.onResize(this.plot, () => {
      const { clientWidth: width, clientHeight: height } = this.plot;
      this.#size = { width, height, font: Number.parseFloat(getComputedStyle(this.plot).fontSize) };
      this.draw();
    });
  }

  /** @param {Side[]} sides @param {boolean} isPartial */
  show(sides, isPartial) {
    this.#sides = sides;
    const { bound } = sides[0];
    const band = bound === null || sides.length > 1 ? `band ±${FAIR}` : `promised ±${bound}`;
    this.note.textContent = isPartial ? "of those drawn" : band;
    this.draw();
  }

  draw() {
    const { width, height, font } = this.#size;
    const rows = this.#sides.map(({ graph }) => inBarOrder(graph));
    const values = rows.map((row) => row.map(({ value }) => value));
    const names = rows.map((row) =>
      row.length > MOST_NAMED_BARS ? [] : row.map(({ name }) => name),
    );
    const looks = this.#sides.map(({ bound, colour }) => [bound, colour]);
    if (!rows.length || !isNewTo(this.plot, [width, height, values, names, looks])) return;
    const ranges = values.map(
      (row, i) => `${this.#sides[i].label} from ${Math.min(...row)} to ${Math.max(...row)}`,
    );
    this.plot.ariaLabel = `Each vertex's discrepancy: ${ranges.join("; ")}.`;
    if (!width) return;
    const isAlone = rows.length === 1;
    const band = (isAlone && this.#sides[0].bound) || FAIR;
    const top = Math.max(band, FAIR, ...values.flat().map(Math.abs));
    const left = font * (1.5 + 0.6 * `${top}`.length);
    const floor = height - font * 1.2;
    /** @param {number} value */
    const y = (value) => font / 2 + ((top - value) / (2 * top)) * (floor - font);
    const room = (width - left + font) / rows.length - font;
    const groups = this.#sides.map(({ colour, label, bound }, i) => {
      const start = left + i * (room + font);
      const pitch = room / values[i].length;
      const inset =
        pitch > 5 || names[i].length ? Math.max(0.15 * pitch, (pitch - 2 * font) / 2) : 0;
      /** @param {boolean} isBeyond */
      const bars = (isBeyond) => {
        const d = values[i].map((value, at) => {
          const exceeds = Math.abs(value) > Math.min(bound ?? FAIR, FAIR);
          if (!value || exceeds !== isBeyond) return "";
          // Thin bars that touch are drawn as one.
          if (!inset && values[i][at - 1] === value) return "";
          const many = inset ? 1 : values[i].lastIndexOf(value) - at + 1;
          return `M${start + at * pitch + inset} ${y(0)}V${y(value)}h${many * pitch - 2 * inset}V${y(0)}z`;
        });
        return svg("path", { d: d.join(""), fill: colourOf(isBeyond ? "vermilion" : colour) });
      };
      /** @param {number} x @param {string} text */
      const caption = (x, text) =>
        svg(
          "text",
          { x, y: height - font / 3.5, "text-anchor": "middle", "font-size": "0.88em" },
          text,
        );
      const letters = Math.max(1, Math.floor(pitch / (0.6 * font)));
      const area = {
        x: start,
        width: Math.max(0, room),
        y: y(band),
        height: Math.max(0, y(-band) - y(band)),
      };
      return [
        svg("rect", { class: "cp-band-area", ...area }),
        svg("path", { class: "cp-grid", d: `M${start} ${y(0)}h${room}` }),
        [bars(false), bars(true)],
        isAlone && names[i].length
          ? names[i].map((name, at) =>
              caption(start + (at + 0.5) * pitch, [...name].slice(0, letters).join("")),
            )
          : caption(start + room / 2, isAlone ? "everyone, from highest to lowest" : label),
      ];
    });
    const ticks = (top > 1.5 * band ? [top, -top] : [band, -band]).map((value) =>
      svg(
        "text",
        { x: left - 5, y: y(value) + font / 3, "text-anchor": "end" },
        `${value > 0 ? "+" : "−"}${Math.abs(value)}`,
      ),
    );
    setChildren(this.plot, svg("svg", { width, height, "aria-hidden": true }, ticks, groups));
  }
}
