// The app round the player: it reports what the user does, and shows what Python answers.

class App {
  constructor() {
    this.player = new Player((type, args) => this.act(type, args));
    this.wire = new Wire(
      () => this.describe(),
      (attempt) => this.onSilence(attempt),
    );
    this.saved = new SavedWork((text) => this.notices.tell(text, "offer"));
    this.marks = { path: 2, recourse: 3 };
    this.pointer = new Pointer(this);
    this.header = new Header(this);
    this.panels = new Panels(this);
    this.cards = new Cards(this);
    this.notices = new Notices(this);
    this.rules = new Rules(this);
    this.dials = new Dials(this);
    this.studies = new Studies(this);
    Object.assign(this.player, {
      isWaiting: () => this.wire.isWaiting || this.isBlocked,
      onPane: (pane) => this.pointer.attach(pane),
      onEscape: () => this.pointer.cancel(),
      onRender: () => this.render(),
      captionInstead: () => this.cards.caption(),
    });
    const [undo, redo] = ["undo", "redo"].map((type) => () => this.edit(type));
    this.player.keys.bindings.splice(
      6,
      0,
      [
        "Ctrl + Z",
        "Undo; with Shift, redo",
        { "Ctrl+z": undo, "Ctrl+Shift+z": redo, "Ctrl+y": redo },
      ],
      [
        "N  Shift + N",
        "Next lesson, previous lesson",
        { n: () => this.openLesson(1), "Shift+n": () => this.openLesson(-1) },
      ],
      ["Shift + drag", "Draw an edge from one vertex to another", {}],
    );
    this.player.root.classList.add("cp-app", "cp-loading");
    // Streamlit sends no event when its theme changes.
    setInterval(() => this.followTheme(), 300);
  }

  get stage() {
    return this.player.stage;
  }

  get lessonIndex() {
    return this.catalogue.lessons.findIndex(([, title]) => title === this.stage.title);
  }

  /** Called by Streamlit with each reply. */
  mount({ parentElement, setStateValue, data }) {
    if (this.player.root.parentNode !== parentElement) {
      parentElement.append(this.player.root);
      this.followTheme();
    }
    this.wire.transmit = (message) => setStateValue("message", message);
    const reply = JSON.parse(new TextDecoder().decode(data));
    if (!reply.hello) this.receive(reply);
    else if (reply.session !== this.wire.session) this.greet(reply.session, reply.hello);
  }

  followTheme() {
    const probe = (this.probe ??= this.player.root.appendChild(
      el("i", { hidden: "", style: "color:var(--st-background-color)" }),
    ));
    const [red, green, blue] =
      getComputedStyle(probe)
        .color.match(/[\d.]+/g)
        ?.map(Number) ?? [];
    this.player.setTheme(red + green + blue < 384 ? "dark" : "light");
  }

  /** A new server session: the page was loaded, or the server was restarted. */
  greet(session, hello) {
    const isRestart = Boolean(this.place);
    const own = isRestart ? this.saved.current() : this.saved.ofThisTab();
    const resumes = own && (isRestart || (!hello.fromLink && own.origin === hello.origin));
    const shelf = this.saved.earlier();
    const earlier = shelf.find(({ id }) => id === this.saved.slots[own?.document]) ?? shelf[0];
    if (earlier && !resumes && !isRestart) {
      const action = () => this.resume(earlier);
      this.notices.tell(`Your earlier work on “${earlier.title}” is still here.`, "offer", {
        text: "Continue it",
        action,
      });
    }
    this.catalogue = hello;
    this.chartVersion = this.notices.seen = this.saved.version = 0;
    const unsent = resumes && !isRestart ? (own.unsent ?? []) : [];
    this.wire.restart(session, resumes ? [{ type: "resume", args: own }, ...unsent] : []);
  }

  resume(work) {
    this.edit("resume", { ...this.saved.reopened(work), undoable: true });
  }

  act(type, args = {}) {
    const { player, wire } = this;
    if (!this.place) return;
    if (!wire.isWaiting) this.notices.clear();
    const isShown = !player.isWaiting() && !this.stage.quiz && player.move(type, args);
    wire.post(type, args, isShown);
    this.saved.keep(() => this.work());
    player.root.dataset.settled = false;
  }

  /** An act that also ends playback. */
  edit(type, args) {
    this.player.navigate(type, args);
  }

  answer(value) {
    const { question } = this.stage.quiz ?? {};
    if (question) this.act("answer", { value, kind: question.kind, update: question.update });
  }

  openLesson(offset) {
    const pending = this.wire.events.findLast(({ type }) => type === "open_lesson");
    const { lessons } = this.catalogue;
    const index = pending
      ? lessons.findIndex(([name]) => name === pending.args.name)
      : this.lessonIndex;
    if (lessons[index + offset]) this.edit("open_lesson", { name: lessons[index + offset][0] });
  }

  isRemoving(edge) {
    const last = this.wire.events.findLast(
      (event) => event.type !== "remove_edge" || event.args.edge === edge,
    );
    return last?.type === "remove_edge";
  }

  describe() {
    return {
      have: {
        epoch: this.wire.epoch,
        clips: [...this.player.reel.clips.keys()],
        charts: this.chartVersion,
        saved: this.saved.version,
        notices: this.notices.seen,
      },
      panel: this.panels.request,
      study: this.studies.request,
      marks: this.marks,
    };
  }

  /** Where the user is. The page is ahead of Python by the moves that it has shown. */
  work() {
    const { update, step } = this.player.reel;
    const unsent = this.wire.events.filter(
      ({ type, shown }) => !shown && !["resume", "dialog"].includes(type),
    );
    const cursor = this.isBlocked ? this.place.cursor : [update, step];
    return { ...this.place, cursor, origin: this.catalogue.origin, unsent };
  }

  receive(reply) {
    const { player, wire } = this;
    if (reply.session !== wire.session) return;
    wire.acknowledge(reply);
    if (reply.saved) this.saved.take(reply.saved);
    this.place = reply.place;
    this.silence?.remove();
    this.isBlocked = reply.epoch === undefined;
    player.root.classList.toggle("cp-blocked", this.isBlocked);
    if (reply.stage && reply.epoch > wire.epoch) {
      wire.epoch = reply.epoch;
      player.root.classList.remove("cp-loading");
      player.show(this.withPendingDrags(reply.stage), reply.clips);
    } else if (reply.epoch === wire.epoch) {
      player.reel.add(reply.clips);
      player.reel.forget(3 * this.catalogue.ahead);
    }
    if (reply.charts && reply.charts.version !== this.chartVersion) {
      [this.chartVersion, this.surveyed] = [reply.charts.version, reply.charts.surveyed];
      player.setCharts(reply.charts);
    }
    if (!this.isBlocked) player.setFault(reply.fault);
    this.rules.receive(reply);
    if (reply.panel) this.panels.receive(reply.panel);
    if (reply.study) this.studies.receive(reply.study);
    if (reply.table) this.cards.showTable(reply.table);
    this.notices.receive(reply.notices);
    this.notices.showProgress(reply.busy);
    this.saved.keep(() => this.work());

    const hasMore =
      !reply.dialog &&
      (reply.busy?.stopped === false ||
        reply.study?.done < 1 ||
        wire.events.length > 0 ||
        (!this.isBlocked && this.lacksClips()));
    if (wire.isDue || hasMore)
      wire.request(wire.isWaiting || (reply.busy && !reply.stage) ? 0 : BATCH_MS);
    player.root.dataset.settled = !wire.isDue && !wire.awaited;
  }

  /** A vertex that was just dropped stays there while the news is on its way. */
  withPendingDrags(stage) {
    const drags = new Map(
      this.wire.events
        .filter(({ type }) => type === "move_vertex")
        .map(({ args }) => [args.name, args.at]),
    );
    return {
      ...stage,
      positions: stage.positions.map(([name, ...at]) => [name, ...(drags.get(name) ?? at)]),
    };
  }

  lacksClips() {
    const { reel } = this.player;
    if (this.stage.partial || this.stage.quiz) return false;
    const reach = Math.floor(this.catalogue.ahead / 2);
    for (
      let update = Math.max(0, reel.update - reach);
      update <= Math.min(this.surveyed, reel.end, reel.update + reach);
      update++
    ) {
      if (!reel.clips.has(update)) return true;
    }
    return false;
  }

  onSilence(attempt) {
    if (attempt === 2)
      this.silence = this.notices.tell(
        "Waiting for the server. Your edits are kept in this browser.",
        "offer",
      );
  }

  render() {
    this.header.render();
    this.pointer.refresh();
    this.panels.render();
    this.cards.render();
    this.rules.render();
    this.dials.render();
  }
}
