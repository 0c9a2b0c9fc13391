import type { Driver, DriverOptions, Lease, Pool, Send } from "./driver.ts";
import { lostConnection, wentUnanswered } from "./failures.ts";
import { mayLackSearchPath } from "./search-path.ts";
import { type Line, runTransaction } from "./transaction.ts";

/** An answer this recent shows that a connection is open, without asking the pool. */
const RECENT_MILLIS = 500;

/** For this long after it failed to answer, the database is taken to be down rather than asleep. */
const OUTAGE_MILLIS = 30_000;

const CLOSE_SECONDS = 2;

/** Judged by the text, so a `select` must not call a function that writes. In doubt, it is no read. */
export const isRead = (text: string) =>
  /^[\s(]*(select|with)\b/i.test(text) && !/\b(insert|update|delete|merge|into)\b/i.test(text);

export function leaseWithin(pool: Pick<Pool, "lease">, seconds: number): Promise<Lease> {
  const lease = pool.lease();
  if (!seconds) return lease;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(Object.assign(new Error(`no connection within ${seconds} seconds`), { code: "QUEUE_TIMEOUT" }));
      lease.then((late) => late.release()).catch(() => {});
    }, seconds * 1000);
    lease.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/**
 * Gets past a sleeping database, dead connections and an emptied `search_path`. It repeats only what cannot write
 * twice: a read, the start of a transaction, and a statement that Postgres has refused.
 */
export function recoveringDriver(openPool: () => Pool, options: DriverOptions): Driver {
  const { timeoutSeconds, connectSeconds, idleSeconds } = options;
  let pool = openPool();
  let [answeredAt, failedAt] = [0, 0];
  let waking: Promise<void> | undefined;
  let closed = false;

  /** When one connection has died the others usually have too, and a retry must not find the next of them. */
  function replace(suspect: Pool): void {
    if (suspect !== pool || closed) return;
    pool = openPool();
    answeredAt = 0;
    suspect.close().catch(() => {});
  }

  function answered<T>(result: T): T {
    answeredAt = Date.now();
    failedAt = 0;
    return result;
  }

  function noteFailure(used: Pool, error: unknown): void {
    if (wentUnanswered(error)) failedAt = Date.now();
    if (wentUnanswered(error) || lostConnection(error)) replace(used);
  }

  async function wake(): Promise<void> {
    const isDown = Date.now() - failedAt < OUTAGE_MILLIS;
    try {
      answered(await leaseWithin(pool, (isDown && timeoutSeconds) || connectSeconds)).release();
    } catch (error) {
      failedAt = Date.now();
      throw error;
    } finally {
      waking = undefined;
    }
  }

  /** Waits for a first connection, so that a statement's own time limit does not run meanwhile. */
  function untilConnected(): Promise<void> | undefined {
    const quietMillis = Date.now() - answeredAt;
    if (quietMillis < RECENT_MILLIS || waking) return waking;
    const { open, idle } = pool.use();
    // These would have been closed by now, had the process not been suspended. Their other end may be long gone.
    if (idle > 0 && quietMillis > (idleSeconds + 1) * 1000) replace(pool);
    else if (open > 0) return undefined;
    waking = wake();
    return waking;
  }

  async function send(...statement: Parameters<Send>): Promise<unknown[]> {
    for (let isRetry = false; ; isRetry = true) {
      const connecting = untilConnected();
      if (connecting) await connecting;
      const used = pool;
      try {
        return answered(await used.send(...statement));
      } catch (error) {
        // Through a pooler, only a transaction keeps the mending and the statement on one connection.
        if (mayLackSearchPath(error)) return transaction((sendInside) => sendInside(...statement));
        noteFailure(used, error);
        if (isRetry || !lostConnection(error) || !isRead(statement[0])) throw error;
      }
    }
  }

  async function openLine(): Promise<Line> {
    await untilConnected();
    const used = pool;
    const { send, sendTogether, release } = await leaseWithin(used, timeoutSeconds);
    return {
      isDirect: used.isDirect?.() ?? false,
      send: (...statement) => send(...statement).then(answered),
      sendTogether: sendTogether && ((statements) => sendTogether(statements).then(answered)),
      release,
      async abandon(cause) {
        noteFailure(used, cause);
        if (!lostConnection(cause) && !wentUnanswered(cause)) await send("rollback", [], {}).catch(() => {});
        release();
      },
    };
  }

  const transaction: Driver["transaction"] = (work) => runTransaction(openLine, work);

  return {
    send,
    transaction,
    use: () => pool.use(),
    async close() {
      closed = true;
      await pool.close(CLOSE_SECONDS);
    },
  };
}
