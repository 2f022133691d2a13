import assert from "node:assert/strict";
import { test } from "node:test";
import { Motion, startOfMotion } from "../../components/page/player/motion.js";

/** @returns {any} */
const edge = (/** @type {number} */ id, /** @type {string} */ [tail, head, dot]) => ({
  id,
  tail,
  head,
  dot: dot ?? null,
});

test("labels slide along the path one edge at a time, and then the arrow swings", () => {
  const motion = new Motion([
    [edge(0, "abb"), edge(0, "aba")],
    [edge(1, "cdd"), edge(1, "dcc")],
    [edge(2, "bcc"), edge(2, "bcb")],
  ]);
  const seen = new Set();
  for (motion.now = 0; !motion.isOver; motion.now += 10) {
    const sliding = [0, 1, 2].filter((id) => motion.slide(id) % 1);
    seen.add(motion.swing(1) % 1 ? `swing ${sliding}` : `${sliding}`);
  }
  assert.deepEqual([...seen], ["", "1", "2", "0", "swing "]);
  assert.equal(motion.dimming, 0);
});

test("with nothing to move it is over at once, and speed shortens it", () => {
  assert.ok(new Motion([[edge(0, "ab"), edge(0, "aba")]]).isOver);
  const [usual, fast] = [1, 8].map(
    (speed) => new Motion([[edge(0, "ab"), edge(0, "ba")]], 0, speed),
  );
  usual.now = fast.now = 200;
  assert.deepEqual([usual.isOver, fast.isOver], [false, true]);
});

test("a new edge's label slides only if a path has moved it", () => {
  const dots = [[7], []].map(
    (path) => startOfMotion(undefined, edge(7, "aba"), { halos: { path } }).dot,
  );
  assert.deepEqual(dots, ["b", null]);
});
