// The Help sheet. Other modules add their own pages to it.

/** @import { Children } from "../common/dom.js" */
import { el } from "../common/dom.js";
import { Sheet } from "../common/sheet.js";
import { button } from "../common/widgets.js";

export class Help {
  /** The pages, by title. @type {Record<string, () => Children>} */
  pages = {};

  /** @param {HTMLElement} root */
  constructor(root) {
    this.sheet = new Sheet(root);
    this.sheet.panel.classList.add("cp-help");
  }

  /** @param {string} title */
  open(title) {
    const hadFocus = this.sheet.head.contains(document.activeElement);
    const titles = Object.keys(this.pages);
    const buttons = titles.map((each) =>
      button(each, () => this.open(each), { "aria-pressed": each === title }),
    );
    const head = [el("b", null, "Help"), el("div.segments", { role: "group" }, buttons)];
    this.sheet.open(`Help: ${title}`, this.pages[title](), head);
    this.sheet.body.scrollTop = 0;
    if (hadFocus) buttons[titles.indexOf(title)].focus();
  }
}
