// Handing things to the user: as a file, or on the clipboard.

import { el } from "./dom.js";
import { button } from "./widgets.js";

/** @param {string} name @param {BlobPart} content */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A link with a Copy button, which works over plain http too. @param {string} url */
export function linkBox(url) {
  const text = el("code", null, url);
  const copy = button("Copy", async () => {
    getSelection()?.selectAllChildren(text);
    // Only a secure page has navigator.clipboard, and a frame may not use it.
    const isCopied =
      document.execCommand("copy") ||
      (await navigator.clipboard?.writeText(url).then(
        () => true,
        () => false,
      ));
    copy.textContent = isCopied ? "Copied" : "Press Ctrl+C";
  });
  copy.setAttribute("aria-live", "polite");
  return el("div.link-box", null, text, copy);
}
