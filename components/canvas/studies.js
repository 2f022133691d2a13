// The sheet that shows a picture while Python measures it. A click on a point opens its run.

class Studies {
  constructor(app) {
    this.app = app;
    this.request = null;
    this.choices = el("div.segments", { role: "group" });
    this.files = el("div.buttons");
    this.bar = el("progress", { max: 1, "aria-label": "Measured so far" });
    this.note = el("span.note");
    this.picture = el("div.study-picture", { "data-testid": "carpool-study" });
    const close = iconButton("close", "Close", () => this.sheet.close());
    this.sheet = el(
      "dialog.sheet.study",
      {
        onclose: () => (this.request = null),
        onclick: ({ target }) => target === this.sheet && this.sheet.close(),
      },
      el("div.sheet-head", null, this.choices, el("span.spacer"), this.files, close),
      this.picture,
      el("div.study-foot", null, this.bar, this.note),
    );
    app.player.root.append(this.sheet);
  }

  open(name, number) {
    this.request = { name, number };
    this.shown = null;
    this.app.player.transport.pause();
    if (!this.sheet.open) {
      for (const node of [this.picture, this.choices, this.files]) setChildren(node);
      this.sheet.showModal();
    }
    this.app.wire.request();
    this.app.player.root.dataset.settled = false;
  }

  receive({ name, number, choices, done, title, size, elements, spots, notices, files }) {
    if (name !== this.request?.name || number !== this.request.number) return;
    const isNew = !this.shown;
    this.bar.value = done;
    this.bar.hidden = done === 1;
    const state = done === 1 ? "Click a point to open the run that produced it." : "Measuring. Close this to stop.";
    this.note.textContent = [state, ...notices].join(" ");
    // Rebuilt only on a change, or a reply could take a point away in the middle of a click.
    if (this.shown === String([spots, done === 1])) return;
    this.shown = String([spots, done === 1]);
    this.sheet.setAttribute("aria-label", title);
    const choice = (value) =>
      button(`${name === "field" ? "n" : "k"} = ${value}`, () => this.open(name, value), {
        "aria-pressed": value === number,
      });
    if (isNew) setChildren(this.choices, choices.map(choice));
    const save = ([kind, text]) =>
      button(`Save ${kind.toUpperCase()}`, () => download(`${name}.${kind}`, text));
    setChildren(this.files, Object.entries(files).map(save));
    const drawn = elements.map(([tag, attributes, text]) => svg(tag, attributes, text));
    const links = spots.map((spot) => this.spot(...spot));
    setChildren(this.picture, svg("svg", { viewBox: `0 0 ${size.join(" ")}` }, drawn, links));
  }

  spot([x, y, width, height], text) {
    const onclick = () => {
      this.app.edit("open_result", { ...this.request, text });
      this.request = null;
      this.sheet.close();
    };
    const onkeydown = (event) => event.key === "Enter" && onclick();
    const properties = { role: "button", tabindex: 0, "aria-label": text, onclick, onkeydown };
    return svg("rect", { x, y, width, height, rx: 6, ...properties }, svg("title", null, text));
  }
}

function download(name, text) {
  const href = URL.createObjectURL(new Blob([text]));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
