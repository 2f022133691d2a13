// The Log tab: every step's sentence, to search and to jump to.

/** @import { Log } from "../generated/messages" */
/** @import { Editor } from "./editor.js" */
import { el, isNewTo, part, setChildren } from "../common/dom.js";
import { prose } from "../common/prose.js";
import { button, field } from "../common/widgets.js";

export class StepLog {
  /** @param {Editor} editor */
  constructor({ app, player }) {
    this.player = player;
    this.query = field("Search the steps", { type: "search", oninput: () => app.refresh() });
    this.note = el("span.note");
    this.lines = part("div.lines", "log");
    this.root = el("div.log", null, el("div.form-row", null, this.query, this.note), this.lines);
  }

  /** @param {Log} log */
  show({ rows, note }) {
    const { player, lines } = this;
    this.note.textContent = note;
    if (isNewTo(lines, rows)) {
      const buttons = rows.map(([update, step, , text]) => {
        const label = [
          el("b", null, step ? `${update}.${step}` : "print"),
          el("span", null, prose(text)),
        ];
        return button(label, () => player.seek(update, step));
      });
      setChildren(lines, buttons);
    }
    const { update, played } = player.playback;
    for (const [i, line] of [...lines.querySelectorAll("button")].entries()) {
      const isCurrent = rows[i][0] === update && rows[i][1] === played;
      line.ariaCurrent = `${isCurrent}`;
      if (!isCurrent) continue;
      // Not scrollIntoView, which would scroll the host's page too.
      const lowest = line.offsetTop + line.offsetHeight - lines.clientHeight;
      lines.scrollTop = Math.min(line.offsetTop, Math.max(lines.scrollTop, lowest));
    }
  }
}
