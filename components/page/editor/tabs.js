// The tabs below the charts. Python fills Checks and a search of the steps, only while they are
// open.

/** @import { Checks, Log, PanelRequest } from "../generated/messages" */
/** @import { Editor } from "./editor.js" */
import { el, freshId, part } from "../common/dom.js";
import { Sheet } from "../common/sheet.js";
import { button, field, iconButton, switchButton } from "../common/widgets.js";
import { showChecks } from "./checks.js";
import { Form } from "./form.js";

export class Tabs {
  open = "Explain";
  /** Whether the step list shows search results from all updates. */
  isSearching = false;

  /** @param {Editor} editor */
  constructor(editor) {
    const { player, app } = editor;
    this.editor = editor;
    this.checks = part("div.checks", "checks");
    this.query = field("Search the steps", { type: "search", oninput: () => app.refresh() });
    this.found = el("span.note");
    player.steps.list.root.before(el("div.form-row.search", null, this.query, this.found));
    this.search = iconButton("search", "Search all steps", () => this.toggleSearch());
    this.predict = switchButton(
      "Predict",
      () => editor.edit("set_predict", { on: !editor.bench.quiz }),
      "Guess what each update will do before you see it",
    );
    this.form = new Form(editor);
    /** @type {Record<string, HTMLElement>} */
    this.bodies = {
      Explain: player.steps.root,
      Checks: el("div", null, this.checks, editor.inspector.lookup),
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
    const head = el("div.tabs-row", null, list, this.search, this.predict);
    player.parts.details.append(el("div.tabbed", null, head, this.body));
    this.show("Explain");
  }

  /** What to ask Python for. @returns {PanelRequest | null} */
  get request() {
    if (this.editor.bench.quiz) return null;
    if (this.isSearching) return { name: "log", query: this.query.value };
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
  show(name, isSearching = false) {
    this.isSearching = isSearching;
    this.search.ariaPressed = `${isSearching}`;
    this.editor.player.root.classList.toggle("cp-searching", isSearching);
    this.open = name;
    this.body.ariaLabel = name;
    for (const tab of this.tabs) {
      tab.ariaSelected = `${tab.textContent === name}`;
      tab.tabIndex = tab.textContent === name ? 0 : -1;
    }
    for (const [key, body] of Object.entries(this.bodies)) body.hidden = key !== name;
    this.editor.player.root.dataset.tab = name;
  }

  /** @param {string} name */
  select(name, isSearching = false) {
    if (this.editor.bench.quiz) this.editor.edit("set_predict", { on: false });
    this.show(name, isSearching);
    this.editor.player.render(false);
    this.editor.app.refresh();
  }

  toggleSearch() {
    this.select("Explain", !this.isSearching);
    if (this.isSearching) this.query.focus();
  }

  /** Compare, Predict and Present have no room for the tabs. */
  get isShown() {
    return Boolean(this.body.offsetParent);
  }

  /** @param {string} [vertex] A vertex to rename. */
  showForm(vertex) {
    if (this.isShown) this.select("Edit");
    else this.sheet.open("Edit", this.form.root);
    this.form.render();
    this.form.focus(vertex);
  }

  render() {
    const { bench, player } = this.editor;
    const isPlain = this.open === "Explain" && !this.isSearching;
    if (!isPlain && (player.views.length > 1 || player.presenter.isOn)) this.show("Explain");
    if (this.open === "Edit" || this.sheet.isOpen) this.form.render();
    this.predict.ariaChecked = `${Boolean(bench.quiz)}`;
  }

  /** @param {Checks | Log} content */
  receive(content) {
    const { player } = this.editor;
    if (content.name === "checks") showChecks(this.checks, content, player);
    else if (this.isSearching) {
      this.found.textContent = content.note;
      player.steps.list.show(content.rows, true);
      player.steps.list.mark(player.playback.update, player.playback.played);
    }
  }
}
