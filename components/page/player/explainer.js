// The tip that explains a term or a mark on hover, tap or focus.

/** @import { Target } from "./graph.js" */
/** @import { GraphView } from "./graph-view.js" */
/** @import { Player } from "./player.js" */
import { el, freshId, part, setChildren } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { prose } from "../common/prose.js";
import { wordingFor } from "../common/terms.js";
import { MARKS, TERMS } from "../generated/syllabus.js";
import { sample } from "./samples.js";

/** @param {string} key @param {boolean} story */
export function definition(key, story) {
  const { name, meaning, sample: picture } = TERMS[key];
  const [title, text] = [name, meaning].map((texts) => prose(wordingFor(texts, story)));
  return el("p.definition", null, picture && sample(picture), el("b", null, title), " ", text);
}

/** The terms for the rings round a vertex, or the halos under an edge. */
function marksAt(/** @type {GraphView} */ view, /** @type {Target} */ { vertex, edge }) {
  /** @param {"rings" | "halos"} family @param {any} subject */
  const lit = (family, subject) =>
    Object.entries(view.marks[family])
      .filter(([, subjects]) => subjects.includes(subject))
      .flatMap(([kind]) => MARKS[family][kind] ?? []);
  const alarm = view.graph.vertices.get(vertex ?? "")?.alarm ?? "";
  const faults = [alarm.includes("★") && "star", /foreign|guests/.test(alarm) && "foreign"];
  return [...lit("rings", vertex), ...lit("halos", edge), ...faults.filter((key) => key !== false)];
}

export class Explainer {
  /** @type {Element | null} */
  #subject = null;

  /** @param {Player} player */
  constructor(player) {
    const { root } = player;
    this.player = player;
    this.tip = part("div.tip", "tip", { role: "tooltip", id: freshId(), hidden: "" });
    root.append(this.tip);
    /** @param {Event} event */
    const point = ({ target }) => {
      const element = /** @type {Element} */ (target);
      if (!element.closest(".cp-canvas")) this.explain(element.closest("[data-term]"));
    };
    for (const type of ["pointerover", "focusin"]) root.addEventListener(type, point);
    root.addEventListener("pointerleave", (event) => {
      if (event.pointerType !== "touch") this.hide();
    });
  }

  /** @param {GraphView} view */
  attach(view) {
    /** @param {PointerEvent} event */
    const point = (event) => {
      const target = event.pointerType === "touch" ? view.locate(event) : view.hover;
      this.explainMarks(view, target, new DOMRect(event.clientX, event.clientY - 18, 0, 36));
    };
    view.canvas.addEventListener("pointermove", (event) => {
      if (!event.buttons) point(event);
    });
    view.canvas.addEventListener("pointerdown", point);
  }

  /** @param {GraphView} view @param {Target} target @param {DOMRect} box */
  explainMarks(view, target, box) {
    const keys = marksAt(view, target);
    this.hide();
    if (keys.length) this.show(keys, box);
  }

  /** @param {Element | null} subject */
  explain(subject) {
    if (subject && subject === this.#subject) return;
    this.hide();
    if (!subject) return;
    this.#subject = subject;
    subject.setAttribute("aria-describedby", this.tip.id);
    this.show(
      (subject.getAttribute("data-term") ?? "").split(" "),
      subject.getBoundingClientRect(),
    );
  }

  /** @param {string[]} keys @param {DOMRect} box */
  show(keys, box) {
    const { tip } = this;
    const { root, stage } = this.player;
    setChildren(
      tip,
      [...new Set(keys)].map((key) => definition(key, stage.story)),
    );
    tip.hidden = false;
    const host = root.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = tip;
    const left = box.left + box.width / 2 - width / 2 - host.left;
    const hasRoomBelow = box.bottom + height + 10 < host.bottom;
    tip.style.left = `${clamp(left, 4, host.width - width - 4)}px`;
    tip.style.top = `${(hasRoomBelow ? box.bottom + 6 : box.top - height - 6) - host.top}px`;
  }

  /** Hide the tip, and return whether it was shown. */
  hide() {
    const wasShown = !this.tip.hidden;
    this.#subject?.removeAttribute("aria-describedby");
    this.#subject = null;
    if (wasShown) this.tip.hidden = true; // setting it again would cost a browser frame
    return wasShown;
  }
}
