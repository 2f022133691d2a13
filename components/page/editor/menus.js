// The editor's menus: which mode and algorithm, how to view it, what to open, and where to run to.

/** @import { Entry, Item } from "../common/menu.js" */
/** @import { About } from "../generated/messages" */
/** @import { Editor } from "./editor.js" */
import { el, svg, swatch } from "../common/dom.js";
import { Menu } from "../common/menu.js";
import { clamp, grouped } from "../common/numbers.js";
import { button, iconButton } from "../common/widgets.js";
import { tickShape } from "../player/timeline-slider.js";

const MODES = ["Explore", "Predict", "Compare"];
/** @type {Record<string, string>} */
const VIEW_NAMES = {
  all: "All edges",
  line: "Everyone on a number line",
  girth: "E_girth alone",
  cycles: "Short cycles alone",
  labels: "The labelling, with out-degrees",
};
/** @type {Record<string, string>} */
const EXHIBIT_NAMES = {
  charts: "The charts",
  bill: "This update's bill of flips",
  sum: "A vertex's discrepancy as a sum",
  levels: "The search's levels against n",
};
/** @type {Intl.DateTimeFormatOptions} */
const SHORT_TIME = { dateStyle: "medium", timeStyle: "short" };

export class Menus {
  /** @param {Editor} editor */
  constructor(editor) {
    const { player, app } = editor;
    this.editor = editor;
    this.modes = MODES.map((name) => button(name, () => this.setMode(name)));
    this.algorithms = ["Algorithm", "Second algorithm"].map(
      (name, side) => new Menu(name, () => this.algorithmItems(side)),
    );
    app.more.root.before(
      el("div.segments.modes", { role: "group", "aria-label": "Mode" }, this.modes),
      ...this.algorithms.map((menu) => menu.root),
      el("span.spacer"),
      new Menu("View", () => this.viewItems()).root,
      app.can("keep") ? new Menu("File", () => this.fileItems()).root : "",
    );
    this.undo = iconButton("undo", "Undo", () => editor.edit("undo", {}), "Ctrl+Z");
    this.redo = iconButton("redo", "Redo", () => editor.edit("redo", {}), "Ctrl+Shift+Z");
    const flip = () => app.act("set_everything", { on: !editor.bench.everything });
    this.everything = button("Show everything", flip, {
      role: "switch",
      class: "cp-button cp-switch",
      title: "Also what the lessons have yet to explain",
    });
    player.parts.hint.before(this.everything);
    const runTo = new Menu("Run to", () => this.runItems());
    player.controls.root.append(runTo.root, el("div.buttons", null, this.undo, this.redo));
  }

  get names() {
    return this.editor.bench.lineup[0];
  }

  get mode() {
    return this.editor.bench.quiz ? "Predict" : this.names.length > 1 ? "Compare" : "Explore";
  }

  render() {
    const [{ bench, player }, { names }] = [this.editor, this];
    for (const control of this.modes) control.ariaPressed = `${control.textContent === this.mode}`;
    for (const [side, menu] of this.algorithms.entries()) {
      const prefix = side ? "vs " : names.length > 1 ? "" : "Algorithm: ";
      menu.root.hidden = side >= names.length;
      menu.setValue(`${prefix}${player.stage.algorithms[side]?.label}`);
    }
    this.everything.ariaChecked = `${bench.everything}`;
    this.everything.hidden =
      !player.stage.lesson || !(bench.everything || player.playback.clip.unknown.length);
    this.undo.classList.toggle("cp-idle", !bench.can_undo);
    this.redo.classList.toggle("cp-idle", !bench.can_redo);
  }

  /** @param {string} mode */
  setMode(mode) {
    const { app, bench } = this.editor;
    const [first, second = first === "paper" ? "greedy" : "paper"] = this.names;
    if (mode === "Compare") app.act("use", { names: [first, second] });
    else if (this.names.length > 1) app.act("use", { names: [first] });
    if ((mode === "Predict") !== Boolean(bench.quiz))
      this.editor.edit("set_predict", { on: mode === "Predict" });
  }

  /** All of them in one list. @returns {Item[]} */
  all() {
    return [
      ...MODES.map((text) => ({
        text,
        checked: text === this.mode,
        action: () => this.setMode(text),
      })),
      "More",
      ...this.names.map((_, side) => ({
        text: this.algorithms[side].name,
        aside: this.editor.player.stage.algorithms[side].label,
        more: () => this.algorithmItems(side),
      })),
      { text: "View", more: () => this.viewItems() },
      this.editor.app.can("keep") && { text: "File", more: () => this.fileItems() },
      { text: "Run to", more: () => this.runItems() },
      this.editor.bench.can_redo && { text: "Redo", action: () => this.editor.edit("redo", {}) },
    ];
  }

  /** @param {number} side @returns {Item[]} */
  algorithmItems(side) {
    const { app, studies } = this.editor;
    const { offered = [] } = app.course.contents;
    /** @param {About} about @returns {Entry} */
    const entry = ({ name, label, summary, guarantee, adversary, colour }) => ({
      text: label,
      aside: summary === label ? "" : summary,
      title: [guarantee, adversary].filter(Boolean).join(" · "),
      mark: swatch(colour),
      checked: name === this.names[side],
      action: () => app.act("use", { names: this.names.toSpliced(side, 1, name) }),
    });
    return [
      ...offered.flatMap((about, i) => [
        about.family !== offered[i - 1]?.family && about.family,
        entry(about),
      ]),
      "Put them to the test",
      { text: "The whole field in one picture…", action: () => studies.open("field", 32) },
      this.dialogItem("rule", "Write a rule…"),
      this.dialogItem("attack", "Adaptive adversaries…"),
      this.dialogItem("hunt", "Hunt for a counterexample…"),
      this.dialogItem("scaling", "Scaling: recourse against n…"),
    ];
  }

  /** @returns {Item[]} */
  viewItems() {
    const { app, bench, player } = this.editor;
    const { stage } = player;
    return [
      "Show",
      ...bench.views.map((view) => ({
        text: VIEW_NAMES[view],
        checked: view === stage.view,
        action: () => app.act("set_view", { view }),
      })),
      bench.exhibits.length > 1 && "Beside the graph",
      ...(bench.exhibits.length > 1 ? bench.exhibits : []).map((name) => ({
        text: EXHIBIT_NAMES[name],
        checked: name === stage.exhibit,
        action: () => app.act("set_exhibit", { name }),
      })),
      "Draw",
      ...(stage.is_large ? [true] : [false, true]).map((on) => ({
        text: on ? "Only around the current update" : "The whole graph",
        checked: on === stage.is_partial,
        action: () => app.act("set_nearby", { on }),
      })),
      { text: "As text, with the charts…", action: () => player.showAsText() },
      "Speak in",
      ...[false, true].map((on) => ({
        text: on ? "The carpool story" : "The paper's terms",
        checked: on === bench.story,
        action: () => app.act("set_story", { on }),
      })),
    ];
  }

  /** @returns {Item[]} */
  fileItems() {
    const { work } = this.editor;
    const earlier = work.saved.earlier();
    // A host that shows its own dialogs has the lighter kind.
    const isLight = Boolean(this.editor.app.extension.dialogs);
    return [
      this.dialogItem("new", isLight ? "New blank graph…" : "New: blank or generated…"),
      this.dialogItem("open", isLight ? "Open a scenario file…" : "Open a file, or paste…"),
      this.dialogItem("export", isLight ? "Save or share…" : "Export or share…"),
      this.dialogItem("about", "About this file"),
      earlier.length > 0 && "Your earlier work",
      ...earlier.map((copy) => {
        const facts = [
          `left at update ${grouped(copy.cursor[0])}`,
          copy.time && new Date(copy.time).toLocaleString([], SHORT_TIME),
          copy.isEvicted && "gone when this page closes",
        ];
        return {
          text: copy.title,
          note: facts.filter(Boolean).join(" · "),
          action: () => work.resume(copy),
        };
      }),
    ];
  }

  /** One of the host's own dialogs, if it has it. @param {string} name @param {string} text */
  dialogItem(name, text) {
    return this.editor.app.can(name) && { text, action: () => this.editor.app.openDialog(name) };
  }

  /** @returns {Item[]} */
  runItems() {
    const { editor } = this;
    /** @param {string} target @param {string} text @returns {Entry} */
    const entry = (target, text, least = 1) => ({
      text,
      mark: svg(
        "svg",
        { viewBox: "-6 -6 12 12", class: "cp-mark", "aria-hidden": true },
        tickShape(target),
      ),
      field: target in editor.marks && this.threshold(target, text),
      action: () => editor.edit("run_to", { target, least: editor.marks[target] ?? least }),
    });
    return [
      "Run to the next",
      entry("closed", "Cycle closed"),
      entry("broken", "Cycle broken"),
      entry("path", "Path of at least"),
      entry("recourse", "Recourse of at least"),
      entry("discrepancy", "Discrepancy 3", 3),
    ];
  }

  /** @param {string} target @param {string} label */
  threshold(target, label) {
    const { marks, app } = this.editor;
    const input = el("input.number", {
      type: "number",
      min: 1,
      value: marks[target],
      "aria-label": label,
    });
    input.addEventListener("input", () => {
      marks[target] = clamp(Math.round(input.valueAsNumber) || 1, 1, 1e6);
      app.refresh();
    });
    return input;
  }
}
