// Compare's table of all algorithms on the open scenario.

/** @import { Table as Figures, TableRow } from "../generated/messages" */
/** @import { Editor } from "./editor.js" */
import { el, isNewTo, part, setChildren, swatch } from "../common/dom.js";

export class Table {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.root = part("div.table", "table", {
      tabindex: 0,
      role: "group",
      "aria-label": "All algorithms",
    });
    editor.player.parts.details.append(this.root);
  }

  /** @param {Figures} figures */
  show({ rows, corner, about }) {
    const [names] = this.editor.bench.lineup;
    if (!isNewTo(this.root, [rows, corner, names])) return;
    /** @param {TableRow} row */
    const isOnShow = ({ name }) => names.includes(name);
    /** @param {TableRow} row */
    const line = (row) =>
      el(
        "tr",
        { "aria-current": isOnShow(row), title: row.why || row.guarantee },
        el("th", { scope: "row" }, swatch(row.colour), row.label),
        row.figures.map((cell) => el("td", { colspan: 3 / row.figures.length }, cell)),
      );
    const heads = [corner, "Worst discrepancy", "Worst recourse", "Mean recourse"];
    const head = el(
      "tr",
      { title: about },
      heads.map((text) => el("th", { scope: "col" }, text)),
    );
    const inOrder = [...rows.filter(isOnShow), ...rows.filter((row) => !isOnShow(row))];
    setChildren(this.root, el("table", null, head, inOrder.map(line)));
  }
}
