import assert from "node:assert/strict";
import { test } from "node:test";
import { Graph } from "../../components/page/player/graph.js";
import { Playback } from "../../components/page/player/playback.js";

/** Updates 0 to 3 have 1, 3, 1 and 2 frames. */
function opened(cursor, held = [0, 1, 2, 3], end = 3) {
  const passed = [];
  const playback = new Playback((frame, forwards) =>
    passed.push(`${forwards ? "+" : "-"}${frame}`),
  );
  const frames = [["0"], ["1a", "1b", "1c"], ["2"], ["3a", "3b"]];
  playback.reset(cursor, 3, end);
  playback.add(held.map((update) => ({ update, frames: frames[update] })));
  return { playback, passed, at: () => [playback.update, playback.step] };
}

test("small steps pass each frame once, there and back", () => {
  const { playback, passed, at } = opened([0, 0]);
  const seen = Array.from({ length: 7 }, () => playback.move("forward", {}) && `${at()}`);
  assert.deepEqual(seen, ["1,1", "1,2", "1,0", "2,0", "3,1", "3,0", "3,0"]);
  for (let i = 0; i < 7; i++) playback.move("back", {});
  assert.equal(passed.join(" "), "+1a +1b +1c +2 +3a +3b -3b -3a -2 -1c -1b -1a");
  assert.deepEqual(at(), [0, 0]);
});

test("a whole step ends the update that is under way", () => {
  const { playback, at } = opened([1, 1]);
  playback.move("forward", { whole: true });
  assert.deepEqual(at(), [1, 0]);
});

test("a move across a clip that is missing is left to Python", () => {
  const { playback, passed, at } = opened([1, 0], [0, 1, 3]);
  assert.equal(playback.move("seek", { update: 3 }), false);
  assert.equal(playback.move("add_edge", {}), false);
  assert.deepEqual([passed, at()], [[], [1, 0]]);
});

test("nothing is shown beyond a rule's failure", () => {
  const { playback, at } = opened([0, 0], [0, 1, 2], 2);
  playback.move("seek", { update: 3 });
  assert.deepEqual([at(), playback.atEnd], [[2, 0], true]);
});

test("changes to one edge are taken back in reverse", () => {
  const [first, second] = [
    [0, "a", "b", "new", null, null, 0],
    [0, "b", "a", "plain", null, null, 0],
  ];
  const [graph, change] = [
    new Graph(),
    {
      vertices: [],
      edges: [
        [null, first],
        [first, second],
      ],
    },
  ];
  graph.apply(change, true);
  assert.deepEqual([graph.edges.get(0).tail, [...graph.takeEarlier()]], ["b", [[0, undefined]]]);
  graph.apply(change, false);
  assert.deepEqual([graph.edges.size, graph.takeEarlier().get(0).tail], [0, "b"]);
});

test("a step group passes whole, unless the cursor is inside it", () => {
  const playback = new Playback(() => {});
  const frames = [{}, { is_inner: true }, { is_inner: true }, { group_from: 2 }, {}];
  playback.reset([1, 1], 1);
  playback.add([{ update: 1, frames }]);
  const after = (type, args = {}) => playback.move(type, args) && playback.step;
  assert.deepEqual([after("forward"), after("back")], [4, 1]);
  assert.deepEqual([after("seek", { update: 1, step: 2 }), after("forward")], [2, 3]);
});
