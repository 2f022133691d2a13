// The page's half of the conversation with Python; the other half is session/channel.py.

/** @import { Event, Reply, Request } from "../generated/messages" */

const RETRY_MS = 1500;
/** Moves that are already on screen are reported in batches, so as not to delay the next key. */
export const BATCH_MS = 60;

/** @typedef {Pick<Event, "type" | "args">} Action */
/**
 * @typedef {object} ConversationHooks
 * @property {(request: Request) => void} send
 * @property {() => Omit<Request, "session" | "tick" | "events">} describe
 *   Returns what the page has and wants.
 * @property {(attempt: number) => void} onSilence
 * @property {(ms: number, action: () => void) => number} after
 */

/**
 * Delivers the user's events to Python over a transport that may repeat or lose messages.
 * Events are numbered in order within a session, and every request carries all the unacknowledged
 * events, so Python can apply each exactly once. Only the latest request is awaited, and it is sent
 * again if no reply comes. An event's `shown` is the epoch in which the page showed its effect, if
 * the page did.
 */
export class Conversation {
  /** The events that Python has not acknowledged. @type {Event[]} */
  events = [];
  session = "";
  epoch = 0;
  /** Whether another request has to be sent. */
  isDue = false;
  /** The number (tick) of the request that is waiting for a reply, or 0. */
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
   * @param {Action[]} first Actions to send before the events that Python never saw.
   */
  restart(session, first) {
    const actions = [...first, ...this.events.filter((event) => !event.shown)];
    this.events = actions.map(({ type, args }, i) => ({ number: i + 1, type, args }));
    this.session = session;
    this.epoch = 0;
    this.#number = actions.length;
    this.send();
  }

  /**
   * Whether some event's effect is not on screen yet. Until it is, Python must make the moves too.
   */
  get isWaiting() {
    return this.events.some((event) => event.shown !== this.epoch);
  }

  /** @param {Action} action @param {boolean} isShown */
  post({ type, args }, isShown) {
    const last = this.events.at(-1);
    // While a slider is dragged, only its latest unsent value matters.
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

  /** Send a request only to poll for changes. */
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
