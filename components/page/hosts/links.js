// Following a share link, in a host that has the whole page.

const KEYS = ["v", "s", "lesson"];

/**
 * The link's fields, which may follow a ? or a #. From here on the work is the visitor's own: a
 * reload must keep it, not open the link again. The entry is replaced, so that Back leads to where
 * they came from.
 */
export function takeLink() {
  const fields = [location.hash, location.search]
    .map((text) => new URLSearchParams(text.slice(1)))
    .find((each) => KEYS.some((key) => each.has(key)));
  if (fields) history.replaceState(history.state, "", location.href.split(/[?#]/)[0]);
  return fields && Object.fromEntries(fields);
}
