// The host of an exported HTML file.

/** @import { Recorded } from "../generated/messages" */
import { el } from "../common/dom.js";
import { mount } from "../mount.js";
import { recorded } from "./recorded.js";

/** @param {Recorded} run */
export function playExport(run) {
  const page = el("main", { style: "position:fixed;inset:0" });
  document.body.append(page);
  mount(page, recorded(run, innerWidth), { ownsPage: true });
}
