// The page's entry point. A host passes `mount` an element and a transport to Python, and gets back
// a function that removes the page. Read app/app.js next, and then player/player.js.
//
//   hosts/      One adapter each for Streamlit, notebooks, exported HTML and the live file.
//   app/        The root object, the conversation with Python, notices, URL and lesson menu.
//   player/     The graph, steps, charts, controls and keys. It knows nothing of Python.
//   editor/     Everything that needs Python: editing, menus, tabs, questions and saved work.
//   teaching/   The game, the map of the proof, the glossary and the exercise.
//   common/     DOM helpers, menus and sheets. The CSS is in styles/.
//   generated/  Message types, the syllabus, colours and shapes, all written by Python.

/** @import { Greeting, Reply, Request } from "./generated/messages" */
import { App } from "./app/app.js";

/**
 * Carries messages between the page and Python. It may repeat or lose them in both directions.
 * @typedef {object} Transport
 * @property {(request: Request) => void} send
 * @property {(receive: (message: Greeting | Reply) => void) => () => void} listen
 *   The first message is a greeting. Returns a function that stops listening.
 */

/**
 * @typedef {object} Options
 * @property {boolean} [ownsPage] Handle keys even before the user has clicked in the element.
 * @property {"?" | "#"} [address] Name what is open in the URL, after this character.
 * @property {() => boolean} [isDark] By default, the system's preference.
 * @property {(app: App) => Extension} [extend]
 */

/**
 * What a host adds to the page.
 * @typedef {object} Extension
 * @property {Record<string, () => unknown>} [dialogs] Dialogs that the host shows without Python.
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
