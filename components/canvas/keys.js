// The keyboard, and the sheet that lists it. One table serves both.

class Keys {
  constructor(player) {
    const { transport } = player;
    const move = (type, whole) => () => player.navigate(type, { whole: whole ?? transport.whole });
    this.bindings = [
      [
        "→  ←",
        "Step forward, back",
        { ArrowRight: move("forward", false), ArrowLeft: move("back", false) },
      ],
      [
        "Shift + →  ←",
        "A whole update",
        { "Shift+ArrowRight": move("forward", true), "Shift+ArrowLeft": move("back", true) },
      ],
      [
        "Page Down  Up",
        "Step with a presentation remote",
        { PageDown: move("forward"), PageUp: move("back") },
      ],
      [
        "Home  End",
        "First, last",
        { Home: () => player.seek(0), End: () => player.seek(player.reel.length) },
      ],
      ["Space", "Play, pause", { " ": () => transport.toggle() }],
      [
        "+  −",
        "Faster, slower",
        {
          "+": () => transport.changeSpeed(1),
          "=": () => transport.changeSpeed(1),
          "-": () => transport.changeSpeed(-1),
        },
      ],
      ["F", "Fit the graph to the screen", { f: () => player.fit() }],
      ["P", "Presenter mode", { p: () => player.present(!player.isPresenting) }],
      [
        "Esc",
        "Cancel, or leave presenter mode",
        { Escape: () => player.onEscape?.() || player.present(false) },
      ],
      ["?", "This list", { "?": () => this.showSheet() }],
    ];
    this.sheet = el("dialog.sheet", { "aria-label": "Keys", onclick: () => this.sheet.close() });
    // On the document, so that the keys work before anything has been clicked.
    document.addEventListener("keydown", (event) => player.stage && this.onKey(event));
  }

  onKey(event) {
    const { target } = event;
    if (this.sheet.open && event.key === "?") return this.sheet.close();
    const isTyping = target.closest?.(
      'input:not([type="range"]), textarea, select, [contenteditable]',
    );
    if (isTyping && event.key === "Escape") target.blur();
    if (isTyping || event.altKey || document.querySelector('dialog[open], [role="dialog"]')) return;
    if (target.closest?.('[role="menu"], .cp-dials input')) return;
    if (event.key === " " && target.closest?.("button")) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const control = event.ctrlKey || event.metaKey;
    // Signs such as ? and + need Shift on some keyboards and not on others.
    const shift = event.shiftKey && /^[a-z]/i.test(key);
    const name = `${control ? "Ctrl+" : ""}${shift ? "Shift+" : ""}${key}`;
    const action = this.bindings.find(([, , actions]) => actions[name])?.[2][name];
    if (!action) return;
    event.preventDefault();
    action();
  }

  showSheet() {
    const rows = this.bindings.map(([keys, meaning]) =>
      el("tr", null, el("td", null, el("kbd", null, keys)), el("td", null, meaning)),
    );
    const head = el(
      "div.sheet-head",
      null,
      el("b", null, "Keys"),
      iconButton("close", "Close", () => {}),
    );
    setChildren(this.sheet, head, el("table", null, rows));
    this.sheet.showModal();
  }
}
