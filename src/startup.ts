import type { Config } from "./config.ts";
import type { DatabaseAddress } from "./db/address.ts";
import { connect, explainFailure } from "./db/connect.ts";
import type { Database } from "./db/database.ts";
import { databaseFailure } from "./db/failures.ts";
import { migrate, stateOf } from "./db/migrate.ts";
import { PublicSetupError } from "./errors.ts";
import type { Progress } from "./services/context.ts";
import { pingDatabase } from "./services/health.ts";
import { indexEveryone } from "./services/upgrade/adoption.ts";
import { createContext } from "./wiring.ts";

export interface OpenDatabase {
  db: Database;
  migrationsApplied: string[];
  workoutsIndexed: number;
}

async function upgrade(config: Config, address: DatabaseAddress, migrated: boolean, onProgress?: Progress) {
  // Connections of its own, without a request's time limit: it may wait for another instance, or index for a minute.
  const db = await connect({ ...config.database, address, timeoutSeconds: 0 });
  try {
    const migrationsApplied = migrated ? [] : await migrate(db);
    const workoutsIndexed = await indexEveryone(createContext({ config, db }), onProgress).catch((error: unknown) => {
      // The server must still start, for exports. Each user's rows are indexed on their next request.
      if (databaseFailure(error)?.refusesWrites) return 0;
      throw error;
    });
    return { migrationsApplied, workoutsIndexed };
  } finally {
    await db.close();
  }
}

/** Connects, and brings the database up to date. */
export const openDatabase = async (config: Config, address: DatabaseAddress, onProgress?: Progress) =>
  bringUpToDate(await connect({ ...config.database, address }), config, address, onProgress);

/** When it already is, this costs one statement. A failure closes `db`. */
export async function bringUpToDate(
  db: Database,
  config: Config,
  address: DatabaseAddress,
  onProgress?: Progress,
): Promise<OpenDatabase> {
  try {
    const state = await stateOf(db).catch((error: unknown) => {
      // Another instance's migration holds the tables. `upgrade` waits for it.
      if (config.mayMigrate && databaseFailure(error)?.timedOut) return pingDatabase(db).then(() => "unmigrated");
      throw error;
    });
    if (state === "ready") return { db, migrationsApplied: [], workoutsIndexed: 0 };
    if (state === "unmigrated" && !config.mayMigrate) {
      throw new PublicSetupError(
        "The database lacks migrations, and a preview deployment applies none. If it is this preview's own database, set MIGRATE_IN_PREVIEW=on.",
      );
    }
    const outcome = await upgrade(config, address, state === "unindexed", onProgress);
    // Now that it can succeed, this also shows the driver whether it may prepare statements.
    await stateOf(db);
    return { db, ...outcome };
  } catch (error) {
    await db.close();
    const failure = databaseFailure(error);
    throw failure ? explainFailure(address, failure) : error;
  }
}
