// A transport with no Python behind it. It hands over a whole run, which the page then plays alone.

/** @import { Greeting, Recorded, Reply } from "../generated/messages" */
/** @import { Transport } from "../mount.js" */

const SESSION = "recorded";

/** @param {Recorded} run @param {number} width Of the element. @returns {Transport} */
export function recorded({ stage, clips, charts, compact }, width = Infinity) {
  // Drawn closer together, the vertices come out larger on a narrow screen.
  const scale = width < 600 ? compact : 1;
  /** @type {typeof stage.positions} */
  const positions = stage.positions.map(([name, x, y]) => [name, x * scale, y * scale]);
  /** @type {(message: Greeting | Reply) => void} */
  let receive = () => {};
  return {
    listen(listener) {
      const hello = {
        abilities: [],
        origin: "",
        from_link: false,
        ahead: Infinity,
        lessons: [],
        challenges: [],
        watches: false,
      };
      receive = listener;
      queueMicrotask(() => receive({ session: SESSION, hello }));
      return () => {
        receive = () => {};
      };
    },
    send({ tick, events, have }) {
      const picture = have.epoch ? {} : { stage: { ...stage, positions }, clips, charts };
      const ack = events.at(-1)?.number ?? 0;
      queueMicrotask(() => receive({ session: SESSION, tick, ack, epoch: 1, ...picture }));
    },
  };
}
