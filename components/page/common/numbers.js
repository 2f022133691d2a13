/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export const formatNumber = new Intl.NumberFormat("en").format;

/** @param {number} number @param {string} one */
export const formatCount = (number, one, many = `${one}s`) =>
  `${formatNumber(number)} ${number === 1 ? one : many}`;

/**
 * Whole-number ticks from 0, in no more than `most` steps, at round values.
 * @param {number} top
 * @param {number} most
 */
export function wholeTicks(top, most) {
  let step = 1;
  for (let i = 0; top / step > Math.max(1, most); i++) step *= i % 3 === 1 ? 2.5 : 2;
  return Array.from({ length: Math.floor(top / step) + 1 }, (_, i) => i * step);
}
