// The screen that the app and exported HTML share: caption, graph, steps, charts and controls.

class Player {
  /** `act(type, args)` is told of each move; it may show it at once with `move`. */
  constructor(act) {
    this.act = act;
    this.isWaiting = () => false;
    this.panes = [];
    this.reel = new Reel((frame, forwards) =>
      frame.panes.forEach((pane, i) => this.panes[i].patch(pane, forwards)),
    );
    this.transport = new Transport(this);
    this.keys = new Keys(this);
    this.charts = [
      new Chart("discrepancy", "Discrepancy", (update) => this.seek(update)),
      new Chart("recourse", "Recourse", (update) => this.seek(update)),
    ];
    this.build();
    document.head.append(el("style", null, CSS_TEXT));
    document.addEventListener(
      "fullscreenchange",
      () => document.fullscreenElement || this.present(false),
    );
  }

  build() {
    const part = (selector, name, properties) =>
      (this[name] = el(selector, { "data-testid": `carpool-${name}`, ...properties }));
    const tools = el(
      "div.tools",
      null,
      button([icon("present"), el("span.wide", null, "Present")], () => this.present(true), {
        "aria-label": "Present",
        title: "Presenter mode (P)",
      }),
      iconButton("help", "Keys", () => this.keys.showSheet(), "?"),
    );
    const brand = el("div.brand", null, icon("logo"), el("span.wide", null, "Carpool"));
    const corner = el(
      "div.corner",
      null,
      iconButton("fit", "Fit to screen", () => this.fit(), "F"),
    );
    const leave = el(
      "div.leave",
      null,
      iconButton("close", "Leave presenter mode", () => this.present(false), "Esc"),
      el(
        "div.remote",
        null,
        ["back", "forward"].map((type) =>
          iconButton(type, `Go ${type}`, () =>
            this.navigate(type, { whole: this.transport.whole }),
          ),
        ),
      ),
    );
    const drawing = el("div.drawing", null, part("div.panes", "paneRow"), corner);
    this.stepsPanel = el(
      "div.steps",
      null,
      fill(part("div.code-head", "codeHead"), null, [part("div.trail", "trail")]),
      part("ol.code", "code"),
      part("pre.printed", "printed", { "aria-label": "Printed in this update", tabindex: 0 }),
      part("div.takeaway", "takeaway"),
    );
    this.root = el(
      "div.root",
      null,
      el("header.header", null, brand, part("div.lead", "lead"), tools),
      el(
        "section.stage",
        null,
        el(
          "div.band",
          null,
          part("p.caption", "caption", { "aria-live": "polite" }),
          part("p.subcaption", "subcaption"),
        ),
        drawing,
        el("div.foot", null, part("div.legend", "legend"), part("div.hint", "hint")),
      ),
      el(
        "aside.side",
        null,
        el(
          "div.now",
          null,
          part("div.counter", "counter"),
          part("div.heading", "heading"),
          part("p.narration", "narration"),
        ),
        fill(part("div.details", "details"), null, [this.stepsPanel]),
        el(
          "div.charts",
          null,
          this.charts.map((chart) => chart.root),
        ),
      ),
      this.transport.root,
      leave,
      this.keys.sheet,
    );
  }

  setTheme(name) {
    if (name === this.theme) return;
    this.theme = name;
    this.root.style.colorScheme = name;
    for (const [key, colour] of Object.entries(STYLE.palettes[name]))
      this.root.style.setProperty(`--cp-${key}`, colour);
    for (const pane of this.panes) pane.setPalette(STYLE.palettes[name]);
  }

  show(stage, clips) {
    const previous = this.stage;
    const isSameDocument =
      previous?.document === stage.document &&
      previous?.stills.length === stage.stills.length &&
      previous.partial === stage.partial;
    const isSamePicture =
      isSameDocument && (!stage.partial || String(previous.positions) === String(stage.positions));
    this.stage = stage;
    this.root.classList.toggle("cp-comparing", stage.stills.length > 1);
    this.setPaneCount(stage.stills.length);
    this.reel.reset(stage.cursor, stage.length, stage.fault?.update ?? stage.length);
    this.reel.add(clips);
    this.panes.forEach((pane, i) => pane.setStill(stage.stills[i], stage.positions));
    if (!isSamePicture) this.fit();
    if (!isSameDocument || String(previous.lineup) !== String(stage.lineup))
      this.legend.style.minHeight = "";
    this.render(isSamePicture && previous.view === stage.view);
  }

  setPaneCount(count) {
    while (this.panes.length > count) this.panes.pop().destroy();
    while (this.panes.length < count) {
      const pane = new Pane(STYLE.palettes[this.theme]);
      pane.camera.onMove = () =>
        this.panes.forEach((other) => other === pane || other.camera.follow(pane.camera));
      this.panes.push(pane);
      this.paneRow.append(pane.root);
      this.onPane?.(pane);
    }
  }

  /** A rule's failure may come to light after the picture has been sent. */
  setFault(fault) {
    if (fault?.update === this.stage.fault?.update) return;
    this.stage.fault = fault;
    this.reel.end = fault?.update ?? this.stage.length;
    this.render(false);
  }

  setCharts(data) {
    for (const chart of this.charts) chart.setData(data);
    this.transport.setTicks(data);
  }

  /** A move by the user, which ends playback. */
  navigate(type, args) {
    this.transport.pause();
    this.act(type, args);
  }

  seek(update, step = 0) {
    this.navigate("seek", { update, step });
  }

  move(type, args) {
    const moved = this.reel.move(type, args);
    if (moved) this.render(true);
    return moved;
  }

  fit() {
    for (const pane of this.panes) pane.camera.fit();
  }

  present(on) {
    if (on === Boolean(this.isPresenting)) return;
    this.isPresenting = on;
    this.root.classList.toggle("cp-presenting", on);
    // Where full screen is refused, as in some embedded frames, the mode still fills the page.
    if (on) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  render(mayMove) {
    const { reel, stage } = this;
    const { clip, frame } = reel;
    this.panes.forEach((pane, i) => {
      pane.commit(frame.panes[i].marks, mayMove);
      this.showPaneTitle(pane.title, stage.algorithms[i], frame.panes[i]);
    });
    showLegend(this.legend, clip.legend);
    const takeaway = reel.atEnd && !stage.fault ? stage.takeaway : "";
    this.root.classList.toggle("cp-failed", Boolean(reel.atEnd && stage.fault));
    this.root.classList.toggle("cp-own-rule", stage.algorithms[0].is_source);
    this.printed.textContent = clip.printed;
    const progress = reel.update
      ? `Update ${grouped(reel.update)} of ${grouped(reel.length)}`
      : `${grouped(reel.length)} updates`;
    const steps =
      clip.frames.length > 1 && !stage.quiz
        ? ` · step ${reel.played} of ${clip.frames.length}`
        : "";
    this.counter.textContent = progress + steps;
    this.heading.textContent = this.heading.title = clip.heading || stage.title;
    setProse(this.caption, this.captionInstead?.() ?? (reel.step ? clip.during : clip.after));
    setProse(
      this.subcaption,
      takeaway
        ? `Takeaway: ${takeaway}`
        : frame.text || (reel.update ? `${progress}: ${clip.heading}` : ""),
    );
    setProse(
      this.narration,
      frame.text || "Press → for one small step, or Shift+→ for a whole update.",
    );
    this.showCode(frame.place);
    this.showTakeaway(takeaway);
    const hideFrom = stage.quiz ? reel.update + !reel.step : Infinity;
    for (const chart of this.charts)
      chart.setCursor(
        reel.update,
        frame.panes.map((pane) => pane[chart.key]),
        hideFrom,
      );
    this.transport.render(reel);
    Object.assign(this.root.dataset, { update: reel.update, step: reel.step });
    this.onRender?.();
  }

  showPaneTitle(node, algorithm, figures) {
    const { stage } = this;
    const facts = [...algorithm.facts];
    if (this.panes.length > 1)
      facts.push(`discrepancy ${figures.discrepancy}`, `recourse ${figures.recourse}`);
    else facts.push(algorithm.promise);
    if (stage.partial)
      facts.push(
        `${stage.isLarge ? "too large to draw whole: " : ""}only this update's neighbourhood is shown`,
      );
    const named = !algorithm.is_default || this.panes.length > 1;
    setChildren(
      node,
      algorithm.warning && el("b.warning", null, algorithm.warning),
      named && el("span", null, swatch(algorithm.colour), setProse(el("b"), algorithm.title)),
      el("span", null, [...facts, stage.credit].filter(Boolean).join(" · ")),
    );
  }

  showCode([routine, line, trail]) {
    const { code } = this;
    const { title, lines, first } = this.stage.routines[routine];
    const text = lines.join("\n");
    const isNew = code.text !== text;
    if (isNew) {
      code.text = text;
      code.classList.toggle("cp-source", Boolean(first));
      const item = (words) =>
        first
          ? el("li", { style: `--cp-indent: ${words.search(/\S|$/)}` }, words)
          : setProse(el("li"), words);
      setChildren(code, lines.map(item));
    }
    [...code.children].forEach((item, i) => item.setAttribute("aria-current", i + 1 === line));
    setProse(this.trail, [...trail, title].join(" → "));
    if (!first || (!isNew && line === code.line)) return;
    this.scrollCodeTo(line || first);
    code.line = code.offsetParent ? line : null; // a hidden list cannot be scrolled
  }

  scrollCodeTo(line) {
    const { code } = this;
    const item = code.children[line - 1];
    const top = item?.offsetTop - code.scrollTop;
    if (top < 0 || top + item.offsetHeight > code.clientHeight)
      code.scrollTop = item.offsetTop - (code.clientHeight - item.offsetHeight) / 2;
  }

  showTakeaway(text) {
    this.stepsPanel.classList.toggle("cp-concluded", Boolean(text));
    if (text === this.takeaway.text) return;
    this.takeaway.text = text;
    setChildren(
      this.takeaway,
      text && [el("div.takeaway-head", null, el("b", null, "Takeaway")), setProse(el("p"), text)],
    );
  }
}
