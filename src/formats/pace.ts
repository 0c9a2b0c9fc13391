import { setImmediate } from "node:timers/promises";

// Node accepts one connection in each turn, so ten new ones wait for ten of these.
const TURN_MILLISECONDS = 2;

// Resting loops queue up, and one goes on in each turn of the event loop: ten imports delay a request no more than one.
let lastInLine: Promise<void> = Promise.resolve();

/** Resolves in a turn of the event loop of its own, after those who asked before. */
export function ownTurn(): Promise<void> {
  lastInLine = lastInLine.then(() => setImmediate());
  return lastInLine;
}

/** Lets a long loop share the event loop with other requests: `if (pace.due()) await pace.rest()`. */
export function createPace() {
  let turnStart = performance.now();
  return {
    due: () => performance.now() - turnStart > TURN_MILLISECONDS,
    async rest() {
      await ownTurn();
      turnStart = performance.now();
    },
  };
}

/** The items, with rests between them for a reader whose work on each is long. */
export async function* paced<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  const pace = createPace();
  for (const item of items) {
    if (pace.due()) await pace.rest();
    yield item;
  }
}
