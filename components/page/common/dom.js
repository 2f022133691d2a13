// Small helpers for building the page. Text only ever enters as text nodes, never as markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Child | Children[]} Children */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Properties */
/**
 * @template {string} Selector
 * @typedef {Selector extends `${infer Tag}.${string}` ? Tag : Selector} TagOf
 */

/**
 * @template {Element} Filled
 * @param {Filled} node
 * @param {Properties | null} properties
 * @param {Children[]} children
 */
export function fill(node, properties, ...children) {
  for (const [name, value] of Object.entries(properties ?? {})) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== null) node.setAttribute(name, String(value));
  }
  for (const child of children) {
    if (Array.isArray(child)) for (const each of child) fill(node, null, each);
    else if (child) node.append(child);
  }
  return node;
}

/**
 * el("div.a.b", {title: "…", onclick}, ...children) makes <div class="cp-a cp-b">.
 * @template {string} Selector
 * @param {Selector} selector
 * @param {Properties | null} [properties]
 * @param {Children[]} children
 * @returns {HTMLElementTagNameMap[TagOf<Selector> & keyof HTMLElementTagNameMap]}
 */
export function el(selector, properties = null, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = /** @type {any} */ (document.createElement(tag));
  if (classes.length) node.className = classes.map((name) => `cp-${name}`).join(" ");
  return fill(node, properties, children);
}

/**
 * An element that tests and scripts can find as `carpool-NAME`.
 * @template {string} Selector
 * @param {Selector} selector
 * @param {string} name
 * @param {Properties} [properties]
 */
export const part = (selector, name, properties) =>
  el(selector, { "data-testid": `carpool-${name}`, ...properties });

/** @param {string} tag @param {Properties | null} properties @param {Children[]} children */
export const svg = (tag, properties, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), properties, children);

/** @param {Element} node @param {Children[]} children */
export function setChildren(node, ...children) {
  node.replaceChildren();
  fill(node, null, children);
}

/** @type {WeakMap<object, string>} */
const contents = new WeakMap();

/**
 * Record `content` for a node, and return whether it differs from the last content recorded.
 * Callers skip needless rebuilds, which could remove a button in the middle of a click.
 * @param {object} node
 * @param {unknown} content
 */
export function isNewTo(node, content) {
  const key = JSON.stringify(content);
  const isNew = contents.get(node) !== key;
  contents.set(node, key);
  return isNew;
}

/** @param {string} name */
export const colourOf = (name) => `var(--cp-${name})`;

/** @param {string} colour */
export const swatch = (colour) => el("span.swatch", { style: `background:${colourOf(colour)}` });

/** An id that no other player on the page has, even one from another copy of this script. */
export const freshId = () => `cp-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
