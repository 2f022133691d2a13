// The bar of controls: stepping, playing and the timeline.

/** @import { Item } from "../common/menu.js" */
/** @import { Charts } from "../generated/messages" */
/** @import { Player } from "./player.js" */
import { colourOf, el, fill, setChildren, svg } from "../common/dom.js";
import { Menu } from "../common/menu.js";
import { clamp } from "../common/numbers.js";
import { icon, iconButton } from "../common/widgets.js";

const SPEEDS = [0.5, 1, 2, 4, 8, 16];
const STEP_MS = 1100;
/** Each has its own shape as well as its colour, above or below the track.
 * @type {Record<string, {colour: string, row: number, shape: string}>} */
const TICKS = {
  closed: { colour: "green", row: 0, shape: "M-3.5 0a3.5 3.5 0 107 0a3.5 3.5 0 10-7 0" },
  broken: {
    colour: "vermilion",
    row: 0,
    shape:
      "M-4-2.5l1.5-1.5 2.5 2.5 2.5-2.5 1.5 1.5-2.5 2.5 2.5 2.5-1.5 1.5-2.5-2.5-2.5 2.5-1.5-1.5 2.5-2.5z",
  },
  path: { colour: "amber", row: 1, shape: "M-4.5-3h9v6h-9z" },
  recourse: { colour: "vermilion", row: 1, shape: "M0-4l4 8h-8z" },
  discrepancy: { colour: "purple", row: 1, shape: "M0-4.5l3.5 4.5-3.5 4.5-3.5-4.5z" },
};

/** @param {string} kind */
export const tickShape = (kind) =>
  svg("path", { d: TICKS[kind].shape, fill: colourOf(TICKS[kind].colour) });

export class Controls {
  speed = 1;
  /** Whether playing and Page Down go by whole updates. */
  whole = false;
  /** @type {number | null} */
  #timer = null;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /** @param {"back" | "forward"} type @param {boolean} whole */
    const move = (type, whole) => () => player.navigate(type, { whole });
    this.backwards = [
      iconButton("first", "First", () => player.seek(0), "Home"),
      iconButton("backWhole", "Previous update", move("back", true), "Shift+←"),
      iconButton("back", "Step back", move("back", false), "←"),
    ];
    this.forwards = [
      iconButton("forward", "Step forward", move("forward", false), "→"),
      iconButton("forwardWhole", "Next update", move("forward", true), "Shift+→"),
      iconButton("last", "Last", () => player.seek(player.playback.length), "End"),
    ];
    this.playButton = iconButton("play", "Play", () => this.toggle(), "Space");
    this.playButton.classList.add("cp-primary");
    this.slider = el("input.slider", { type: "range", min: 0, "aria-label": "Update" });
    this.slider.addEventListener("input", () => player.seek(this.slider.valueAsNumber));
    this.ticks = svg("svg", {
      class: "cp-ticks",
      "data-testid": "carpool-ticks",
      "aria-hidden": "true",
    });
    this.speedMenu = new Menu("Speed", () => this.speedItems());
    this.setSpeed(1);
    const buttons = el("div.buttons", null, this.backwards, this.playButton, this.forwards);
    const track = el("div.track", null, this.ticks, this.slider);
    this.root = el("div.controls", null, buttons, track, this.speedMenu.root);
  }

  /** @returns {Item[]} */
  speedItems() {
    return [
      "Speed",
      ...SPEEDS.map((speed) => ({
        text: `${speed}×`,
        checked: speed === this.speed,
        action: () => this.setSpeed(speed),
      })),
      "Play and Page Down go by",
      ...[false, true].map((whole) => ({
        text: whole ? "Whole updates" : "Small steps",
        checked: whole === this.whole,
        action: () => Object.assign(this, { whole }),
      })),
    ];
  }

  /** @param {number} speed */
  setSpeed(speed) {
    this.speed = speed;
    this.speedMenu.setValue(`${speed}×`);
  }

  /** @param {number} notches */
  changeSpeed(notches) {
    this.setSpeed(SPEEDS[clamp(SPEEDS.indexOf(this.speed) + notches, 0, SPEEDS.length - 1)]);
  }

  toggle() {
    const { player } = this;
    if (this.#timer) return this.pause();
    if (player.playback.atEnd) player.owner.act("seek", { update: 0 });
    this.#timer = player.life.after(0, () => this.tick());
    this.showPlaying("pause", "Pause");
  }

  pause() {
    if (!this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = null;
    this.showPlaying("play", "Play");
  }

  /** @param {"play" | "pause"} name @param {string} label */
  showPlaying(name, label) {
    this.playButton.replaceChildren(icon(name));
    fill(this.playButton, { "aria-label": label, title: `${label} (Space)` });
  }

  tick() {
    const { owner, playback, life } = this.player;
    let wait = 15;
    if (!owner.isWaiting()) {
      if (playback.atEnd || owner.quiz()?.question) return this.pause();
      owner.act("forward", { whole: this.whole });
      // Linger where an update ends, long enough to read its caption.
      wait = (STEP_MS + (playback.step ? 0 : 12 * playback.clip.after.length)) / this.speed;
    }
    this.#timer = life.after(wait, () => this.tick());
  }

  /** @param {Charts} charts */
  setTicks({ ticks, length }) {
    const stacked = new Map();
    const marks = Object.entries(ticks).flatMap(([kind, updates]) =>
      updates.map((update) => {
        const { row } = TICKS[kind];
        const earlier = stacked.get(2 * update + row) ?? 0;
        stacked.set(2 * update + row, earlier + 1);
        const place = { x: `${(100 * update) / length}%`, y: row ? 35 : 5, overflow: "visible" };
        const shape = svg("g", { transform: `translate(${[0, 8, -8][earlier]})` }, tickShape(kind));
        return svg("svg", { ...place, "data-kind": kind }, shape);
      }),
    );
    this.ticks.classList.toggle("cp-crowded", marks.length > 90);
    setChildren(this.ticks, marks);
  }

  render() {
    const { slider } = this;
    const { playback, owner } = this.player;
    slider.max = `${playback.length}`;
    if (!owner.isWaiting()) slider.valueAsNumber = playback.update;
    slider.style.setProperty(
      "--cp-done",
      `${(100 * slider.valueAsNumber) / (playback.length || 1)}%`,
    );
    // Dimmed but never disabled: a press made just before a reply arrives must still count.
    for (const control of this.backwards)
      control.classList.toggle("cp-idle", playback.update === 0);
    for (const control of this.forwards) control.classList.toggle("cp-idle", playback.atEnd);
  }
}
