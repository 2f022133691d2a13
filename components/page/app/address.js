// The page's address and its history entries, in a host that has the whole page. The address names
// the lesson or the place. An entry also remembers the document, so that Back returns to the work.

/** @import { App } from "./app.js" */
/** @import { Action } from "./conversation.js" */

const LINK_KEYS = ["v", "s", "lesson", "place"];

/** @typedef {{place: string, lesson: string, document: string}} Route */
/** @typedef {Route & {isPresenting: boolean}} Entry */

/** The fields of a share link or an address, which may follow a ? or a #. */
export function linkFields() {
  const fields = [location.hash, location.search]
    .map((text) => new URLSearchParams(text.slice(1)))
    .find((each) => LINK_KEYS.some((key) => each.has(key)));
  return fields && Object.fromEntries(fields);
}

/** @param {Route} route */
export function addressOf({ place, lesson }) {
  const fields = new URLSearchParams();
  if (place && (place !== "lessons" || !lesson)) fields.set("place", place);
  if (lesson) fields.set("lesson", lesson);
  return `${fields}`;
}

/** @param {Route} route @returns {Action} */
const goAction = ({ place, lesson, document }) => ({
  type: "go",
  args: { place, lesson, document },
});

export class Address {
  /** Ours, if the page was reloaded or returned to. @type {Entry | undefined} */
  loadedOn = history.state?.carpool;
  /** @type {Entry | undefined} */
  #entry;
  /** Whether the next change is the answer to Back or Forward, and so adds no entry. */
  #isFollowing = false;

  /** @param {App} app @param {"?" | "#"} mark */
  constructor(app, mark) {
    this.app = app;
    this.mark = mark;
    app.life.listen(window, "popstate", ({ state }) => {
      // A link that is pasted over this page's own address loads nothing by itself.
      if (!state?.carpool) return mark === "#" && linkFields() && location.reload();
      const { place, lesson, document } = state.carpool;
      // A sheet or a dialog was about what is being left.
      app.player.root.querySelector(".cp-backdrop")?.dispatchEvent(new MouseEvent("click"));
      if (app.editor) app.act("dialog", { name: "" });
      app.player.navigate("go", { place, lesson, document });
      this.#isFollowing = true;
    });
  }

  /** What a page that has just loaded must ask for, after its saved work. @returns {Action[]} */
  initialActions() {
    if (this.#entry) return [];
    const { lesson = "" } = linkFields() ?? {};
    if (!this.app.editor) return lesson ? [goAction({ place: "", lesson, document: "" })] : [];
    const [load] = performance.getEntriesByType("navigation");
    const isReturn = /** @type {PerformanceNavigationTiming} */ (load)?.type === "back_forward";
    return this.loadedOn && isReturn ? [goAction(this.loadedOn)] : [];
  }

  /** The open lesson, if a visitor to the same address could open it too. */
  lesson() {
    const [{ source }, { contents }] = [this.app.player.stage, this.app.course];
    const known = [
      ...contents.library,
      ...contents.challenges,
      ...(contents.name ? [] : contents.lessons),
    ];
    return known.some(([key]) => key === source) ? source : "";
  }

  /** Bring the address up to what is on show. */
  update() {
    const { player, editor, isWaiting } = this.app;
    if (isWaiting) return;
    const [last, place] = [this.#entry, editor?.bench.place ?? ""];
    const { document } = player.stage;
    const entry = { place, lesson: this.lesson(), document, isPresenting: player.presenter.isOn };
    const isFollowing = this.#isFollowing;
    this.#isFollowing = false;
    if (!isFollowing && JSON.stringify(entry) === JSON.stringify(last)) return;
    this.#entry = entry;
    const hasMoved = last && !isFollowing && (last.document !== document || last.place !== place);
    const staysBare = !hasMoved && place === "sandbox" && !linkFields();
    const fields = staysBare ? "" : addressOf(entry);
    const url = location.href.split(/[?#]/)[0] + (fields && this.mark + fields);
    try {
      // In a frame, our entries would take over the Back button of the page around it.
      const method = hasMoved && window === top ? "pushState" : "replaceState";
      history[method]({ carpool: entry }, "", url);
    } catch {} // a sandboxed frame may not change its address
  }
}
