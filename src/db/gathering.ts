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

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/**
 * Joins the calls that are made for one `db`. Requests arrive one after another, so the pool's wait for the end of the
 * event loop's turn. Those in a transaction are made at once or not at all.
 */
export function gatheringFor<Db extends Queries, Item, Result>(run: (db: Db, items: Item[]) => Promise<Result[]>) {
  // Emptied as each group leaves: a WeakMap would keep every finished request until the next full collection.
  const joiners = new Map<Db, (item: Item) => Promise<Result>>();
  return (db: Db, item: Item): Promise<Result> => {
    let join = joiners.get(db);
    if (!join) {
      const wait = () => ("transaction" in db ? nextTurn() : Promise.resolve()).then(() => joiners.delete(db));
      join = gathering((items: Item[]) => run(db, items), wait, MOST_TOGETHER);
      joiners.set(db, join);
    }
    return join(item);
  };
}
