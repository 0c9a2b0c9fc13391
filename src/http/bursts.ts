import type { EventEmitter } from "node:events";
import { ownTurn } from "../formats/pace.ts";

/** Twice the queue of connections that Node asks the system for. A longer run of them is steady load, not a burst. */
export const LONGEST_BURST = 1024;

/**
 * An `onRequest` hook for a route that hundreds may call at once. Each request goes on in a turn of its own, and not
 * while connections are waiting: Node accepts one in each turn, so a newcomer would wait for the work of all before it.
 */
export function oneAfterAnother(server: EventEmitter): () => Promise<void> {
  let [accepted, burst, line] = [0, 0, Promise.resolve()];
  server.on("connection", () => accepted++);
  async function quietTurn(): Promise<void> {
    do {
      const before = accepted;
      await ownTurn();
      burst = accepted > before ? burst + 1 : 0;
    } while (burst > 0 && burst < LONGEST_BURST);
  }
  return () => {
    line = line.then(quietTurn);
    return line;
  };
}
