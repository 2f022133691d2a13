// What the app adds for a rule of the user's: watching its file, its troubles, and the hunt.

const WATCH_MS = 500;

class Rules {
  constructor(app) {
    this.app = app;
    const { player, notices } = app;
    this.hunt = button("Hunt for a bug", () => app.edit("dialog", { name: "hunt" }), {
      title: "Look for the shortest sequence of updates that breaks this rule",
    });
    this.toFault = button("", () => player.seek(app.stage.fault.update), { "data-tone": "error" });
    player.codeHead.append(this.toFault, this.hunt);
    this.warnings = el("div", { role: "alert" });
    notices.list.before(this.warnings);
    // Python looks at the file whenever the page speaks.
    setInterval(() => this.isWatching && !document.hidden && app.wire.ask(), WATCH_MS);
  }

  receive({ warnings, dialog }) {
    this.isWatching = this.app.catalogue.watches && !dialog;
    if (this.warnings.shown === String(warnings)) return;
    this.warnings.shown = String(warnings);
    const notice = (text) => el("div.notice.lasting", { "data-tone": "error" }, text);
    setChildren(this.warnings, warnings.map(notice));
  }

  render() {
    const { stage, player } = this.app;
    this.toFault.hidden = !stage.fault || player.reel.atEnd;
    if (stage.fault) this.toFault.textContent = `Fails at ${grouped(stage.fault.update)} →`;
    this.hunt.hidden = !stage.algorithms[0].is_yours;
  }
}
