// A drop-down menu. Unlike a <select>, it leaves the arrow keys to the player once it is closed.

class Menu {
  /** `items()` gives {text, note, aside, title, mark, checked, action, extra} objects, and strings as headings. */
  constructor(name, items, label = name) {
    this.items = items;
    this.label = el("span.menu-label", null, label);
    this.button = button([this.label, icon("down")], (event) => this.toggle(!event.detail), {
      "aria-haspopup": "menu",
      "aria-expanded": "false",
      "aria-label": name,
    });
    this.list = el("div.menu-list", { role: "menu", hidden: "", onkeydown: (e) => this.onKey(e) });
    this.root = el("div.menu", null, this.button, this.list);
    this.onOutside = (event) => this.root.contains(event.target) || this.close();
  }

  toggle(byKeyboard) {
    if (!this.list.hidden) return this.close();
    this.byKeyboard = byKeyboard;
    setChildren(
      this.list,
      this.items().map((item) => this.row(item)),
    );
    this.list.hidden = false;
    this.button.setAttribute("aria-expanded", "true");
    const anchor = this.button.getBoundingClientRect();
    const below = anchor.top < innerHeight / 2;
    Object.assign(this.list.style, {
      top: below ? `${anchor.bottom + 4}px` : "auto",
      bottom: below ? "auto" : `${innerHeight - anchor.top + 4}px`,
      maxHeight: `${(below ? innerHeight - anchor.bottom : anchor.top) - 12}px`,
    });
    this.list.style.left = `${clamp(anchor.left, 4, innerWidth - this.list.offsetWidth - 8)}px`;
    (this.list.querySelector('[aria-checked="true"]') ?? this.list.querySelector("button")).focus();
    for (const type of ["pointerdown", "focusin"])
      document.addEventListener(type, this.onOutside, true);
  }

  close() {
    for (const type of ["pointerdown", "focusin"])
      document.removeEventListener(type, this.onOutside, true);
    if (this.list.contains(document.activeElement)) {
      if (this.byKeyboard) this.button.focus();
      else document.activeElement.blur();
    }
    this.list.hidden = true;
    this.button.setAttribute("aria-expanded", "false");
  }

  row(item) {
    if (typeof item === "string") return el("div.menu-heading", null, item);
    const choose = () => {
      this.close();
      item.action();
    };
    const text = el(
      "span",
      null,
      setProse(el("span"), item.text),
      item.note && el("small", null, item.note),
    );
    const role = item.checked === undefined ? "menuitem" : "menuitemradio";
    const aside = item.aside && setProse(el("span.aside"), item.aside);
    const properties = { role, "aria-checked": item.checked, title: item.title };
    const entry = button([item.mark, text, aside], choose, properties);
    return el("div.menu-row", null, entry, item.extra);
  }

  onKey(event) {
    event.stopPropagation();
    if (event.key === "Escape") return this.close();
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!direction || event.target.tagName === "INPUT") return;
    event.preventDefault();
    const entries = [...this.list.querySelectorAll("button")];
    entries.at((entries.indexOf(event.target) + direction) % entries.length).focus();
  }
}
