import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Queries } from "./database.ts";

interface Group<Item, Result> {
  items: Item[];
  results: Promise<Result[]>;
}

/** Joins the calls that are made until `wait` resolves, `most` at a time. `run` gives a result for each item, in order. */
export function gathering<Item, Result>(
  run: (items: Item[]) => Promise<Result[]>,
  wait: () => Promise<unknown>,
  most = Number.POSITIVE_INFINITY,
) {
  let open: Group<Item, Result> | undefined;
  function start(): Group<Item, Result> {
    const items: Item[] = [];
    const results = wait().then(() => {
      if (open?.items === items) open = undefined;
      return run(items);
    });
    return { items, results };
  }
  return (item: Item): Promise<Result> => {
    if (!open || open.items.length >= most) open = start();
    const index = open.items.push(item) - 1;
    return open.results.then((results) => results[index] as Result);
  };
}

/** Few enough that one large request holds up few others. */
export const MOST_TOGETHER = 8;

/** The longest that a group waits for the one before it. */
const PATIENCE_MILLIS = 4;

/**
 * A group leaves at the end of the event loop's turn, once the one before it is back. So Postgres works on one while
 * Node works on the other's results, and groups grow only when there is a queue.
 */
function gatheringOnPool<Item, Result>(run: (items: Item[]) => Promise<Result[]>) {
  let underWay: Promise<unknown> | undefined;
  async function wait(): Promise<void> {
    await nextTurn();
    if (underWay) await Promise.race([underWay, sleep(PATIENCE_MILLIS)]);
  }
  async function leave(items: Item[]): Promise<Result[]> {
    const results = run(items);
    const back = results.catch(() => {});
    underWay = back;
    await back;
    if (underWay === back) underWay = undefined;
    // Lets the next group leave first.
    await nextTurn();
    return results;
  }
  return gathering(leave, wait, MOST_TOGETHER);
}

/**
 * Joins the calls that are made for one `db`: on the pool those that arrive together, in a transaction those made at
 * once. A transaction's groups leave in the order of their first calls, provided that `run` sends before it awaits.
 */
export function gatheringFor<Db extends Queries, Item, Result>(run: (db: Db, items: Item[]) => Promise<Result[]>) {
  type Join = (item: Item) => Promise<Result>;
  // A transaction's entry is deleted as its group leaves, or its requests would be kept until the next full collection.
  const joiners = new WeakMap<Db, Join>();
  function joinerFor(db: Db): Join {
    const runOnDb = (items: Item[]) => run(db, items);
    const forget = () => Promise.resolve().then(() => joiners.delete(db));
    const join = "transaction" in db ? gatheringOnPool(runOnDb) : gathering(runOnDb, forget, MOST_TOGETHER);
    joiners.set(db, join);
    return join;
  }
  return (db: Db, item: Item): Promise<Result> => (joiners.get(db) ?? joinerFor(db))(item);
}
