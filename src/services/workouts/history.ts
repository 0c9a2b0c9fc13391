import { eq, type SQL, sql } from "drizzle-orm";
import { type Queries, statement } from "../../db/database.ts";
import { workoutTable } from "../../db/schema/index.ts";
import { isoText, opaqueParam, orEpoch, param } from "../../db/sql.ts";
import { LIMITS } from "../../domain/limits.ts";
import { batchesByBytes, idsOf } from "../../domain/lists.ts";
import type { LoggedWorkout, SetPlace } from "../../domain/log.ts";
import type { Visibility } from "../../domain/sharing.ts";
import { readable, readSnapshot } from "../../domain/snapshot.ts";
import { markWarmups } from "../../domain/training/routine-link.ts";
import { ApiError } from "../../errors.ts";
import { withRawMembers } from "../../formats/json-text.ts";

export interface StoredWorkout {
  id: number;
  uid: string | null;
  user_id: number;
  routine_id: number | null;
  routine_name: string;
  duration_seconds: number;
  total_volume: number | null;
  steps: number | null;
  created_at: string;
  started_at: string;
  notes: string | null;
  source_key: string | null;
  planned_warmups: SetPlace[] | null;
  visibility: Visibility;
  version: number | null;
  /** `data_json`, as text. */
  snapshot: string;
}

export const workoutNotFound = () => new ApiError(404, "workout_not_found", "Workout not found");

const createdAt = orEpoch(sql`created_at`);

// The original could store NaN and infinities, which JSON cannot hold.
export const finiteVolume = sql`case when abs(total_volume) < 'infinity' then total_volume end`;

/** A workout's fields in replies, but for `data_json`. */
export const shownFields = (totalVolume: SQL) => sql`
  id, uid, user_id, routine_id, routine_name, duration_seconds, ${totalVolume} as total_volume, steps,
  ${isoText(createdAt)} as created_at, ${isoText(sql`coalesce(started_at, ${createdAt})`)} as started_at,
  notes, source_key, planned_warmups, coalesce(visibility, 'private') as visibility`;

export const storedFields = sql`${shownFields(finiteVolume)}, version::float8`;

/** A place in the history, which runs from newest to oldest. */
export interface Position {
  userId: number;
  beforeTime: string;
  beforeId: number;
}

/**
 * The workouts after a `Position`, as `workout`. Those whose `fits` is false are past the page's size in bytes.
 * Where the planner can see the limit, it takes it for the whole of an average history, and sorts that for each page.
 */
export const workoutsAfter = (conditions: SQL) => sql`(
  select *, coalesce(sum(bytes) over (order by finished_at desc, id desc rows unbounded preceding) - bytes, 0)
    < ${sql.raw(`${LIMITS.page_bytes}`)} as fits
  from ${workoutTable}
  where user_id = ${opaqueParam("userId", "int")} ${conditions}
    and (finished_at, id) < (${opaqueParam("beforeTime", "timestamptz")}, ${opaqueParam("beforeId", "int")})
  order by finished_at desc, id desc limit ${opaqueParam("limit", "int")}) workout`;

// "is true" keeps the planner from also walking the index of all the user's workouts.
const selectByIds = statement<{ userId: number; ids: number[] }, StoredWorkout>(sql`
  select ${storedFields}, data_json::text as snapshot from ${workoutTable}
  where (user_id = ${param("userId")}) is true and id = any(${param("ids")}::int[]) order by id`);

/** The snapshot goes out as the text that came in: nothing in it is rounded, and nothing needs parsing. */
export const workoutJson = ({ snapshot, version: _, ...fields }: StoredWorkout) =>
  withRawMembers(fields, { data_json: snapshot });

export const workoutsJson = (workouts: StoredWorkout[]) => `[${workouts.map(workoutJson).join(",")}]`;

export const workoutPageJson = ({ items, nextCursor }: { items: StoredWorkout[]; nextCursor: string | null }) =>
  withRawMembers({ next_cursor: nextCursor }, { items: workoutsJson(items) });

export const workoutsByIds = (db: Queries, userId: number, ids: number[]) => selectByIds(db, { userId, ids });

export async function getWorkout(db: Queries, userId: number, id: number): Promise<StoredWorkout> {
  const [workout] = await workoutsByIds(db, userId, [id]);
  if (!workout) throw workoutNotFound();
  return workout;
}

/**
 * Pages of the whole history, oldest first. The ids are listed beforehand, so a workout whose date is corrected
 * meanwhile still comes exactly once, and no lock or connection is held.
 */
export async function everyWorkout(db: Queries, userId: number): Promise<AsyncIterable<StoredWorkout[]>> {
  const listed = await db.orm
    .select({ id: workoutTable.id, bytes: workoutTable.bytes })
    .from(workoutTable)
    .where(eq(workoutTable.userId, userId))
    .orderBy(workoutTable.finishedAt, workoutTable.id);
  return (async function* () {
    for (const batch of batchesByBytes(listed, LIMITS.page_bytes / 2)) {
      const found = new Map((await workoutsByIds(db, userId, idsOf(batch))).map((workout) => [workout.id, workout]));
      yield batch.flatMap(({ id }) => found.get(id) ?? []);
    }
  })();
}

export const toLoggedWorkout = (workout: StoredWorkout): LoggedWorkout => ({
  name: workout.routine_name,
  startedAt: new Date(workout.started_at),
  durationSeconds: Math.max(workout.duration_seconds, 0),
  notes: workout.notes ?? undefined,
  exercises: markWarmups(readSnapshot(JSON.parse(workout.snapshot)), workout.planned_warmups).map(
    ({ name, series, notes, superset }) => ({ name, notes, superset, series: readable(series) }),
  ),
});
