// The Streamlit host. components/canvas.py calls `relay` with each reply.

/** @import { Greeting, Reply, Request } from "../generated/messages" */
import { el } from "../common/dom.js";
import { linkBox } from "../common/files.js";
import { mount } from "../mount.js";
import { takeLink } from "./links.js";
import styles from "./streamlit.css";

/**
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: Request) => void} setStateValue
 * @property {Uint8Array} data
 */

export class StreamlitHost {
  /** @type {Component | undefined} */
  #component;
  /** @type {((message: Greeting | Reply) => void) | undefined} */
  #receive;

  constructor() {
    this.probe = el("i", { hidden: "", style: "color:var(--st-background-color)" });
    this.page = el("div.streamlit", null, el("style", null, styles), this.probe);
  }

  /** @param {Component} component */
  relay(component) {
    const isFirst = !this.#component;
    this.#component = component;
    if (this.page.parentNode !== component.parentElement) component.parentElement.append(this.page);
    if (isFirst) this.start();
    this.#receive?.(JSON.parse(new TextDecoder().decode(component.data)));
  }

  start() {
    takeLink(); // Python has read it already
    /** @type {import("../mount.js").Transport} */
    const transport = {
      send: (request) => this.#component?.setStateValue("message", request),
      listen: (receive) => {
        this.#receive = receive;
        return () => {
          this.#receive = undefined;
        };
      },
    };
    mount(this.page, transport, { ownsPage: true, isDark: () => this.isDark() });
  }

  isDark() {
    const [red, green, blue] =
      getComputedStyle(this.probe)
        .color.match(/[\d.]+/g)
        ?.map(Number) ?? [];
    return red + green + blue < 384;
  }

  /** @param {HTMLElement} parent @param {string} url */
  showLink(parent, url) {
    if (parent.querySelector("code")?.textContent !== url) parent.replaceChildren(linkBox(url));
  }
}
