import assert from "node:assert/strict";
import { test } from "node:test";
import { bundlesOf } from "../../components/page/player/bundles.js";
import { distanceToSegment } from "../../components/page/player/geometry.js";
import { stackLevels } from "../../components/page/player/number-line.js";
import { notchAt } from "../../components/page/player/timeline-slider.js";

test("a bundle counts its edges in each direction", () => {
  const edges = ["ab", "ba", "ab", "ac"].map(([tail, head], id) => ({
    id,
    tail,
    head,
    isBundled: id < 3,
  }));
  const [bundle, ...others] = bundlesOf(edges);
  assert.deepEqual([bundle.tail, bundle.counts, bundle.ids, others], ["a", [2, 1], [0, 1, 2], []]);
});

test("the distance to a segment is to its nearest point", () => {
  const [a, b] = [0, 10].map((x) => ({ x, y: 0 }));
  assert.deepEqual(
    [5, 14].map((x) => distanceToSegment({ x, y: 3 }, a, b)),
    [3, 5],
  );
});

test("people with the same discrepancy stand on each other", () => {
  assert.deepEqual(stackLevels([0, 1, 0, 0].map((value) => ({ value }))), [0, 0, 1, 2]);
});

test("a cursor is at the last notch that it has reached", () => {
  const notches = [
    [0, 0],
    [8, 0],
    [9, 1],
    [9, 4],
    [9, 0],
  ];
  const cursors = [
    [3, 0],
    [8, 2],
    [9, 3],
    [9, 4],
    [9, 0],
  ];
  assert.deepEqual(
    cursors.map((cursor) => notchAt(notches, ...cursor)),
    [0, 0, 2, 3, 4],
  );
});
