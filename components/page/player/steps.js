// The Steps pane: pseudocode or source with the current line lit, prints, and the takeaway.

/** @import { Listing, Place } from "../generated/messages" */
import { el, fill, isNewTo, part, setChildren } from "../common/dom.js";
import { prose, setProse } from "../common/prose.js";

export class Steps {
  /** @type {number | null} */
  #scrolledTo = null;

  constructor() {
    this.trail = part("div.trail", "trail");
    this.head = el("div.code-head", null, this.trail);
    this.code = part("ol.code", "code", { "aria-label": "The algorithm" });
    this.printed = part("pre.printed", "printed", { title: "Printed in this update", tabindex: 0 });
    this.takeawayHead = el("div.takeaway-head", null, el("b", null, "Takeaway"));
    this.takeaway = el("p");
    const conclusion = fill(
      part("div.takeaway", "takeaway"),
      null,
      this.takeawayHead,
      this.takeaway,
    );
    this.root = el("div.steps", null, this.head, this.code, this.printed, conclusion);
  }

  /** @param {Listing} listing @param {Place} place */
  showCode({ title, lines, first }, [, line, trail]) {
    const { code } = this;
    if (isNewTo(code, lines)) {
      this.#scrolledTo = null;
      code.classList.toggle("cp-source", Boolean(first));
      code.tabIndex = first ? 0 : -1;
      /** @param {string} text */
      const source = (text) => el("li", { style: `--cp-indent: ${text.search(/\S|$/)}` }, text);
      setChildren(code, lines.map(first ? source : (text) => el("li", null, prose(text))));
    }
    for (const [i, item] of [...code.children].entries()) item.ariaCurrent = `${i + 1 === line}`;
    setProse(this.trail, [...trail, title].join(" → "));
    if (first && line !== this.#scrolledTo && code.offsetParent) {
      this.#scrolledTo = line;
      this.scrollTo(line || first);
    }
  }

  /** @param {number} line */
  scrollTo(line) {
    const { code } = this;
    const item = code.children[line - 1];
    if (!(item instanceof HTMLElement)) return;
    const top = item.offsetTop - code.scrollTop;
    if (top < 0 || top + item.offsetHeight > code.clientHeight)
      code.scrollTop = item.offsetTop - (code.clientHeight - item.offsetHeight) / 2;
  }

  /** @param {string} printed @param {string} takeaway */
  showTexts(printed, takeaway) {
    this.printed.textContent = printed;
    this.root.classList.toggle("cp-concluded", Boolean(takeaway));
    setProse(this.takeaway, takeaway);
  }
}
