// The steps so far, as sentences. Clicking a sentence seeks to its step.

/** @import { Log } from "../generated/messages" */
/** @import { Playback } from "./playback.js" */
import { el, isNewTo, part, setChildren } from "../common/dom.js";
import { prose } from "../common/prose.js";
import { button } from "../common/widgets.js";

const MOST_ROWS = 8;

/**
 * The steps of the current update, the latest first, except the step that the caption describes.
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
    if (text && (isInside || !is_inner)) rows.push([clip.update, number, "", text]);
  }
  return rows;
}

export class StepList {
  /** @param {(update: number, step: number) => void} seek */
  constructor(seek) {
    this.seek = seek;
    this.root = part("div.step-list", "steps");
  }

  /** @param {Log["rows"]} rows @param {boolean} isNumbered */
  show(rows, isNumbered) {
    if (!isNewTo(this.root, [rows, isNumbered])) return;
    const buttons = rows.map(([update, step, , text]) => {
      const number = isNumbered && el("b", null, step ? `${update}.${step}` : "print");
      const label = [number, el("span", null, prose(text))];
      return button(label, () => this.seek(update, step), {
        "data-place": `${update}.${step}`,
      });
    });
    setChildren(this.root, buttons);
  }

  /** Highlight a step, and scroll to it. @param {number} update @param {number} step */
  mark(update, step) {
    const { root } = this;
    for (const row of root.querySelectorAll("button")) {
      row.ariaCurrent = `${row.dataset.place === `${update}.${step}`}`;
      if (row.ariaCurrent === "false") continue;
      // Not scrollIntoView, which would scroll the host's page too.
      const [box, frame] = [row.getBoundingClientRect(), root.getBoundingClientRect()];
      root.scrollTop += Math.min(box.top - frame.top, Math.max(0, box.bottom - frame.bottom));
    }
  }
}
