import { randomInt } from "node:crypto";
import { sql } from "drizzle-orm";
import { type Queries, statement } from "../db/database.ts";
import { violates } from "../db/failures.ts";
import { gatheringFor } from "../db/gathering.ts";
import { changeCounters, changeStamps, deletions, type SyncedKind } from "../db/schema/index.ts";
import { only, param } from "../db/sql.ts";
import { INT_MAX } from "../domain/limits.ts";
import { ApiError, invalidToken } from "../errors.ts";
import type { Context } from "./context.ts";
import { NOTHING, type Storage } from "./storage.ts";

/** A transaction that writes one user's data. It stamps `version` on whatever it changes. */
export interface Change {
  tx: Queries;
  userId: number;
  version: number;
  quotaBytes: number;
}

/** The columns that mark a routine or workout as changed, with all that derives from it up to date. */
export const stamped = ({ version }: Pick<Change, "version">) => ({ version, indexedVersion: version });

type Claim = { userId: number; least: number; stamp: number } & Storage;

// The timeout frees the lock of a frozen instance.
const advanceCounters = statement<{ claims: string }, { userId: number; version: number } & Storage>(sql`
  with turn as (
    insert into ${changeCounters} as counter (user_id, version, stamp, bytes, workouts, routines)
    select * from json_to_recordset(${param("claims")}::json)
      as claim("userId" int, "least" bigint, stamp int, bytes bigint, workouts int, routines int)
    on conflict (user_id) do update set
      version = greatest(counter.version + 1, excluded.version), stamp = excluded.stamp,
      bytes = counter.bytes + excluded.bytes, workouts = counter.workouts + excluded.workouts,
      routines = counter.routines + excluded.routines
    returning *),
  noted as (insert into ${changeStamps} (user_id, version, stamp) select user_id, version, stamp from turn)
  select user_id as "userId", version::float8, bytes::float8, workouts, routines,
    set_config('idle_in_transaction_session_timeout', '30s', true)
  from turn`);

const claimTurn = gatheringFor(async (tx: Queries, claims: Claim[]) => {
  const turns = await advanceCounters(tx, { claims: JSON.stringify(claims) });
  return claims.map((claim) => only(turns.filter(({ userId }) => userId === claim.userId)));
});

interface LockOptions {
  /** Charged with the same statement. The caller checks the totals that come back. */
  adding?: Storage;
  /** The lowest version to take. */
  least?: number;
}

/** Takes the user's write lock until the transaction ends. Returns the new version, and what the account stores. */
export const lockUser = (tx: Queries, userId: number, { adding = NOTHING, least = 1 }: LockOptions = {}) =>
  claimTurn(tx, { userId, least, stamp: randomInt(1, INT_MAX), ...adding });

/**
 * Runs a write to a user's training data. Writes take turns on the user's counter, so a check made inside still holds
 * at commit, and versions become visible in order, which is why a sync cursor misses nothing. Within one instance
 * they queue before they take a connection.
 */
export const changeUserData = <T>(
  context: Context,
  userId: number,
  work: (change: Change, totals: Storage) => Promise<T>,
  options?: LockOptions,
): Promise<T> =>
  inWriteTurn(context, userId, () =>
    context.db.transaction(async (tx) => work(...(await beginChange(context, tx, userId, options)))),
  );

/** With `beginChange`, the parts of `changeUserData`, for a caller that chooses its own transaction. */
export const inWriteTurn = <T>({ turns }: Context, userId: number, write: () => Promise<T>): Promise<T> =>
  turns.take(`write ${userId}`, write).catch((error: unknown) => {
    // The account was deleted while this request waited for its turn.
    throw violates(error, "change_counters_user_id_users_id_fk") ? invalidToken() : error;
  });

export async function beginChange(
  { config }: Context,
  tx: Queries,
  userId: number,
  options?: LockOptions,
): Promise<[Change, totals: Storage]> {
  const turn = await lockUser(tx, userId, options);
  return [{ tx, userId, version: turn.version, quotaBytes: config.storageQuotaBytes }, turn];
}

/** Tells the user's other devices. */
export const recordDeletions = ({ tx, userId, version }: Change, kind: SyncedKind, ids: number[]) =>
  tx.orm.execute(sql`
    insert into ${deletions} (user_id, version, kind, id)
    select ${userId}::int, ${version}::bigint, ${kind}::text, unnest(${sql.param(ids)}::int[])`);

/** `seen` lists the versions that the client will overwrite. Undefined accepts any. */
export function checkUnchanged(version: number | null, seen: number[] | undefined): void {
  if (!seen || (version !== null && seen.includes(version))) return;
  throw new ApiError(412, "stale_version", "It has changed since it was read. Fetch it again, and repeat the edit");
}
