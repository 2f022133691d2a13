import assert from "node:assert/strict";
import { test } from "node:test";
import { Conversation } from "../../components/page/app/conversation.js";

function begun() {
  const [sent, timers] = [[], []];
  const conversation = new Conversation({
    send: (request) => sent.push(structuredClone(request)),
    describe: () => ({}),
    onSilence: () => {},
    after: (_, action) => -timers.push(action),
  });
  conversation.restart("first", []);
  conversation.acknowledge({ ack: 0, tick: 1 });
  conversation.epoch = 1;
  const post = (type, args = {}, isShown = false) => conversation.post({ type, args }, isShown);
  return { conversation, post, timers, latest: () => sent.at(-1).events };
}

test("an event is sent again until it is acknowledged", () => {
  const { conversation, post, timers, latest } = begun();
  post("undo");
  post("redo");
  assert.equal(latest().length, 1);
  timers.at(-1)();
  assert.equal(latest().length, 2);
  conversation.acknowledge({ ack: 1, tick: 2 });
  assert.deepEqual(
    [conversation.events.map(({ type }) => type), conversation.awaited],
    [["redo"], 3],
  );
});

test("only the latest unsent value of a slider drag is kept", () => {
  const { conversation, post } = begun();
  for (const update of [1, 2, 3]) post("seek", { update });
  post("set_option", { option: "short", value: 4 });
  post("set_option", { option: "foreign", value: 3 });
  const values = conversation.events.map(({ args }) => args.update ?? args.value);
  assert.deepEqual(values, [1, 3, 4, 3]);
});

test("a move that was shown waits for nothing, until a new picture outdates it", () => {
  const { conversation, post } = begun();
  post("forward", {}, true);
  assert.equal(conversation.isWaiting, false);
  conversation.epoch = 2;
  assert.equal(conversation.isWaiting, true);
});

test("a new session gets the saved work, then what was never seen", () => {
  const { conversation, post, latest } = begun();
  post("forward", {}, true);
  post("undo");
  conversation.restart("second", [{ type: "resume", args: {} }]);
  assert.deepEqual(
    latest().map(({ number, type }) => `${number} ${type}`),
    ["1 resume", "2 undo"],
  );
});
