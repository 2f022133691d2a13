/**
 * A key press as the table of keys names it, such as "Ctrl+Shift+z".
 * @param {Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "shiftKey">} event
 */
export function keyName({ key, code, ctrlKey, metaKey, shiftKey }) {
  const isSign = !/^[A-Z]\w+$/.test(key);
  // Where a layout has no Latin letters, a key goes by its place on the keyboard.
  const isByPlace = isSign && !/^[ -~]$/.test(key) && /^Key[A-Z]$/.test(code);
  const name = isSign ? (isByPlace ? code[3] : key).toLowerCase() : key;
  // Signs such as ? and + need Shift on some keyboards and not on others.
  const isShifted = shiftKey && /^[a-z]/i.test(name);
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${isShifted ? "Shift+" : ""}${name}`;
}
