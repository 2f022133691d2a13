// Messages and progress, floating over the graph so that nothing shifts.

const NOTICE_MS = 6000;

class Notices {
  constructor(app) {
    this.app = app;
    this.seen = 0;
    this.list = el("div", { role: "status" });
    this.text = el("span");
    this.bar = el("progress", { max: 1 });
    this.toggle = button("Stop", () => app.act(this.isStopped ? "carry_on" : "stop"));
    this.progress = el(
      "div.notice",
      { hidden: "", "data-testid": "carpool-progress" },
      this.text,
      this.bar,
      this.toggle,
    );
    app.player.root.append(
      el("div.notices", { "data-testid": "carpool-notices" }, this.progress, this.list),
    );
  }

  receive(notices) {
    for (const [number, tone, text] of notices) if (number > this.seen) this.tell(text, tone);
    this.seen = Math.max(this.seen, notices.at(-1)?.[0] ?? 0);
  }

  /** An error or an offer stays until it is dismissed or the user moves on. */
  tell(text, tone = "info", offer = null) {
    const close = () => notice.remove();
    const accept = () => {
      close();
      offer.action();
    };
    const notice = el(
      "div.notice",
      { "data-tone": tone },
      el("span", null, text),
      offer && button(offer.text, accept),
      iconButton("close", "Dismiss", close),
    );
    this.list.append(notice);
    if (this.list.children.length > 3)
      (this.list.querySelector('[data-tone="info"]') ?? this.list.firstChild).remove();
    if (tone === "info") setTimeout(close, NOTICE_MS + 30 * text.length);
    return notice;
  }

  clear() {
    for (const notice of this.list.querySelectorAll(':scope > :not([data-tone="offer"])'))
      notice.remove();
  }

  showProgress(busy) {
    // Work that is over in a moment should not flash a bar.
    this.busySince = busy ? (this.busySince ?? performance.now()) : null;
    this.progress.hidden = !busy || (!busy.stopped && performance.now() - this.busySince < 400);
    if (!busy) return;
    this.isStopped = busy.stopped;
    this.text.textContent = busy.text;
    this.bar.value = busy.done;
    this.toggle.textContent = busy.stopped ? "Carry on" : "Stop";
  }
}
