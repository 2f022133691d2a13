// Sentences in which technical terms get tooltips. An element names its term in `data-term`.

/** @import { Children } from "./dom.js" */
import { LETTER, TERMS } from "../generated/syllabus.js";
import { el, isNewTo, setChildren } from "./dom.js";
import { prose } from "./prose.js";

const KEYS = Object.keys(TERMS).filter((key) => TERMS[key].words);
const WORDS = KEYS.map((key) => `(${TERMS[key].words})`).join("|");
const FINDER = new RegExp(`(?<!${LETTER})(?:${WORDS})(?!${LETTER})`, "g");
/** These terms are in nearly every sentence, so underlining them would be clutter. */
const EVERYDAY = ["edge", "update", "n", "path", "paper"];

/** Find the first occurrence of each term in a text. @param {string} text */
export function termsIn(text) {
  /** @type {Map<string, {start: number, end: number}>} */
  const found = new Map();
  for (const match of text.matchAll(FINDER)) {
    const key = KEYS[match.indexOf(match[0], 1) - 1];
    const start = match.index;
    if (!found.has(key)) found.set(key, { start, end: start + match[0].length });
  }
  return found;
}

/** Choose between a text's two wordings. @param {string[]} wordings @param {boolean} isStory */
export const wordingFor = ([paper, story], isStory) => (isStory ? story : paper);

/** Whether a text uses none of these terms. @param {string} text @param {string[]} unknown */
export const isKnown = (text, unknown) =>
  !unknown.length || ![...termsIn(text).keys()].some((key) => unknown.includes(key));

/** @param {string} text @returns {Children[]} */
export function explained(text) {
  let done = 0;
  const pieces = [...termsIn(text)].map(([key, { start, end }]) => {
    const before = prose(text.slice(done, start));
    const properties = { "data-term": key, tabindex: EVERYDAY.includes(key) ? null : 0 };
    done = end;
    return [before, el("span.term", properties, prose(text.slice(start, end)))];
  });
  return [pieces, prose(text.slice(done))];
}

/** @param {Element} node @param {string} text */
export function setExplained(node, text) {
  if (isNewTo(node, text)) setChildren(node, explained(text));
}
