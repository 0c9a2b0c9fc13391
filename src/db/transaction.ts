import type { Lease, Send, Statement } from "./driver.ts";
import { lostConnection } from "./failures.ts";
import { gathering } from "./gathering.ts";
import { MEND_SEARCH_PATH } from "./search-path.ts";

/** A leased connection, whose pool is told how its use ended. */
export interface Line extends Lease {
  /** False where a pooler may have handed on an emptied `search_path`. */
  isDirect: boolean;
  /** Rolls back, if the connection still answers, and releases it. */
  abandon(cause: unknown): Promise<void>;
}

const control = (text: string): Statement => [text, [], { recurring: true }];
const COMMIT = control("commit");

/** Sends statements in order, with BEGIN before them if `begins`, and COMMIT after one that `commits`. */
async function sendFlight(line: Line, statements: Statement[], begins: boolean): Promise<unknown[][]> {
  // Planning the check of the path is dear, and only a pooler calls for it.
  const opening = !begins ? [] : line.isDirect ? ["begin"] : ["begin", MEND_SEARCH_PATH];
  const all = statements.flatMap((statement) => (statement[2].commits ? [statement, COMMIT] : [statement]));
  // A text without parameters may hold several statements, which must go as a message of their own.
  if (line.sendTogether && opening.length + all.length > 1 && statements.every(([, params]) => params.length > 0)) {
    return (await line.sendTogether([...opening.map(control), ...all])).slice(opening.length);
  }
  if (begins) await line.send(opening.join("; "), [], {});
  const results: unknown[][] = [];
  for (const statement of all) results.push(await line.send(...statement));
  return results;
}

/**
 * Runs `work` in a transaction with few round trips: statements that are made together travel together, and BEGIN
 * travels with the first. If those find the connection dead they go again on another, since nothing was committed.
 */
export async function runTransaction<T>(openLine: () => Promise<Line>, work: (send: Send) => Promise<T>): Promise<T> {
  let line: Line | undefined = await openLine();
  let failure: unknown;
  let [sentAny, begun, committing, ended] = [false, false, false, false];

  async function fly(statements: Statement[], mayRepeat: boolean): Promise<unknown[][]> {
    // Postgres would refuse them too, unless it was BEGIN that failed. Then each would commit by itself.
    if (failure || !line) throw failure;
    try {
      const results = await sendFlight(line, statements, !begun);
      begun = true;
      return results;
    } catch (error) {
      if (!mayRepeat || !lostConnection(error)) throw error;
      const dead = line;
      line = undefined;
      await dead.abandon(error);
      line = await openLine();
      return fly(statements, false);
    }
  }

  let landed: Promise<unknown> = Promise.resolve();
  const board = gathering(
    (statements: Statement[]) =>
      fly(statements, !begun && !committing).catch((error: unknown) => {
        failure ??= error;
        throw error;
      }),
    // The next tick comes after every promise that can settle now.
    () => landed.then(() => new Promise((resolve) => process.nextTick(resolve))),
  );

  function send(statement: Statement): Promise<unknown[]> {
    if (committing || ended) return Promise.reject(new TypeError("The transaction has ended"));
    sentAny = true;
    committing = statement === COMMIT || statement[2].commits === true;
    const result = board(statement);
    landed = result.catch(() => {});
    return result;
  }

  try {
    const result = await work((...statement) => send(statement));
    if (sentAny && !committing) await send(COMMIT);
    await landed;
    // `work` may have swallowed it.
    if (failure) throw failure;
    ended = true;
    line?.release();
    return result;
  } catch (error) {
    ended = true;
    await landed;
    await line?.abandon(failure);
    throw error;
  }
}
