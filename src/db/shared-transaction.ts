import { sql } from "drizzle-orm";
import { type Database, type Queries, statement } from "./database.ts";
import { databaseFailure } from "./failures.ts";
import { gatheringFor } from "./gathering.ts";
import { param } from "./sql.ts";

type Work<T> = (tx: Queries, isAlone: boolean) => Promise<T>;

/** A lock that is not free by then may be held for long, and only its own user should wait for it. */
const LOCK_PATIENCE = "20ms";

const limitLockWaits = statement<{ limit: string }>(sql`select set_config('lock_timeout', ${param("limit")}, true)`);

/** Undefined for each that must run again by itself. */
async function runTogether(db: Database, works: Work<unknown>[]): Promise<({ result: unknown } | undefined)[]> {
  if (works.length === 1) return [];
  let workDone = false;
  try {
    return await db.transaction(async (tx) => {
      const limited = limitLockWaits(tx, { limit: LOCK_PATIENCE });
      const running = works.map(async (work) => ({ result: await work(tx, false) }));
      // None may still be running when it is started again.
      await Promise.allSettled([limited, ...running]);
      const results = await Promise.all(running);
      workDone = true;
      return results;
    });
  } catch (error) {
    // After a failed COMMIT nobody knows what was stored. In an outage, another try would only double the wait.
    const failure = databaseFailure(error);
    if (workDone || (failure?.unavailable && !failure.metLock)) throw error;
    return [];
  }
}

const join = gatheringFor(runTogether);

/**
 * A transaction that those begun at about the same time may share, and with it their round trips and their
 * wait for the disk. If one of them throws or meets a lock, all is rolled back and each runs by itself. So `work` must
 * be short, touch only rows of its own, and change nothing outside the database.
 */
export async function sharedTransaction<T>(db: Database, work: Work<T>): Promise<T> {
  const shared = await join(db, work);
  return shared ? (shared.result as T) : db.transaction((tx) => work(tx, true));
}
