// The app's menus: what to open, which mode and algorithm, how to view it, and where to run to.

const VIEW_NAMES = {
  all: "Everything",
  girth: "E_girth alone",
  cycles: "Short cycles alone",
  labels: "The labelling, with out-degrees",
};

const SHORT_TIME = { dateStyle: "medium", timeStyle: "short" };

class Header {
  constructor(app) {
    this.app = app;
    const { player } = app;
    this.lessons = new Menu("Lesson", () => this.lessonItems());
    this.lessons.root.classList.add("cp-lessons");
    this.modes = ["Explore", "Predict", "Compare"].map((name) =>
      button(name, () => this.setMode(name)),
    );
    this.algorithms = ["Algorithm", "Second algorithm"].map(
      (name, side) => new Menu(name, () => this.algorithmItems(side)),
    );
    player.lead.append(
      this.lessons.root,
      el("div.segments", { role: "group", "aria-label": "Mode" }, this.modes),
      ...this.algorithms.map((menu) => menu.root),
      el("span.spacer"),
      new Menu("View", () => this.viewItems()).root,
      new Menu("File", () => this.fileItems()).root,
    );
    this.undo = iconButton("undo", "Undo", () => app.edit("undo"), "Ctrl+Z");
    this.redo = iconButton("redo", "Redo", () => app.edit("redo"), "Ctrl+Shift+Z");
    player.transport.root.append(
      new Menu("Run to", () => this.runItems()).root,
      el("div.buttons", null, this.undo, this.redo),
    );
  }

  render() {
    const { stage } = this.app;
    const [names] = stage.lineup;
    const number = this.app.lessonIndex + 1;
    this.lessons.label.textContent = number ? `${number}. ${stage.title}` : stage.title;
    const mode = stage.quiz ? "Predict" : names.length > 1 ? "Compare" : "Explore";
    for (const control of this.modes)
      control.setAttribute("aria-pressed", control.textContent === mode);
    this.algorithms.forEach((menu, side) => {
      menu.root.hidden = side >= names.length;
      menu.label.textContent = `${side ? "vs " : names.length > 1 ? "" : "Algorithm: "}${stage.algorithms[side]?.label}`;
    });
    this.undo.classList.toggle("cp-idle", !stage.canUndo);
    this.redo.classList.toggle("cp-idle", !stage.canRedo);
  }

  use(names) {
    this.app.act("use", { names });
  }

  setMode(mode) {
    const { app } = this;
    const [names] = app.stage.lineup;
    if (mode === "Compare")
      this.use([names[0], names[1] ?? (names[0] === "paper" ? "greedy" : "paper")]);
    else if (names.length > 1) this.use([names[0]]);
    if ((mode === "Predict") !== Boolean(app.stage.quiz))
      app.edit("set_predict", { on: mode === "Predict" });
  }

  lessonItems() {
    const { app } = this;
    return [
      "Lessons",
      ...app.catalogue.lessons.map(([name, title], i) => ({
        text: `${i + 1}. ${title}`,
        checked: i === app.lessonIndex,
        action: () => app.edit("open_lesson", { name }),
      })),
      "Be the adversary",
      ...app.catalogue.challenges.map((title) => ({
        text: title,
        action: () => app.edit("open_challenge", { title }),
      })),
    ];
  }

  algorithmItems(side) {
    const { offered, lineup } = this.app.stage;
    const [names] = lineup;
    const item = ({ name, label, summary, guarantee, adversary, colour }) => ({
      text: label,
      aside: summary === label ? "" : summary,
      title: [guarantee, adversary].filter(Boolean).join(" · "),
      mark: swatch(colour),
      checked: name === names[side],
      action: () => this.use(names.with(side, name)),
    });
    return [
      ...offered.flatMap((algorithm, i) => [
        ...(algorithm.family === offered[i - 1]?.family ? [] : [algorithm.family]),
        item(algorithm),
      ]),
      "Put them to the test",
      { text: "The whole field in one picture…", action: () => this.app.studies.open("field", 32) },
      this.dialogItem("attack", "Adaptive adversaries…"),
      this.dialogItem("hunt", "Hunt for a counterexample…"),
      this.dialogItem("scaling", "Scaling: recourse against n…"),
    ];
  }

  viewItems() {
    const { app } = this;
    return [
      "Show",
      ...app.stage.views.map((view) => ({
        text: VIEW_NAMES[view],
        checked: view === app.stage.view,
        action: () => app.act("set_view", { view }),
      })),
      "Draw",
      ...(app.stage.isLarge ? [true] : [false, true]).map((on) => ({
        text: on ? "Only around the current update" : "The whole graph",
        checked: on === app.stage.partial,
        action: () => app.act("set_nearby", { on }),
      })),
      "Speak in",
      ...[false, true].map((on) => ({
        text: on ? "The carpool story" : "The paper's terms",
        checked: on === app.stage.story,
        action: () => app.act("set_story", { on }),
      })),
    ];
  }

  fileItems() {
    const { app } = this;
    const earlier = app.saved.earlier();
    return [
      this.dialogItem("new", "New: blank or generated…"),
      this.dialogItem("open", "Open a file, or paste…"),
      this.dialogItem("export", "Export or share…"),
      ...(earlier.length ? ["Your earlier work"] : []),
      ...earlier.map((work) => ({
        text: work.title,
        note: [
          `left at update ${grouped(work.cursor[0])}`,
          work.time && new Date(work.time).toLocaleString([], SHORT_TIME),
          work.isEvicted && "gone when this page closes",
        ]
          .filter(Boolean)
          .join(" · "),
        action: () => app.resume(work),
      })),
    ];
  }

  dialogItem(name, text) {
    return { text, action: () => this.app.edit("dialog", { name }) };
  }

  runItems() {
    const { app } = this;
    const item = (target, text) => ({
      text,
      mark: svg("svg", { viewBox: "-6 -6 12 12", class: "cp-mark" }, tickShape(target)),
      extra: target in app.marks && this.threshold(target, text),
      action: () =>
        app.edit("run_to", {
          target,
          least: app.marks[target] ?? (target === "discrepancy" ? 3 : 1),
        }),
    });
    return [
      "Run to the next",
      item("closed", "Cycle closed"),
      item("broken", "Cycle broken"),
      item("path", "Path of at least"),
      item("recourse", "Recourse of at least"),
      item("discrepancy", "Discrepancy 3"),
    ];
  }

  threshold(target, label) {
    const { app } = this;
    const oninput = (event) => {
      app.marks[target] = clamp(Math.round(event.target.valueAsNumber) || 1, 1, 1e6);
      app.wire.request();
    };
    return el("input.number", {
      type: "number",
      min: 1,
      value: app.marks[target],
      "aria-label": label,
      oninput,
    });
  }
}
