// The page's half of the conversation with Python; the other half is session/channel.py.

/** @import { Event, Reply, Request } from "../generated/messages" */

const RETRY_MS = 1500;
/** Moves that are already on show are reported in batches, off the path of the next key press. */
export const BATCH_MS = 60;

/** @typedef {Pick<Event, "type" | "args">} Action */
/**
 * @typedef {object} ConversationHooks
 * @property {(request: Request) => void} send
 * @property {() => Omit<Request, "session" | "tick" | "events">} describe What it has and wants.
 * @property {(attempt: number) => void} onSilence
 * @property {(ms: number, action: () => void) => number} after
 */

export class Conversation {
  /** Those that Python has not acknowledged. @type {Event[]} */
  events = [];
  session = "";
  epoch = 0;
  isDue = false;
  /** The tick of the request that is under way, or 0. */
  awaited = 0;
  #tick = 0;
  #number = 0;
  #sent = 0;
  #batch = 0;
  #retry = 0;

  /** @param {ConversationHooks} hooks */
  constructor(hooks) {
    this.hooks = hooks;
  }

  /**
   * Begin with a new session.
   * @param {string} session
   * @param {Action[]} first Goes ahead of the events that it never saw.
   */
  restart(session, first) {
    const actions = [...first, ...this.events.filter((event) => !event.shown)];
    this.events = actions.map(({ type, args }, i) => ({ number: i + 1, type, args }));
    Object.assign(this, { session, epoch: 0 });
    this.#number = actions.length;
    this.send();
  }

  /** Whether some event's effect is not on show yet. Until it is, moves must go to Python too. */
  get isWaiting() {
    return this.events.some((event) => event.shown !== this.epoch);
  }

  /** @param {Action} action @param {boolean} isShown */
  post({ type, args }, isShown) {
    const last = this.events.at(-1);
    // Of a drag along a slider, only the latest place matters.
    const isDrag = type === "seek" || (type === "set_option" && args.option === last?.args.option);
    if (isDrag && last?.type === type && !last.shown && last.number > this.#sent) last.args = args;
    else
      this.events.push({ number: ++this.#number, type, args, shown: isShown ? this.epoch : null });
    this.request(isShown ? BATCH_MS : 0);
  }

  request(delay = 0) {
    this.isDue = true;
    if (this.awaited) return;
    if (delay) this.#batch ||= this.hooks.after(delay, () => this.send());
    else this.send();
  }

  /** Speak only to hear what is new. */
  ask() {
    if (!this.awaited) this.send();
  }

  send(attempt = 0) {
    const { hooks, session, events } = this;
    clearTimeout(this.#batch);
    clearTimeout(this.#retry);
    this.#batch = 0;
    this.#sent = this.#number;
    this.isDue = false;
    this.awaited = ++this.#tick;
    this.#retry = hooks.after(RETRY_MS, () => {
      hooks.onSilence(attempt + 1);
      this.send(attempt + 1);
    });
    hooks.send({ session, tick: this.#tick, events: [...events], ...hooks.describe() });
  }

  /** @param {Pick<Reply, "ack" | "tick">} reply */
  acknowledge({ ack, tick }) {
    this.events = this.events.filter((event) => event.number > ack);
    if (tick !== this.awaited) return;
    this.awaited = 0;
    clearTimeout(this.#retry);
  }
}
