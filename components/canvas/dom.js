// Small helpers for building the page. Text only ever enters as text nodes, never as markup.

function fill(node, properties, children) {
  for (const [name, value] of Object.entries(properties ?? {})) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== null) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter((child) => child || child === 0));
  return node;
}

/** el("div.a.b", {title: "…", onclick}, ...children) makes <div class="cp-a cp-b">. */
function el(selector, properties, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.className = classes.map((name) => `cp-${name}`).join(" ");
  return fill(node, properties, children);
}

function svg(tag, properties, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), properties, children);
}

function setChildren(node, ...children) {
  node.replaceChildren();
  fill(node, null, children);
}

/** Show text, with the paper's E_girth set as a subscript. */
function setProse(node, text) {
  if (node.prose === text) return node;
  node.prose = text;
  const parts = text.split(/\bE_girth\b/);
  const girth = () =>
    el("span.girth", null, "E", el("span.unseen", null, "_"), el("sub", null, "girth"));
  setChildren(
    node,
    parts.flatMap((part, i) => (i ? [girth(), part] : [part])),
  );
  return node;
}

const ICONS = {
  first: "M6 5v14M18 6l-8 6 8 6z",
  last: "M18 5v14M6 6l8 6-8 6z",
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
  help: "M9 9a3 3 0 114.5 2.6c-1 .6-1.5 1.2-1.5 2.4M12 18v.1",
  close: "M6 6l12 12M18 6L6 18",
  down: "M7 10l5 5 5-5",
  logo: "M3 16v-4l3-6h12l3 6v4zM3 12h18M7 16v3M17 16v3",
};

function icon(name) {
  const properties = { viewBox: "0 0 24 24", class: "cp-icon", "aria-hidden": "true" };
  return svg("svg", properties, svg("path", { d: ICONS[name] }));
}

function button(content, action, properties = {}) {
  const onclick = (event) => {
    // After a mouse click the space bar should play, not press this button again.
    if (event.detail) event.currentTarget.blur();
    action(event);
  };
  return el("button.button", { type: "button", onclick, ...properties }, content);
}

function iconButton(name, label, action, keys = "") {
  const title = keys ? `${label} (${keys})` : label;
  return button(icon(name), action, { "aria-label": label, title, "data-icon": name });
}

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const grouped = (number) => number.toLocaleString("en");
const colourOf = (name) => `var(--cp-${name})`;
const swatch = (colour) => el("span.swatch", { style: `background:${colourOf(colour)}` });
