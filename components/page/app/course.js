// The lesson menu, and the ways on from a lesson: to the next, or back to it after an edit.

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
    this.menu = new Menu("Lesson", () => this.items());
    this.menu.root.classList.add("cp-lessons");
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

  /** Of the open lesson, or -1. */
  get index() {
    return this.contents.lessons.findIndex(([key]) => key === this.app.player.stage.source);
  }

  /** @param {number} offset */
  has(offset) {
    return this.index >= 0 && this.index + offset in this.contents.lessons;
  }

  /** @param {number} offset */
  open(offset) {
    const [{ conversation, player }, { lessons }] = [this.app, this.contents];
    const pending = conversation.events.findLast(({ type }) => type === "open_lesson");
    const index = pending ? lessons.findIndex(([key]) => key === pending.args.name) : this.index;
    if (lessons[index + offset])
      player.navigate("open_lesson", { name: lessons[index + offset][0] });
  }

  /** @returns {Item[]} */
  items() {
    const [{ player, editor, guide }, { title, lessons, challenges }] = [this.app, this.contents];
    /** @type {Item[]} */
    const games = challenges.map(([name, text]) => ({
      text,
      action: () => player.navigate("open_challenge", { name }),
    }));
    const isBuiltIn = `${lessons.map(([name]) => name)}` === `${Object.keys(PLAN)}`;
    /** @param {number} i */
    const chapter = (i) => (isBuiltIn ? PLAN[lessons[i]?.[0]]?.chapter : i >= 0 && title);
    return [
      ...guide.items(),
      ...lessons.flatMap(([name, text], i) => [
        chapter(i) !== chapter(i - 1) && chapter(i),
        {
          text: `${i + 1}. ${text}`,
          checked: i === this.index,
          action: () => player.navigate("open_lesson", { name }),
        },
      ]),
      ...(editor ? ["Be the adversary", ...games, ...editor.courses.items()] : []),
    ];
  }

  render() {
    const { player } = this.app;
    const [{ stage, playback, steps, controls }, { lessons }] = [player, this.contents];
    const number = this.index + 1;
    this.menu.setValue(number ? `${number}. ${stage.title}` : stage.title);
    this.menu.root.hidden = !lessons.length;
    Object.assign(this.title, { textContent: stage.title, hidden: lessons.length > 0 });
    const taught = Math.max(0, stage.length - stage.start);
    const progress =
      playback.update > stage.start && taught > 1
        ? `update ${playback.update - stage.start} of ${taught}`
        : "";
    const where = [number && `${number} of ${lessons.length}`, stage.title, progress];
    player.presenter.where.textContent = where.filter(Boolean).join(" · ");
    const home = player.views.length > 1 || !stage.takeaway ? controls.root : steps.takeawayHead;
    if (!playback.atEnd || stage.fault || !this.has(1) || this.app.editor?.bench.has_strayed)
      this.next.remove();
    else if (this.next.parentNode !== home) home.append(this.next);
  }
}
