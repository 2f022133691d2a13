import assert from "node:assert/strict";
import { test } from "node:test";
import { learnNames, splitAtNames } from "../../components/page/common/direction.js";
import { wholeTicks } from "../../components/page/common/numbers.js";
import { termsIn } from "../../components/page/common/terms.js";
import {
  describeEdge,
  describePlot,
  describeVertex,
} from "../../components/page/player/description.js";
import { Graph } from "../../components/page/player/graph.js";
import { keyName } from "../../components/page/player/key-name.js";
import { nextIn } from "../../components/page/player/keyboard-cursor.js";

test("a key goes by its letter, or by its place where it has no Latin one", () => {
  const names = [
    { key: "Я", code: "KeyZ", ctrlKey: true, shiftKey: true },
    { key: "z", code: "KeyY", metaKey: true },
    { key: "т", code: "KeyN" },
    { key: "?", code: "Digit7", shiftKey: true },
    { key: "ArrowLeft", code: "ArrowLeft", shiftKey: true },
    { key: "Process", code: "KeyP" },
  ].map(keyName);
  assert.deepEqual(names, ["Ctrl+Shift+z", "Ctrl+z", "n", "?", "Shift+ArrowLeft", "Process"]);
});

test("right-to-left names are found whole, and no others", () => {
  learnNames(["Bo", "דן", "דן (2)", "אבי"]);
  assert.deepEqual(splitAtNames("דן (2) → אבי, Bo דנה"), ["", "דן (2)", " → ", "אבי", ", Bo דנה"]);
  assert.deepEqual(splitAtNames("אביב"), ["אביב"]);
});

test("ticks are round whole numbers", () => {
  assert.deepEqual(
    [wholeTicks(3, 5), wholeTicks(93, 4)],
    [
      [0, 1, 2, 3],
      [0, 50],
    ],
  );
});

test("the keyboard cursor wraps round, and begins at either end", () => {
  const ring = ["a", "b", "c"];
  const steps = [
    ["c", 1],
    ["a", -1],
    ["gone", 1],
    ["gone", -1],
  ];
  assert.deepEqual(
    steps.map(([from, direction]) => nextIn(ring, from, direction)),
    ["a", "c", "a", "c"],
  );
});

test("the graph is put into words", () => {
  const graph = new Graph();
  graph.load({
    vertices: [["a", "+1", "some", ""]],
    edges: [
      [0, "a", "b", "girth", null, "b", 0],
      [1, "c", "a", "new", null, null, 0],
    ],
  });
  assert.equal(describeVertex(graph, "a"), "a, at +1, drives b and is driven by nobody.");
  const told = describeEdge(graph.edges.get(0), [["girth", "E_girth"]], true);
  assert.equal(told, "a drives b, E_girth, labelled b, just flipped.");
});

test("a chart's words give no answer away", () => {
  const plot = {
    series: [
      [
        [1, 2, 3],
        [1, 2, 5],
      ],
    ],
    note: "bound 8",
  };
  assert.equal(describePlot(plot, ["paper"], 3), "paper reaches 2, first at update 2; bound 8.");
});

test("each term is found once, as a whole word", () => {
  const text = "Ann's own edge in E_girth is a short cycle; turnips are not.";
  const found = [...termsIn(text)].map(
    ([key, { start, end }]) => `${key}: ${text.slice(start, end)}`,
  );
  assert.deepEqual(found, ["own: own edge", "E_girth: E_girth", "cycle: short"]);
});
