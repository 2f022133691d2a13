// The bar of controls: stepping, playback and the timeline.

const SPEEDS = [0.5, 1, 2, 4, 8, 16];
const STEP_MS = 1100;
// Each has its own shape as well as its colour, above or below the track.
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

const tickShape = (kind) =>
  svg("path", { d: TICKS[kind].shape, fill: colourOf(TICKS[kind].colour) });

class Transport {
  constructor(player) {
    this.player = player;
    this.speed = 1;
    this.whole = false;
    const move = (type, whole) => () => player.navigate(type, { whole });
    this.backwards = [
      iconButton("first", "First", () => player.seek(0), "Home"),
      iconButton("backWhole", "Previous update", move("back", true), "Shift+←"),
      iconButton("back", "Step back", move("back", false), "←"),
    ];
    this.forwards = [
      iconButton("forward", "Step forward", move("forward", false), "→"),
      iconButton("forwardWhole", "Next update", move("forward", true), "Shift+→"),
      iconButton("last", "Last", () => player.seek(player.reel.length), "End"),
    ];
    this.playButton = iconButton("play", "Play", () => this.toggle(), "Space");
    this.playButton.classList.add("cp-primary");
    this.slider = el("input.slider", {
      type: "range",
      min: 0,
      "aria-label": "Update",
      oninput: () => player.seek(this.slider.valueAsNumber),
    });
    this.ticks = svg("svg", {
      class: "cp-ticks",
      "data-testid": "carpool-ticks",
      "aria-hidden": "true",
    });
    this.speedMenu = new Menu("Speed", () => this.speedItems(), "1×");
    const buttons = el("div.buttons", null, this.backwards, this.playButton, this.forwards);
    this.root = el(
      "footer.transport",
      null,
      buttons,
      el("div.track", null, this.ticks, this.slider),
      this.speedMenu.root,
    );
  }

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
        action: () => (this.whole = whole),
      })),
    ];
  }

  setSpeed(speed) {
    this.speed = speed;
    this.speedMenu.label.textContent = `${speed}×`;
  }

  changeSpeed(notches) {
    this.setSpeed(SPEEDS[clamp(SPEEDS.indexOf(this.speed) + notches, 0, SPEEDS.length - 1)]);
  }

  toggle() {
    if (this.timer) return this.pause();
    if (this.player.reel.atEnd) this.player.act("seek", { update: 0 });
    this.timer = setTimeout(() => this.tick(), 0);
    this.showPlaying("pause", "Pause");
  }

  pause() {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = null;
    this.showPlaying("play", "Play");
  }

  showPlaying(name, label) {
    this.playButton.replaceChildren(icon(name));
    fill(this.playButton, { "aria-label": label, title: `${label} (Space)` }, []);
  }

  tick() {
    const { player } = this;
    let wait = 15;
    if (!player.isWaiting()) {
      if (player.reel.atEnd || player.stage.quiz?.question) return this.pause();
      player.act("forward", { whole: this.whole });
      // Linger where an update ends, long enough to read its caption.
      wait = (STEP_MS + (player.reel.step ? 0 : 12 * player.reel.clip.after.length)) / this.speed;
    }
    this.timer = setTimeout(() => this.tick(), wait);
  }

  setTicks({ ticks, length }) {
    const stacked = new Map();
    const marks = Object.entries(ticks).flatMap(([kind, updates]) =>
      updates.map((update) => {
        const { row } = TICKS[kind];
        const earlier = stacked.get(2 * update + row) ?? 0;
        stacked.set(2 * update + row, earlier + 1);
        const place = {
          x: `${(100 * update) / length}%`,
          y: row ? 35 : 5,
          overflow: "visible",
          "data-kind": kind,
        };
        return svg(
          "svg",
          place,
          svg("g", { transform: `translate(${[0, 8, -8][earlier]})` }, tickShape(kind)),
        );
      }),
    );
    this.ticks.classList.toggle("cp-crowded", marks.length > 90);
    setChildren(this.ticks, marks);
  }

  render(reel) {
    this.slider.max = reel.length;
    if (!this.player.isWaiting()) this.slider.value = reel.update;
    this.slider.style.setProperty(
      "--cp-done",
      `${(100 * this.slider.value) / (reel.length || 1)}%`,
    );
    // Dimmed but never disabled: a press made just before a reply arrives must still count.
    for (const control of this.backwards) control.classList.toggle("cp-idle", reel.update === 0);
    for (const control of this.forwards) control.classList.toggle("cp-idle", reel.atEnd);
  }
}
