// The tabs beside the graph. Python fills Checks, Inspect and Log, and only while they are open.

/** @import { Checks, Inspection, Log, PanelRequest } from "../generated/messages" */
/** @import { Target } from "../player/graph.js" */
/** @import { Editor } from "./editor.js" */
import { el, freshId, part } from "../common/dom.js";
import { Sheet } from "../common/sheet.js";
import { button } from "../common/widgets.js";
import { showChecks } from "./checks.js";
import { Form } from "./form.js";
import { Inspector } from "./inspector.js";
import { StepLog } from "./step-log.js";

export class Tabs {
  open = "Steps";

  /** @param {Editor} editor */
  constructor(editor) {
    const { player } = editor;
    this.editor = editor;
    this.checks = part("div.checks", "checks");
    this.inspector = new Inspector(editor);
    this.log = new StepLog(editor);
    this.form = new Form(editor);
    /** @type {Record<string, HTMLElement>} */
    this.bodies = {
      Steps: player.steps.root,
      Checks: this.checks,
      Inspect: this.inspector.root,
      Log: this.log.root,
      Edit: el("div", null, this.form.root),
    };
    this.sheet = new Sheet(player.root, () => this.bodies.Edit.append(this.form.root));
    this.body = el(
      "div.tab-body",
      { role: "tabpanel", id: freshId(), tabindex: 0 },
      Object.values(this.bodies),
    );
    this.tabs = Object.keys(this.bodies).map((name) =>
      button(name, () => this.select(name), { role: "tab", "aria-controls": this.body.id }),
    );
    const list = el("div.tabs", { role: "tablist" }, this.tabs);
    list.addEventListener("keydown", (event) => this.onKey(event));
    player.parts.details.append(el("div.tabbed", null, list, this.body));
    this.show("Steps");
  }

  /** What to ask Python for. @returns {PanelRequest | null} */
  get request() {
    if (this.editor.bench.quiz) return null;
    if (this.open === "Log") return { name: "log", query: this.log.query.value };
    if (this.open === "Inspect") return { name: "inspect", ...this.inspector.target };
    return this.open === "Checks" ? { name: "checks" } : null;
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const names = Object.keys(this.bodies);
    const at = names.indexOf(this.open);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    this.select(names.at(next % names.length) ?? this.open);
    this.tabs.at(next % names.length)?.focus();
  }

  /** @param {string} name */
  show(name) {
    this.open = this.body.ariaLabel = name;
    for (const tab of this.tabs) {
      tab.ariaSelected = `${tab.textContent === name}`;
      tab.tabIndex = tab.textContent === name ? 0 : -1;
    }
    for (const [key, body] of Object.entries(this.bodies)) body.hidden = key !== name;
    this.editor.player.root.dataset.tab = name;
  }

  /** @param {string} name */
  select(name) {
    this.show(name);
    this.editor.player.render(false);
    this.editor.app.refresh();
  }

  /** Compare, Predict and Present have no room for the tabs. */
  get isShown() {
    return Boolean(this.body.offsetParent);
  }

  /** @param {Target} target */
  inspect({ vertex, edge }) {
    if ((vertex ?? edge) === undefined || !this.isShown) return;
    this.inspector.target = { vertex, edge };
    this.select("Inspect");
  }

  /** @param {string} [vertex] One to rename. */
  showForm(vertex) {
    if (this.isShown) this.select("Edit");
    else this.sheet.open("Edit", this.form.root);
    this.form.render();
    this.form.focus(vertex);
  }

  render() {
    const { editor, open } = this;
    if (open !== "Steps" && editor.player.views.length > 1) this.show("Steps");
    if (open === "Inspect") editor.suggestNames();
    if (open === "Edit" || this.sheet.isOpen) this.form.render();
  }

  /** @param {Checks | Inspection | Log} content */
  receive(content) {
    if (content.name === "checks") showChecks(this.checks, content, this.editor.player);
    else if (content.name === "inspect") this.inspector.show(content);
    else this.log.show(content);
  }
}
