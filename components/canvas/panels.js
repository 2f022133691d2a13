// The tabs beside the graph. Python fills Checks, Inspect and Log, and only while they are open.

const VERDICTS = { holds: "✓", fails: "✗", repair: "↻" };

/** A labelled input, with the vertex names as suggestions if `suggest` is set. */
function field(label, suggest = true) {
  return el("input.field", {
    "aria-label": label,
    placeholder: label,
    autocomplete: "off",
    list: suggest ? "cp-names" : null,
  });
}

/** A row of inputs and buttons, in which Enter presses the first button. */
function formRow(...children) {
  const onkeydown = (event) => {
    if (event.key === "Enter" && event.target.tagName === "INPUT")
      event.currentTarget.querySelector("button").click();
  };
  return el("div.form-row", { onkeydown }, ...children);
}

class Panels {
  constructor(app) {
    this.app = app;
    this.target = {};
    this.names = el("datalist", { id: "cp-names" });
    this.bodies = {
      Steps: app.player.stepsPanel,
      Checks: el("div.checks", { "data-testid": "carpool-checks" }),
      Inspect: this.buildInspector(),
      Log: this.buildLog(),
      Edit: this.buildEditor(),
    };
    this.tabs = Object.keys(this.bodies).map((name) =>
      button(name, () => this.select(name), { role: "tab" }),
    );
    const body = el("div.tab-body", { role: "tabpanel" }, Object.values(this.bodies));
    this.root = el(
      "div.tabbed",
      null,
      el("div.tabs", { role: "tablist" }, this.tabs),
      body,
      this.names,
    );
    app.player.details.append(this.root);
    this.show("Steps");
  }

  /** What to ask Python for. */
  get request() {
    if (this.app.stage?.quiz || !["Checks", "Inspect", "Log"].includes(this.open)) return null;
    return { name: this.open.toLowerCase(), query: this.query.value, ...this.target };
  }

  show(name) {
    this.open = name;
    for (const tab of this.tabs) tab.setAttribute("aria-selected", tab.textContent === name);
    for (const [key, body] of Object.entries(this.bodies)) body.hidden = key !== name;
    this.app.player.root.classList.toggle("cp-debugging", name !== "Steps");
  }

  select(name) {
    this.show(name);
    this.app.player.render(false);
    this.app.wire.request();
  }

  inspect({ vertex, edge }) {
    if ((vertex ?? edge) === undefined || this.app.stage.quiz || this.app.stage.stills.length > 1)
      return;
    this.target = { vertex, edge };
    this.select("Inspect");
  }

  render() {
    const { stage, player } = this.app;
    if (this.open !== "Steps" && stage.stills.length > 1) this.show("Steps");
    if (!["Inspect", "Edit"].includes(this.open) && !stage.quiz) return;
    if (this.names.stage !== stage)
      setChildren(
        this.names,
        stage.positions.map(([value]) => el("option", { value })),
      );
    this.names.stage = stage;
    const texts = [
      [this.caption, player.reel.clip.own],
      [this.title, stage.title],
      [this.takeaway, stage.ownTakeaway],
    ];
    for (const [input, text] of texts) if (input !== document.activeElement) input.value = text;
  }

  receive(content) {
    ({ checks: this.showChecks, inspect: this.showInspector, log: this.showLog })[
      content.name
    ].call(this, content);
  }

  showChecks({ note, rows, failures }) {
    const { player } = this.app;
    const failed = (failures?.rows ?? []).map(([update, claim]) =>
      button(
        setProse(el("span"), `First broken at update ${grouped(update)}: ${claim}`),
        () => player.seek(update),
        { "data-verdict": "fails" },
      ),
    );
    const checked = rows.map(([claim, value, verdict]) =>
      el(
        "div.check",
        { "data-verdict": verdict },
        el("b", { role: "img", "aria-label": verdict }, VERDICTS[verdict]),
        setProse(el("span"), claim),
        el("span.value", { title: value }, verdict === "repair" ? "being repaired" : value),
      ),
    );
    const intact =
      failures &&
      !failed.length &&
      ` Nothing breaks in the first ${grouped(failures.checked)} updates here.`;
    setChildren(this.bodies.Checks, failed, checked, el("p.note", null, note, intact));
  }

  buildInspector() {
    const name = field("Vertex, or edge number");
    const look = () => {
      const isEdge =
        !this.app.player.panes[0].nodes.has(name.value) && /^#?\d{1,9}$/.test(name.value);
      this.inspect(isEdge ? { edge: Number(name.value.replace("#", "")) } : { vertex: name.value });
    };
    this.facts = el("div.facts", { "data-testid": "carpool-inspector" });
    return el("div", null, this.facts, formRow(name, button("Inspect", look)));
  }

  showInspector({ title, rows }) {
    const { vertex, edge } = this.target;
    const table = el(
      "table",
      null,
      rows.map(([name, value]) => el("tr", null, el("th", null, name), setProse(el("td"), value))),
    );
    if (!title) {
      this.facts.shown = null;
      const text =
        vertex === undefined
          ? "Click a vertex or an edge in the graph."
          : `There is no vertex named ${vertex}.`;
      return setChildren(this.facts, el("p.note", null, text), table);
    }
    const rename = () => {
      this.select("Edit");
      this.vertex.value = vertex;
      this.newName.focus();
    };
    const remove = () =>
      vertex === undefined
        ? this.app.edit("remove_edge", { edge })
        : this.app.edit("remove_vertex", { name: vertex });
    // Rebuilt only on a change, or a reply could take a button away in the middle of a click.
    if (this.facts.shown === String([title, rows])) return;
    this.facts.shown = String([title, rows]);
    setChildren(
      this.facts,
      el(
        "div.form-row",
        null,
        el("b.subject", null, title),
        vertex !== undefined && button("Rename", rename),
        button("Remove", remove),
      ),
      table,
    );
  }

  buildLog() {
    this.query = el("input.field", {
      type: "search",
      placeholder: "Search the steps",
      "aria-label": "Search the steps",
    });
    this.query.addEventListener("input", () => this.app.wire.request());
    this.logNote = el("span.note");
    this.lines = el("div.lines", { "data-testid": "carpool-log" });
    return el("div.log", null, el("div.form-row", null, this.query, this.logNote), this.lines);
  }

  showLog({ rows, note }) {
    const { player } = this.app;
    this.logNote.textContent = note;
    if (this.lines.shown !== String(rows)) {
      this.lines.shown = String(rows);
      const line = ([update, step, , text]) =>
        button([el("b", null, step ? `${update}.${step}` : "print"), setProse(el("span"), text)], () =>
          player.seek(update, step),
        );
      setChildren(this.lines, rows.map(line));
    }
    const current = rows.findIndex(
      ([update, step]) => update === player.reel.update && step === player.reel.played,
    );
    [...this.lines.children].forEach((row, i) => row.setAttribute("aria-current", i === current));
    this.lines.children[current]?.scrollIntoView({ block: "nearest" });
  }

  buildEditor() {
    const { app } = this;
    const [from, to] = [field("From"), field("To")];
    [this.vertex, this.newName] = [field("Vertex"), field("New name", false)];
    [this.caption, this.title, this.takeaway] = [
      "Caption for this update",
      "Title",
      "Takeaway",
    ].map((label) => field(label, false));
    // A name that exists is taken as typed; otherwise stray spaces are forgiven.
    const named = ({ value }) => (app.player.panes[0].nodes.has(value) ? value : value.trim());
    const send = (text, type, args, label = text) =>
      button(text, () => app.edit(type, args()), { "aria-label": label });
    const ends = () => ({ u: named(from), v: named(to) });
    const texts = () => ({ title: this.title.value, takeaway: this.takeaway.value });
    const vertex = () => ({ name: named(this.vertex) });
    return el(
      "div.editor",
      null,
      formRow(
        from,
        to,
        send("Add edge", "add_edge", ends),
        send("Remove", "remove_between", ends, "Remove edge"),
      ),
      formRow(
        this.vertex,
        send("Add vertex", "add_vertex", vertex),
        send("Remove", "remove_vertex", vertex, "Remove vertex"),
      ),
      formRow(
        this.newName,
        send("Rename vertex", "rename_vertex", () => ({
          old: named(this.vertex),
          new: this.newName.value.trim(),
        })),
      ),
      formRow(
        el("label", null, "Caption"),
        this.caption,
        send("Set", "set_caption", () => ({ text: this.caption.value }), "Set caption"),
      ),
      formRow(el("label", null, "Title"), this.title, send("Set", "set_texts", texts, "Set title")),
      formRow(
        el("label", null, "Takeaway"),
        this.takeaway,
        send("Set", "set_texts", texts, "Set takeaway"),
      ),
    );
  }
}
