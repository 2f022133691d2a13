// The page's half of the conversation with Python; the other half is session/channel.py.

const RETRY_MS = 1500;
// Moves that are already on show are reported in batches, off the path of the next key press.
const BATCH_MS = 60;

class Wire {
  /** `describe()` says what the page has and wants. */
  constructor(describe, onSilence) {
    this.describe = describe;
    this.onSilence = onSilence;
    this.events = [];
    this.tick = 0;
  }

  /** Begin with a new server session. `first` goes ahead of the events that it never saw. */
  restart(session, first) {
    const events = [...first, ...this.events.filter((event) => !event.shown)];
    Object.assign(this, { session, number: 0, sent: 0, epoch: 0, events: [], awaited: null });
    for (const { type, args } of events) this.events.push({ number: ++this.number, type, args });
    this.send();
  }

  /** Whether some event's effect is not on show yet. Until it is, moves must go to the server too. */
  get isWaiting() {
    return this.events.some((event) => event.shown !== this.epoch);
  }

  post(type, args, isShown) {
    const last = this.events.at(-1);
    // Of a drag along a slider, only the latest place matters.
    const isDrag = type === "seek" || (type === "set_option" && args.option === last?.args.option);
    if (isDrag && last?.type === type && !last.shown && last.number > this.sent) last.args = args;
    else
      this.events.push({
        number: ++this.number,
        type,
        args,
        shown: isShown ? this.epoch : undefined,
      });
    this.request(isShown ? BATCH_MS : 0);
  }

  request(delay = 0) {
    this.isDue = true;
    if (this.awaited) return;
    if (delay) this.batch ??= setTimeout(() => this.send(), delay);
    else this.send();
  }

  /** Speak only to hear what is new. */
  ask() {
    if (!this.awaited) this.send();
  }

  send(attempt = 0) {
    clearTimeout(this.batch);
    clearTimeout(this.retry);
    Object.assign(this, { batch: null, isDue: false, sent: this.number, awaited: ++this.tick });
    this.retry = setTimeout(() => {
      this.onSilence(attempt + 1);
      this.send(attempt + 1);
    }, RETRY_MS);
    this.transmit({
      session: this.session,
      tick: this.tick,
      events: this.events,
      ...this.describe(),
    });
  }

  acknowledge({ ack, tick }) {
    this.events = this.events.filter((event) => event.number > ack);
    if (tick !== this.awaited) return;
    this.awaited = null;
    clearTimeout(this.retry);
  }
}
