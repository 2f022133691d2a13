// A drop-down menu. Unlike a <select>, it leaves the arrow keys to the player once it is closed.

import { el, setChildren } from "./dom.js";
import { clamp } from "./numbers.js";
import { prose } from "./prose.js";
import { button, icon, leave } from "./widgets.js";

/**
 * @typedef {object} Entry
 * @property {string} text
 * @property {() => unknown} [action]
 * @property {() => Item[]} [more] Items that take the list's place.
 * @property {string} [note] Under the text.
 * @property {string} [aside] Beside the text.
 * @property {string} [title]
 * @property {Element} [mark]
 * @property {Element | false} [field] With one of these, the list is a form and no menu.
 * @property {boolean} [checked]
 */
/** @typedef {Entry | string | false | null | undefined} Item A string is a heading. */

export class Menu {
  #byKeyboard = false;

  /** @param {string} name @param {() => Item[]} items */
  constructor(name, items) {
    this.name = name;
    this.items = items;
    this.label = el("span.menu-label", null, name);
    this.button = button([this.label, icon("down")], (event) => this.toggle(!event.detail), {
      "aria-haspopup": "true",
      "aria-expanded": "false",
    });
    this.list = el("div.menu-list", { hidden: "", tabindex: -1, "aria-label": name });
    this.list.addEventListener("keydown", (event) => this.onKey(event));
    this.root = el("div.menu", null, this.button, this.list);
    // Safari gives a clicked button no focus, which would count as leaving the menu.
    this.root.addEventListener("mousedown", (event) => {
      if (!(event.target instanceof HTMLInputElement)) event.preventDefault();
    });
    this.root.addEventListener("focusout", ({ relatedTarget }) => {
      if (!this.root.contains(/** @type {Node | null} */ (relatedTarget))) this.hide();
    });
  }

  /** @param {string} value */
  setValue(value) {
    this.label.textContent = value;
    const isNamed = value.startsWith(this.name);
    this.button.setAttribute("aria-label", isNamed ? value : `${this.name}: ${value}`);
  }

  /** @param {boolean} byKeyboard */
  toggle(byKeyboard) {
    this.#byKeyboard = byKeyboard;
    if (this.isOpen) this.close();
    else this.show(this.items());
  }

  get isOpen() {
    return !this.list.hidden;
  }

  /** @param {Item[]} items */
  show(items) {
    const { list } = this;
    const isForm = items.some((item) => typeof item === "object" && item?.field);
    list.hidden = false;
    list.focus({ preventScroll: true });
    list.setAttribute("role", isForm ? "group" : "menu");
    setChildren(
      list,
      items.map((item) => item && this.row(item, isForm)),
    );
    this.button.setAttribute("aria-expanded", "true");
    this.place();
    /** @type {HTMLElement | null} */
    const checked = list.querySelector('[aria-checked="true"]');
    (checked ?? list.querySelector("button"))?.focus();
  }

  place() {
    const host = (this.root.closest(".cp-host") ?? document.body).getBoundingClientRect();
    const anchor = this.button.getBoundingClientRect();
    const [above, below] = [anchor.top - host.top, host.bottom - anchor.bottom];
    const widest = host.width - this.list.offsetWidth - 6;
    Object.assign(this.list.style, {
      top: below > above ? `${host.height - below + 4}px` : "auto",
      bottom: below > above ? "auto" : `${host.height - above + 4}px`,
      maxHeight: `${Math.max(above, below) - 12}px`,
      left: `${clamp(anchor.left - host.left, 4, Math.max(4, widest))}px`,
    });
  }

  close() {
    if (this.#byKeyboard) this.button.focus();
    else leave(this.root);
    this.hide();
  }

  hide() {
    this.list.hidden = true;
    this.button.setAttribute("aria-expanded", "false");
  }

  /** @param {Entry | string} item @param {boolean} isForm */
  row(item, isForm) {
    if (typeof item === "string") return el("div.menu-heading", { role: "presentation" }, item);
    const onclick = () => {
      if (item.more) return this.show(item.more());
      this.close();
      item.action?.();
    };
    const role = item.checked === undefined ? "menuitem" : "menuitemradio";
    const properties = isForm ? {} : { role, "aria-checked": item.checked };
    const entry = el(
      "button.button",
      { type: "button", onclick, title: item.title, ...properties },
      item.mark,
      el("span", null, prose(item.text), item.note && el("small", null, item.note)),
      item.aside && el("span.aside", null, prose(item.aside)),
      item.more && icon("forward"),
    );
    return el("div.menu-row", null, entry, item.field);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    event.stopPropagation();
    if (event.key === "Escape") return this.close();
    const entries = [...this.list.querySelectorAll("button")];
    const at = entries.indexOf(/** @type {HTMLButtonElement} */ (event.target));
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    entries.at(next % entries.length)?.focus();
  }
}
