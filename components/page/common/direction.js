// Two right-to-left names in a row would be shown in reverse, with the arrow between them pointing
// at the wrong name. So each name is isolated, as wording.py does for the exports.

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202a-\u202e\u2066-\u2068\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

// All players share this set, because isolating another player's name does no harm.
/** @type {Set<string>} */
const names = new Set();
/** @type {RegExp | null} */
let pattern = null;

/** @param {Iterable<string>} more */
export function learnNames(more) {
  const known = names.size;
  for (const name of more) if (RIGHT_TO_LEFT.test(name)) names.add(name);
  if (names.size === known) return;
  const escaped = [...names]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  pattern = new RegExp(`(?<![\\p{L}\\p{N}])(${escaped.join("|")})(?![\\p{L}\\p{N}])`, "u");
}

/** Split a text so that the right-to-left names are at the odd indices. @param {string} text */
export const splitAtNames = (text) => (pattern ? text.split(pattern) : [text]);
