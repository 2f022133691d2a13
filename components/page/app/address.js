// The page's URL and history entries, in a host that has the whole page. The URL names the lesson
// or the place. An entry also records the document, so that Back returns to the user's work.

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
  /** Our own history entry, if the page was reloaded or returned to. @type {Entry | undefined} */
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
      // When a pasted link differs only after the #, the browser does not reload by itself.
      if (!state?.carpool) return mark === "#" && linkFields() && location.reload();
      const { place, lesson, document } = state.carpool;
      // Close any sheet or dialog, because it belongs to the document that is being left.
      app.player.root.querySelector(".cp-backdrop")?.dispatchEvent(new MouseEvent("click"));
      if (app.editor) app.act("dialog", { name: "" });
      app.player.navigate("go", { place, lesson, document });
      this.#isFollowing = true;
    });
  }

  /** The actions that a newly loaded page sends after its saved work. @returns {Action[]} */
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
    const { source } = this.app.player.stage;
    const { contents } = this.app.course;
    const known = [
      ...contents.library,
      ...contents.challenges,
      ...(contents.name ? [] : contents.lessons),
    ];
    return known.some(([key]) => key === source) ? source : "";
  }

  /** Make the URL and the history match what is on screen. */
  update() {
    const { player, editor, isWaiting } = this.app;
    if (isWaiting) return;
    const last = this.#entry;
    const place = editor?.bench.place ?? "";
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
      // In an iframe, our entries would take over the Back button of the surrounding page.
      const method = hasMoved && window === top ? "pushState" : "replaceState";
      history[method]({ carpool: entry }, "", url);
    } catch {} // a sandboxed frame may not change its address
  }
}
