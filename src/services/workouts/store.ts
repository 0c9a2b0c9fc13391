import { sql } from "drizzle-orm";
import { type Queries, statement } from "../../db/database.ts";
import { gatheringFor } from "../../db/gathering.ts";
import { exerciseBests, idempotencyKeys, performances, workoutTable } from "../../db/schema/index.ts";
import { param } from "../../db/sql.ts";
import type { SetPlace } from "../../domain/log.ts";
import { nameKey } from "../../domain/names.ts";
import type { Audience } from "../../domain/sharing.ts";
import type { SnapshotEntry } from "../../domain/snapshot.ts";
import { performancesIn, setsDigest } from "../../domain/training/performances.ts";
import type { Announced } from "../../domain/training/records.ts";
import { markWarmups } from "../../domain/training/routine-link.ts";
import type { Summary } from "../../domain/training/summaries.ts";
import { snapshotForApp } from "../../formats/app-snapshot.ts";
import type { Attempt } from "../idempotency.ts";
import { LINKED_KEY_PREFIX } from "../routines/links.ts";
import { rowBytes } from "../storage.ts";

// Every workout is written here: finished, imported, corrected or adopted.

/** What a client or a file says of a workout. */
export interface WorkoutSource {
  name: string;
  durationSeconds: number;
  totalVolume: number | null;
  steps: number | null;
  finishedAt: string;
  notes?: string | null;
  sourceKey?: string | null;
  /** `data_json`, as text. */
  snapshot: string;
}

/** What the server settles about it. */
export interface Placement {
  id: number;
  uid: string;
  version: number;
  routineId: number | null;
  plannedWarmups: SetPlace[] | null;
  importId?: number;
  visibility?: Audience | null;
}

export const workoutBytes = ({ name, notes, sourceKey, snapshot }: WorkoutSource) =>
  rowBytes(JSON.stringify([name, notes, sourceKey]), snapshot);

/** A workout with all that derives from it. `data` is its snapshot parsed, and `exercises` that snapshot read. */
export function toRow(
  source: WorkoutSource,
  data: unknown,
  exercises: SnapshotEntry[],
  placement: Placement,
  digest = setsDigest(exercises),
) {
  const routineKey = nameKey(source.name);
  return Object.assign({}, source, placement, {
    routineKey,
    historyKey: placement.routineId === null ? routineKey : LINKED_KEY_PREFIX + placement.routineId,
    setsDigest: digest,
    appJson: snapshotForApp(source.snapshot, data),
    bytes: workoutBytes(source),
    performances: performancesIn(markWarmups(exercises, placement.plannedWarmups)),
  });
}

export type WorkoutRow = ReturnType<typeof toRow> & { announced?: Announced };

export const nextWorkoutId = sql`nextval(pg_get_serial_sequence('workout_sessions', 'id'))::int`;

// One statement, because on Neon each is a round trip and a finish has only six. Large JSON values come as text,
// which Postgres then parses once instead of three times.
const write = statement<{ workouts: string; summaries: string; attempts: string }>(sql`
  with given as materialized (
    select *, "finishedAt" - greatest("durationSeconds", 0) * interval '1 second' as "startedAt"
    from json_to_recordset(${param("workouts")}::json) as given(
      "userId" int, name text, "durationSeconds" int, "totalVolume" float8, steps int, "finishedAt" timestamptz, notes text,
      "sourceKey" text, snapshot text, id int, uid uuid, version bigint, "routineId" int, "plannedWarmups" json,
      "importId" int, visibility text, announced json,
      "routineKey" text, "historyKey" text, "setsDigest" text, "appJson" text, bytes int, performances json)),

  -- A workout that is stored already keeps what the client sent, and takes only what derives from that.
  workouts as (
    insert into ${workoutTable} (
      id, user_id, routine_name, duration_seconds, total_volume, steps, created_at, notes, source_key, data_json, import_id,
      visibility, announced,
      uid, version, indexed_version, routine_id, planned_warmups, routine_key, started_at, finished_at, sets_digest, app_json, bytes)
    select
      id, "userId", name, "durationSeconds", "totalVolume", steps, "finishedAt", notes, "sourceKey", snapshot::json, "importId",
      visibility, announced,
      uid, version, version, "routineId", "plannedWarmups", "routineKey", "startedAt", "finishedAt", "setsDigest", "appJson", bytes
    from given
    on conflict (id) do update set
      uid = excluded.uid, version = excluded.version, indexed_version = excluded.version, routine_id = excluded.routine_id,
      planned_warmups = excluded.planned_warmups, routine_key = excluded.routine_key, started_at = excluded.started_at,
      finished_at = excluded.finished_at, sets_digest = excluded.sets_digest, app_json = excluded.app_json, bytes = excluded.bytes),

  performed as (
    insert into ${performances} (
      workout_id, user_id, started_at, finished_at, routine_key,
      exercise_key, name, entries, sets, working_sets, reps, volume, heaviest, best_e1rm, most_reps)
    select id, "userId", "startedAt", "finishedAt", "historyKey", done.*
    from given, json_to_recordset(performances) as done(
      exercise_key text, name text, entries json, sets int, working_sets int, reps int, volume float8,
      heaviest float8, best_e1rm float8, most_reps int)),

  summed as (
    insert into ${exerciseBests} (user_id, exercise_key, name, bests, habits)
    select "userId", key, name, bests::json, habits::json
    from json_to_recordset(${param("summaries")}::json) as summary("userId" int, key text, name text, bests text, habits text)
    on conflict (user_id, exercise_key) do update set name = excluded.name, bests = excluded.bests, habits = excluded.habits)

  insert into ${idempotencyKeys} (user_id, key, request_hash, result, expires_at)
  select "userId", key, "requestHash", result::json, "expiresAt" from json_to_recordset(${param("attempts")}::json)
    as attempt("userId" int, key text, "requestHash" text, result text, "expiresAt" timestamptz)`);

interface Writes {
  /** Any earlier performances of these must have been deleted. */
  workouts?: WorkoutRow[];
  /** Each replaces the summary of its exercise name, which takes the user's lock. */
  summaries?: Summary[];
  /** The reply to give when the request is repeated. */
  retry?: { attempt: Attempt; result: object };
  /** The write is the transaction's last, and COMMIT travels with it. */
  commits?: boolean;
}

const writeTogether = gatheringFor(async (tx: Queries, all: [userId: number, Writes][]) => {
  const [workoutRows, summaryRows, attemptRows]: [object[], object[], object[]] = [[], [], []];
  for (const [userId, { workouts = [], summaries = [], retry }] of all) {
    for (const row of workouts) workoutRows.push(Object.assign({}, row, { userId }));
    for (const { key, name, bests, habits } of summaries) {
      summaryRows.push({ userId, key, name, bests: JSON.stringify(bests), habits: JSON.stringify(habits) });
    }
    if (retry) attemptRows.push({ userId, ...retry.attempt, result: JSON.stringify(retry.result) });
  }
  const rows = {
    workouts: JSON.stringify(workoutRows),
    summaries: JSON.stringify(summaryRows),
    attempts: JSON.stringify(attemptRows),
  };
  return write(
    tx,
    rows,
    all.some(([, { commits }]) => commits),
  );
});

export const writeWorkouts = (tx: Queries, userId: number, writes: Writes): Promise<void> =>
  writeTogether(tx, [userId, writes]);
