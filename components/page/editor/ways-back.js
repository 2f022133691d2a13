// The buttons that appear when they are needed: back to the lesson, and a challenge's again and next.

/** @import { Editor } from "./editor.js" */

import { button, iconButton } from "../common/widgets.js";

export class WaysBack {
  /** In presenter mode a click only points, until this is switched on. */
  isUnlocked = false;
  #document = "";

  /** @param {Editor} editor */
  constructor(editor) {
    const { player } = editor;
    this.editor = editor;
    this.restore = button("Back to the lesson", () => editor.edit("restore_lesson", {}));
    this.again = button("Try again", () =>
      editor.edit("open_challenge", { name: player.stage.source }),
    );
    this.next = button("Next challenge →", () =>
      editor.edit("open_challenge", { name: this.following() }),
    );
    player.parts.offers.prepend(this.restore, this.again, this.next);
    this.undo = iconButton("undo", "Undo", () => editor.edit("undo", {}), "Ctrl+Z");
    this.lock = iconButton("edit", "Let clicks edit the graph", () => {
      this.isUnlocked = !this.isUnlocked;
      editor.app.render();
    });
    player.presenter.tools.prepend(this.undo, this.lock);
  }

  following() {
    const names = this.editor.app.course.contents.challenges.map(([name]) => name);
    return names[(names.indexOf(this.editor.player.stage.source) + 1) % names.length];
  }

  render() {
    const { bench, player } = this.editor;
    if (!player.presenter.isOn || this.#document !== player.stage.document) this.isUnlocked = false;
    this.#document = player.stage.document;
    this.lock.ariaPressed = `${this.isUnlocked}`;
    this.undo.hidden = !this.isUnlocked;
    this.restore.hidden = !bench.has_strayed;
    this.again.hidden = !bench.challenge || !player.stage.length;
    this.next.hidden = !bench.challenge;
  }
}
