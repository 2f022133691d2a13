// The Checks tab: the checker's verdicts, and a rule's own attributes.

/** @import { Checks } from "../generated/messages" */
/** @import { Player } from "../player/player.js" */
import { el, isNewTo, setChildren } from "../common/dom.js";
import { formatNumber } from "../common/numbers.js";
import { prose } from "../common/prose.js";
import { button } from "../common/widgets.js";
import { factsTable } from "./inspector.js";

/** @type {Record<string, string>} */
const SIGNS = { holds: "✓", fails: "✗", repair: "↻" };

/** @param {HTMLElement} node @param {Checks} checks @param {Player} player */
export function showChecks(node, checks, player) {
  if (!isNewTo(node, checks)) return;
  const failed = checks.failures.map(([update, claim]) => {
    const text = el(
      "span",
      null,
      prose(`First broken at update ${formatNumber(update)}: ${claim}`),
    );
    return button(text, () => player.seek(update), { "data-verdict": "fails" });
  });
  const checked = checks.rows.map(([claim, value, verdict]) =>
    el(
      "div.check",
      { "data-verdict": verdict },
      el("b", { role: "img", "aria-label": verdict }, SIGNS[verdict]),
      el("span", null, prose(claim)),
      el("span.value", { title: value }, prose(verdict === "repair" ? "being repaired" : value)),
    ),
  );
  setChildren(
    node,
    failed,
    checked,
    el("p.note", null, checks.note),
    factsTable(checks.attributes ?? []),
  );
}
