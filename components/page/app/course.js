// The menu that names what is open and lists the lessons, and the "Next lesson" button.

/** @import { Item } from "../common/menu.js" */
/** @import { Contents } from "../generated/messages" */
/** @import { App } from "./app.js" */
import { el } from "../common/dom.js";
import { Menu } from "../common/menu.js";
import { button } from "../common/widgets.js";
import { PLAN } from "../generated/syllabus.js";

export class Course {
  /** @type {Contents} */
  contents = {
    version: 0,
    name: "",
    title: "",
    lessons: [],
    library: [],
    challenges: [],
    text: "",
  };

  /** @param {App} app */
  constructor(app) {
    const { player } = app;
    this.app = app;
    this.menu = new Menu("Open", () => app.editor?.places.items() ?? this.items());
    this.menu.root.classList.add("cp-open");
    this.title = el("b.title");
    this.next = button("Next lesson →", () => this.open(1), { title: "Next lesson (N)" });
    this.next.classList.add("cp-primary", "cp-next");
    player.parts.lead.append(this.menu.root, this.title);
    player.keys.groups.Playing.splice(4, 0, [
      "N  Shift + N",
      "Next lesson, previous lesson",
      { n: () => this.open(1), "Shift+n": () => this.open(-1) },
    ]);
  }

  /** The index of the open lesson, or -1. */
  get index() {
    return this.contents.lessons.findIndex(([key]) => key === this.app.player.stage.source);
  }

  /** @param {number} offset */
  has(offset) {
    return this.index >= 0 && this.index + offset in this.contents.lessons;
  }

  /**
   * Python works out the target lesson, because an earlier request may still change the open one.
   */
  open(/** @type {number} */ offset) {
    this.app.player.navigate("step_lesson", { offset });
  }

  /** @returns {Item[]} */
  items() {
    const { player, editor, guide } = this.app;
    const { title, lessons, challenges } = this.contents;
    const entries = lessons.map(([name, text], i) => ({
      text: `${i + 1}. ${text}`,
      checked: i === this.index,
      action: () => player.navigate("open_lesson", { name }),
      chapter: PLAN[name]?.chapter,
    }));
    const isBuiltIn = `${lessons.map(([name]) => name)}` === `${Object.keys(PLAN)}`;
    const chapters = [...new Set(entries.map(({ chapter }) => chapter))].map((text) => ({
      text,
      startsOpen: text === entries[this.index]?.chapter,
      more: () => entries.filter(({ chapter }) => chapter === text),
    }));
    const games = challenges.map(([name, text]) => ({
      text,
      checked: name === player.stage.source,
      action: () => player.navigate("open_challenge", { name }),
    }));
    return [
      editor && { text: "The game: who should drive?", action: () => editor.game.open() },
      ...(isBuiltIn ? ["The course", ...chapters] : [title, ...entries]),
      "Beside it",
      { text: "The map of the proof", action: () => guide.showMap() },
      editor && {
        text: "Challenges",
        startsOpen: games.some(({ checked }) => checked),
        more: () => games,
      },
      editor && { text: "Your own courses", more: () => editor.courses.items() },
    ];
  }

  render() {
    const { player } = this.app;
    const { stage, playback, steps, controls } = player;
    const { lessons } = this.contents;
    const number = this.index + 1;
    this.menu.setValue(number ? `${number}. ${stage.title}` : stage.title);
    this.menu.root.hidden = !lessons.length;
    Object.assign(this.title, { textContent: stage.title, hidden: lessons.length > 0 });
    const where = [number && `${number} of ${lessons.length}`, stage.title];
    player.presenter.where.textContent = where.filter(Boolean).join(" · ");
    const home = player.views.length > 1 || !stage.takeaway ? controls.root : steps.takeawayHead;
    if (!playback.atEnd || stage.fault || !this.has(1) || this.app.editor?.bench.has_strayed)
      this.next.remove();
    else if (this.next.parentNode !== home) home.append(this.next);
  }
}
