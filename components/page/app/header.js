// The row above the graph: the lessons, and whatever menus the editor adds.

/** @import { Item } from "../common/menu.js" */
/** @import { App } from "./app.js" */
import { el } from "../common/dom.js";
import { Menu } from "../common/menu.js";
import { button } from "../common/widgets.js";

export class Header {
  /** @param {App} app */
  constructor(app) {
    const { player } = app;
    this.app = app;
    this.lessons = new Menu("Lesson", () => this.lessonItems());
    this.lessons.root.classList.add("cp-lessons");
    this.title = el("b.title");
    // Where there is no room for the other menus, this one holds them all.
    this.more = new Menu("Menu", () => this.moreItems());
    this.more.root.classList.add("cp-narrow");
    this.next = button("Next lesson →", () => this.openLesson(1), { title: "Next lesson (N)" });
    this.next.classList.add("cp-primary", "cp-next");
    player.parts.lead.append(this.lessons.root, this.title, this.more.root);
    player.keys.groups.Playing.splice(4, 0, [
      "N  Shift + N",
      "Next lesson, previous lesson",
      { n: () => this.openLesson(1), "Shift+n": () => this.openLesson(-1) },
    ]);
  }

  get lessonIndex() {
    const { hello, player } = this.app;
    return hello.lessons.findIndex(([, title]) => title === player.stage.title);
  }

  /** @param {number} offset */
  openLesson(offset) {
    const { conversation, hello, player } = this.app;
    const pending = conversation.events.findLast(({ type }) => type === "open_lesson");
    const index = pending
      ? hello.lessons.findIndex(([name]) => name === pending.args.name)
      : this.lessonIndex;
    const lesson = hello.lessons[index + offset];
    if (lesson) player.navigate("open_lesson", { name: lesson[0] });
  }

  /** @returns {Item[]} */
  lessonItems() {
    const { hello, player } = this.app;
    return [
      "Lessons",
      ...hello.lessons.map(([name, title], i) => ({
        text: `${i + 1}. ${title}`,
        checked: i === this.lessonIndex,
        action: () => player.navigate("open_lesson", { name }),
      })),
      hello.challenges.length > 0 && "Be the adversary",
      ...hello.challenges.map((title) => ({
        text: title,
        action: () => player.navigate("open_challenge", { title }),
      })),
    ];
  }

  /** @returns {Item[]} */
  moreItems() {
    const { player, editor } = this.app;
    return [
      ...(editor?.menus.all() ?? []),
      { text: "Speed", more: () => player.controls.speedItems() },
      { text: "Present", action: () => player.present(true) },
      !editor && { text: "The graph and charts as text", action: () => player.showAsText() },
    ];
  }

  render() {
    const { hello, player } = this.app;
    const { stage, playback, steps, controls } = player;
    const number = this.lessonIndex + 1;
    this.lessons.setValue(number ? `${number}. ${stage.title}` : stage.title);
    this.lessons.root.hidden = !hello.lessons.length;
    Object.assign(this.title, { textContent: stage.title, hidden: hello.lessons.length > 0 });
    const isDone = playback.atEnd && stage.takeaway && !stage.fault;
    const home = player.views.length > 1 ? controls.root : steps.takeawayHead;
    if (!(isDone && number && number < hello.lessons.length)) this.next.remove();
    else if (this.next.parentNode !== home) home.append(this.next);
  }
}
