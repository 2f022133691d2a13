// The page's handle on the Python worker, which runs commands and can be restarted.

/** @import { Answer, Commands } from "../../generated/messages" */

const STOPPED = "Python was stopped.";

export class Python {
  isReady = false;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Map<number, (result: any) => void>} */
  #asked = new Map();
  #count = 0;
  onReady = () => {};
  /** @type {(text: string) => void} */
  onCrash = () => {};

  /** @param {Record<string, string>} query The fields of the link that opened the page. */
  constructor(query) {
    const isRead = new Promise((done) => document.addEventListener("DOMContentLoaded", done));
    /** Resolves when Python has started or has failed to start. @type {Promise<unknown>} */
    this.started = isRead.then(() => this.start(query, false));
  }

  /** @param {Record<string, string>} query @param {boolean} isAgain */
  async start(query, isAgain) {
    const script = document.getElementById("worker")?.textContent ?? "";
    const embedded = [...document.querySelectorAll("script[data-file]")];
    const files = Object.fromEntries(
      embedded.map((node) => [node.getAttribute("data-file"), node.textContent]),
    );
    this.#worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    this.#worker.onmessage = ({ data: { id, text, crash } }) => {
      if (crash)
        this.onCrash(this.isReady ? crash : `Python could not start in this browser: ${crash}`);
      this.#asked.get(id)?.(crash ? { error: crash } : JSON.parse(text));
      this.#asked.delete(id);
    };
    const { error } = await this.post({ files, query: JSON.stringify(query), isAgain });
    this.isReady = !error;
    if (this.isReady) this.onReady();
  }

  /**
   * Restarting is the only way out of a loop that Python cannot interrupt. Loaded rules are lost.
   */
  restart() {
    this.#worker?.terminate();
    this.isReady = false;
    for (const answer of this.#asked.values()) answer({ error: STOPPED });
    this.#asked.clear();
    this.started = this.start({}, true);
  }

  /** @param {object} message @returns {Promise<any>} */
  post(message) {
    const id = ++this.#count;
    this.#worker?.postMessage({ id, ...message });
    return new Promise((done) => this.#asked.set(id, done));
  }

  /**
   * @template {keyof Commands} Name
   * @param {Name} name
   * @param {Commands[Name]} args
   * @returns {Promise<Answer>}
   */
  async ask(name, args) {
    await this.started;
    return this.post({ name, args: JSON.stringify(args) });
  }
}
