// Buttons, icons and rows of fields.

/** @import { Children, Properties } from "./dom.js" */
import { el, svg } from "./dom.js";

const ICONS = {
  back: "M15 6l-6 6 6 6",
  forward: "M9 6l6 6-6 6",
  backWhole: "M11 6l-6 6 6 6M19 6l-6 6 6 6",
  forwardWhole: "M13 6l6 6-6 6M5 6l6 6-6 6",
  play: "M8 5l11 7-11 7z",
  pause: "M9 5v14M15 5v14",
  undo: "M9 5L4 10l5 5M4 10h10a5 5 0 010 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 000 10h3",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  present: "M3 4h18v12H3zM12 16v4M8 20h8",
  search: "M10.5 4a6.5 6.5 0 100 13a6.5 6.5 0 000-13M15.5 15.5L20 20",
  close: "M6 6l12 12M18 6L6 18",
  down: "M7 10l5 5 5-5",
  up: "M7 14l5-5 5 5",
  follow: "M12 3v4M12 17v4M3 12h4M17 12h4M12 7a5 5 0 100 10a5 5 0 000-10",
  logo: "M3 16v-4l3-6h12l3 6v4zM3 12h18M7 16v3M17 16v3",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const properties = { viewBox: "0 0 24 24", class: "cp-icon", "aria-hidden": "true" };
  return svg("svg", properties, svg("path", { d: ICONS[name] }));
}

/**
 * Move the focus from a control to its sheet or player, so that shortcuts work.
 * @param {Element} control
 */
export function releaseFocus(control) {
  /** @type {HTMLElement | null} */ (control.closest(".cp-sheet, .cp-root"))?.focus({
    preventScroll: true,
  });
}

/**
 * @param {Children} content
 * @param {(event: MouseEvent) => unknown} action
 * @param {Properties} [properties]
 */
export function button(content, action, properties = {}) {
  /** @param {MouseEvent} event */
  const onclick = (event) => {
    // After a mouse click the space bar should play, not press this button again.
    if (event.detail) releaseFocus(/** @type {Element} */ (event.currentTarget));
    action(event);
  };
  return el("button.button", { type: "button", onclick, ...properties }, content);
}

/** @param {keyof typeof ICONS} name @param {string} label @param {() => unknown} action */
export function iconButton(name, label, action, keys = "") {
  const title = keys ? `${label} (${keys})` : label;
  return button(icon(name), action, { "aria-label": label, title, "data-icon": name });
}

/** A button that is on or off, by its `ariaChecked`. */
export function switchButton(
  /** @type {string} */ text,
  /** @type {() => unknown} */ action,
  title = "",
) {
  return button(text, action, {
    role: "switch",
    class: "cp-button cp-switch",
    title,
    "aria-checked": false,
  });
}

/** @param {string} label @param {Properties} [properties] */
export function field(label, properties = {}) {
  const named = { "aria-label": label, placeholder: label, autocomplete: "off", dir: "auto" };
  return el("input.field", { ...named, ...properties });
}

/** Whether a key belongs to an input method. Safari ends composition early, but sends code 229. */
export const isComposing = (/** @type {KeyboardEvent} */ event) =>
  event.isComposing || event.keyCode === 229;

/** Fields and buttons, in which Enter presses the first button. @param {Children[]} children */
export function formRow(...children) {
  const row = el("div.form-row", null, children);
  row.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement && !isComposing(event))
      row.querySelector("button")?.click();
  });
  return row;
}
