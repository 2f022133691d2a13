// The steps so far, as sentences. A click goes to one.

/** @import { Log } from "../generated/messages" */
/** @import { Playback } from "./playback.js" */
import { el, isNewTo, part, setChildren } from "../common/dom.js";
import { prose } from "../common/prose.js";
import { button } from "../common/widgets.js";

const MOST_ROWS = 20;

/**
 * The latest steps of the current update, less the one that the caption is telling.
 * @param {Pick<Playback, "clip" | "step" | "played">} playback
 * @returns {Log["rows"]}
 */
export function stepsSoFar({ clip, step, played }) {
  if (!clip.heading) return [];
  const isInside = clip.frames[played - 1].is_inner;
  /** @type {Log["rows"]} */
  const rows = [];
  for (let number = step ? played - 1 : played; number && rows.length < MOST_ROWS; number--) {
    const { text, is_inner } = clip.frames[number - 1];
    if (text && (isInside || !is_inner)) rows.unshift([clip.update, number, "", text]);
  }
  return rows;
}

export class StepList {
  /** @param {(update: number, step: number) => void} seek */
  constructor(seek) {
    this.seek = seek;
    this.rows = el("div");
    this.root = part("div.step-list", "steps");
    this.root.append(this.rows);
  }

  /** @param {Log["rows"]} rows @param {boolean} showsUpdates Or else only the steps' numbers. */
  show(rows, showsUpdates) {
    if (!isNewTo(this.root, [rows, showsUpdates])) return;
    const buttons = rows.map(([update, step, , text]) => {
      const number = showsUpdates ? `${update}.${step}` : `${step}`;
      const label = [el("b", null, step ? number : "print"), el("span", null, prose(text))];
      return button(label, () => this.seek(update, step), {
        "data-place": `${update}.${step}`,
        title: text,
      });
    });
    setChildren(this.rows, buttons);
  }

  /** Light a step, and scroll to it. @param {number} update @param {number} step */
  mark(update, step) {
    const { root } = this;
    for (const row of this.rows.querySelectorAll("button")) {
      row.ariaCurrent = `${row.dataset.place === `${update}.${step}`}`;
      if (row.ariaCurrent === "false") continue;
      // Not scrollIntoView, which would scroll the host's page too.
      const [box, frame] = [row.getBoundingClientRect(), root.getBoundingClientRect()];
      root.scrollTop += Math.min(box.top - frame.top, Math.max(0, box.bottom - frame.bottom));
    }
  }
}
