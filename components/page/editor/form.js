// The Edit tab: every edit by name, and the scenario's texts.

/** @import { Editor } from "./editor.js" */
import { el } from "../common/dom.js";
import { button, field, formRow } from "../common/widgets.js";

export class Form {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const [from, to, vertex] = ["From", "To", "Vertex"].map((label) =>
      field(label, { list: editor.names.id }),
    );
    const [newName, caption, title, takeaway] = [
      "New name",
      "Caption for this update",
      "Title",
      "Takeaway",
    ].map((label) => field(label));
    this.fields = { from, vertex, newName, caption, title, takeaway };
    /** A name that exists is taken as typed; otherwise stray spaces are forgiven. */
    const named = (/** @type {HTMLInputElement} */ { value }) =>
      editor.player.views[0].graph.vertices.has(value) ? value : value.trim();
    /** @param {string} text @param {string} label @param {() => void} action */
    const send = (text, label, action) => button(text, action, { "aria-label": label });
    const ends = () => ({ u: named(from), v: named(to) });
    const setTexts = () =>
      editor.edit("set_texts", { title: title.value, takeaway: takeaway.value });
    const rename = () =>
      editor.edit("rename_vertex", { old: named(vertex), new: newName.value.trim() });
    /** @param {string} text */
    const tag = (text) => el("span.tag", null, text);
    this.root = el(
      "div.editor",
      null,
      formRow(
        from,
        to,
        button("Add edge", () => editor.edit("add_edge", ends())),
        send("Remove", "Remove edge", () => editor.edit("remove_between", ends())),
      ),
      formRow(
        vertex,
        button("Add vertex", () => editor.edit("add_vertex", { name: named(vertex) })),
        send("Remove", "Remove vertex", () =>
          editor.edit("remove_vertex", { name: named(vertex) }),
        ),
      ),
      formRow(newName, button("Rename vertex", rename)),
      formRow(
        tag("Caption"),
        caption,
        send("Set", "Set caption", () => editor.edit("set_caption", { text: caption.value })),
      ),
      formRow(tag("Title"), title, send("Set", "Set title", setTexts)),
      formRow(tag("Takeaway"), takeaway, send("Set", "Set takeaway", setTexts)),
    );
  }

  /** @param {string} [name] A vertex to rename. */
  focus(name) {
    const { from, vertex, newName } = this.fields;
    if (name !== undefined) vertex.value = name;
    (name === undefined ? from : newName).focus();
  }

  render() {
    const [{ caption, title, takeaway }, { player, bench }] = [this.fields, this.editor];
    this.editor.suggestNames();
    /** @param {HTMLInputElement} input @param {string} text */
    const offer = (input, text) => {
      if (input !== document.activeElement) input.value = text;
    };
    offer(caption, player.playback.clip.own);
    offer(title, player.stage.title);
    offer(takeaway, bench.own_takeaway);
  }
}
