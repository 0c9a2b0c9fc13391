import { EventEmitter } from "node:events";
import { setImmediate } from "node:timers/promises";
import { expect, it } from "vitest";
import { LONGEST_BURST, oneAfterAnother } from "../../src/http/bursts.ts";

/** For each of three requests, how many connections had been accepted when it went on. One comes in each turn. */
async function acceptedBefore(connections) {
  const server = new EventEmitter();
  const hook = oneAfterAnother(server);
  let accepted = 0;
  async function accept() {
    while (accepted < connections) {
      await setImmediate();
      server.emit("connection", ++accepted);
    }
  }
  const [, ...counts] = await Promise.all([accept(), ...[1, 2, 3].map(() => hook().then(() => accepted))]);
  return counts;
}

it("accepts a burst of connections before it works on their requests", async () => {
  expect(await acceptedBefore(400)).toEqual([400, 400, 400]);
});

it("works on a request in every turn when connections never stop", async () => {
  expect(await acceptedBefore(2 * LONGEST_BURST)).toEqual([LONGEST_BURST, LONGEST_BURST + 1, LONGEST_BURST + 2]);
});
