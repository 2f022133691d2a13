// The one way in. A host gives an element and a way to reach Python, and gets back a way out.

/** @import { Greeting, Reply, Request } from "./generated/messages" */
import { App } from "./app/app.js";

/**
 * Messages may be repeated or lost in both directions.
 * @typedef {object} Transport
 * @property {(request: Request) => void} send
 * @property {(receive: (message: Greeting | Reply) => void) => () => void} listen
 *   Begins with a greeting. Returns the way to stop listening.
 */

/**
 * @typedef {object} Options
 * @property {boolean} [ownsPage] It takes the keys before anything in it has been clicked.
 * @property {"?" | "#"} [address] It names what is open in the page's address, after this mark.
 * @property {() => boolean} [isDark] By default, the system's preference.
 * @property {(app: App) => Extension} [extend]
 */

/**
 * What a host adds to the page.
 * @typedef {object} Extension
 * @property {Record<string, () => unknown>} [dialogs] Those that it shows without Python's help.
 * @property {{text: string, offer?: {text: string, action: () => void}}} [silence]
 *   What to say when Python does not answer.
 */

/**
 * @param {HTMLElement} element
 * @param {Transport} transport
 * @param {Options} [options]
 */
export function mount(element, transport, options = {}) {
  const app = new App(element, transport, options);
  return () => app.life.end();
}
