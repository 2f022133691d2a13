// The Inspect tab: the facts about one vertex or edge.

/** @import { Inspection } from "../generated/messages" */
/** @import { Target } from "../player/graph.js" */
/** @import { Editor } from "./editor.js" */
import { el, isNewTo, part, setChildren } from "../common/dom.js";
import { prose } from "../common/prose.js";
import { button, field, formRow } from "../common/widgets.js";

export class Inspector {
  /** @type {Target} */
  target = {};

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const name = field("Vertex, or edge number", { list: editor.names.id });
    const look = () => {
      const isEdge =
        !editor.player.views[0].graph.vertices.has(name.value) && /^#?\d{1,9}$/.test(name.value);
      editor.tabs.inspect(
        isEdge ? { edge: Number(name.value.replace("#", "")) } : { vertex: name.value },
      );
    };
    this.facts = part("div.facts", "inspector", { "aria-live": "polite" });
    this.root = el("div", null, this.facts, formRow(name, button("Inspect", look)));
  }

  /** @param {Inspection} inspection */
  show({ title, rows }) {
    const { editor, target } = this;
    const { vertex } = target;
    if (!isNewTo(this.facts, [title, rows, target])) return;
    const lines = rows.map(([name, value]) =>
      el("tr", null, el("th", null, name), el("td", null, prose(value))),
    );
    const advice =
      vertex === undefined
        ? "Click a vertex or an edge in the graph."
        : `There is no vertex named ${vertex}.`;
    const head = el(
      "div.form-row",
      null,
      el("b.subject", null, title),
      vertex !== undefined && button("Rename", () => editor.tabs.showForm(vertex)),
      button("Remove", () => editor.pointer.remove(target)),
    );
    setChildren(this.facts, title ? head : el("p.note", null, advice), el("table", null, lines));
  }
}
