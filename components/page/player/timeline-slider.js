// The timeline slider and its marks. Each slider position (a notch) is one update. When a lesson
// has only a few updates after a long set-up, each position is one group of steps.

/** @import { Charts } from "../generated/messages" */
import { colourOf, el, setChildren, svg } from "../common/dom.js";
import { MARKS } from "../generated/syllabus.js";

/**
 * Each kind of mark has its own shape as well as its colour, and lies above or below the track.
 * @type {Record<string, {colour: string, row: number, shape: string}>}
 */
const TICKS = {
  closed: { colour: "green", row: 0, shape: "M-3.5 0a3.5 3.5 0 107 0a3.5 3.5 0 10-7 0" },
  broken: {
    colour: "vermilion",
    row: 0,
    shape:
      "M-4-2.5l1.5-1.5 2.5 2.5 2.5-2.5 1.5 1.5-2.5 2.5 2.5 2.5-1.5 1.5-2.5-2.5-2.5 2.5-1.5-1.5 2.5-2.5z",
  },
  path: { colour: "amber", row: 1, shape: "M-4.5-3h9v6h-9z" },
  recourse: { colour: "vermilion", row: 1, shape: "M0-4l4 8h-8z" },
  discrepancy: { colour: "purple", row: 1, shape: "M0-4.5l3.5 4.5-3.5 4.5-3.5-4.5z" },
};

/** @param {string} kind */
export const tickShape = (kind) =>
  svg("path", { d: TICKS[kind].shape, fill: colourOf(TICKS[kind].colour) });

/**
 * The last notch that a cursor has reached. Step 0 is an update's end.
 * @param {Charts["notches"]} notches
 * @param {number} update
 * @param {number} step
 */
export function notchAt(notches, update, step) {
  if (!notches.length) return update;
  return notches.findLastIndex(
    ([u, s]) => u < update || (u === update && (s || Infinity) <= (step || Infinity)),
  );
}

export class TimelineSlider {
  /** @type {Charts["notches"]} */
  #notches = [];

  /** @param {(update: number, step: number) => void} seek */
  constructor(seek) {
    this.input = el("input.slider", { type: "range", min: 0, "aria-label": "Update" });
    this.input.addEventListener("input", () => {
      const notch = this.input.valueAsNumber;
      const [update, step] = this.#notches[notch] ?? [notch, 0];
      seek(update, step);
    });
    this.ticks = svg("svg", {
      class: "cp-ticks",
      "data-testid": "carpool-ticks",
      "aria-hidden": "true",
    });
    // The marks lie over the slider to get tooltips, so they must handle clicks themselves.
    this.ticks.addEventListener("click", ({ target }) => {
      const update = /** @type {Element} */ (target)
        .closest("[data-update]")
        ?.getAttribute("data-update");
      if (update) seek(Number(update), 0);
    });
    this.root = el("div.track", null, this.input, this.ticks);
  }

  /** @param {Charts} charts */
  setData({ ticks, length, notches }) {
    this.#notches = notches;
    const stacked = new Map();
    const marks = Object.entries(ticks).flatMap(([kind, updates]) =>
      [...new Set(updates.map((update) => notchAt(notches, update, 0)))].map((notch) => {
        const { row } = TICKS[kind];
        const earlier = stacked.get(2 * notch + row) ?? 0;
        stacked.set(2 * notch + row, earlier + 1);
        const x = `${(100 * notch) / (notchAt(notches, length, 0) || 1)}%`;
        const reach = svg("circle", { r: 7, fill: "transparent" });
        const shape = svg(
          "g",
          { transform: `translate(${[0, 8, -8][earlier]})` },
          tickShape(kind),
          reach,
        );
        return svg(
          "svg",
          {
            "data-update": this.#notches[notch]?.[0] ?? notch,
            x,
            y: row ? 35 : 5,
            overflow: "visible",
            "data-kind": kind,
            "data-term": MARKS.ticks[kind],
          },
          shape,
        );
      }),
    );
    this.ticks.classList.toggle("cp-crowded", marks.length > 90);
    setChildren(this.ticks, marks);
  }

  /** @param {{update: number, step: number, length: number}} cursor @param {boolean} isHeld */
  render({ update, step, length }, isHeld) {
    const { input } = this;
    const last = notchAt(this.#notches, length, 0);
    input.max = `${last}`;
    if (!isHeld) input.valueAsNumber = notchAt(this.#notches, update, step);
    input.ariaValueText = `${update}${step ? `, step ${step}` : ""}`;
    input.style.setProperty("--cp-done", `${(100 * input.valueAsNumber) / (last || 1)}%`);
  }
}
