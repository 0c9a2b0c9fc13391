import { eq, sql } from "drizzle-orm";
import { type Queries, statement } from "../../db/database.ts";
import { asked, lookup } from "../../db/lookup.ts";
import { routineExercises, routines } from "../../db/schema/index.ts";
import { isoText, orEpoch, param } from "../../db/sql.ts";
import type { Catalogue } from "../../domain/catalogue/catalogue.ts";
import { LIMITS } from "../../domain/limits.ts";
import { batchesByBytes, idsOf } from "../../domain/lists.ts";
import type { PlannedExercise, PlannedRoutine } from "../../domain/log.ts";
import { nameKey } from "../../domain/names.ts";
import { readable, readSets } from "../../domain/snapshot.ts";
import { ApiError } from "../../errors.ts";
import { paced } from "../../formats/pace.ts";
import { type Change, stamped } from "../changes.ts";
import type { Pages } from "../pages.ts";
import { rowBytes } from "../storage.ts";

export interface StoredRoutine {
  id: number;
  name: string;
  created_at: string;
  exercises: (PlannedExercise & { id: number })[];
}

type Details = Omit<PlannedExercise, "name" | "series">;

type ExerciseRow = [id: number, name: string, series: unknown, details: Details | null];

export interface RoutineRow extends Omit<StoredRoutine, "exercises"> {
  exercises: ExerciseRow[] | null;
}

export const routineNotFound = (message = "Rutina no encontrada") => new ApiError(404, "routine_not_found", message);

const createdAt = isoText(orEpoch(sql`routine.created_at`));
const exerciseRow = sql`json_build_array(id, exercise_name, series, details)`;
const exerciseRows = sql`array_to_json(array(
  select ${exerciseRow} from ${routineExercises}
  where routine_id = routine.id order by id))`;

const ownColumns = sql`routine.id, routine.name, ${createdAt} as created_at`;

/** More than this is read apart, since requests that share a statement would wait while it is parsed. */
const MOST_BYTES_AT_ONCE = sql.raw(`${128 * 1024}`);

/** Selects a `RoutineRow` for `completeRoutine`, from the routines table under the alias `routine`. */
export const routineColumns = sql`${ownColumns},
  case when coalesce(routine.bytes, 0) <= ${MOST_BYTES_AT_ONCE} then ${exerciseRows} end as exercises`;

const toExercise = ([id, name, series, details]: ExerciseRow) => ({
  id,
  name,
  series: readable(readSets(series)),
  ...details,
});

const toRoutine = ({ id, name, created_at, exercises }: RoutineRow): StoredRoutine => ({
  id,
  name,
  created_at,
  exercises: (exercises ?? []).map(toExercise),
});

const selectExercises = statement<{ id: number }, { exercise: string }>(sql`
  select ${exerciseRow}::text as exercise from ${routineExercises} where routine_id = ${param("id")} order by id`);

/** A huge routine takes another statement, and is parsed an exercise at a time. */
export async function completeRoutine(db: Queries, row: RoutineRow): Promise<StoredRoutine> {
  const routine = toRoutine(row);
  if (row.exercises) return routine;
  for await (const { exercise } of paced(await selectExercises(db, row)))
    routine.exercises.push(toExercise(JSON.parse(exercise)));
  return routine;
}

const OLDEST_FIRST = sql`order by routine.created_at nulls first, routine.id`;

const selectByIds = statement<{ userId: number; ids: number[] }, RoutineRow>(sql`
  select ${ownColumns}, ${exerciseRows} as exercises from ${routines} as routine
  where user_id = ${param("userId")} and id = any(${param("ids")}::int[]) ${OLDEST_FIRST}`);

// Lists every routine, with its exercises for as long as they are few.
const selectAll = lookup<{ userId: number }, RoutineRow & { bytes: number | null; deferred: boolean }>(
  { userId: "int" },
  sql`
  select id, name, ${createdAt} as created_at, bytes, deferred, case when not deferred then ${exerciseRows} end as exercises
  from (
    select id, name, created_at, bytes,
      coalesce(sum(bytes) over (${OLDEST_FIRST}), 0) > ${MOST_BYTES_AT_ONCE} as deferred
    from ${routines} as routine where user_id = ${asked("userId")} ${OLDEST_FIRST}) routine`,
);

export const routinesByIds = async (db: Queries, userId: number, ids: number[]) =>
  (await selectByIds(db, { userId, ids })).map(toRoutine);

/** Oldest first, a page at a time. Nearly always there is one page, and it takes one statement. */
export async function routinesOf(db: Queries, userId: number): Promise<Pages<StoredRoutine[]>> {
  const rows = await selectAll(db, { userId });
  const deferred = rows.filter((row) => row.deferred);
  async function* rest() {
    for (const batch of batchesByBytes(deferred, LIMITS.page_bytes)) yield routinesByIds(db, userId, idsOf(batch));
  }
  return { first: rows.filter((row) => !row.deferred).map(toRoutine), rest: deferred.length > 0 ? rest() : undefined };
}

export const routineNamesOf = (db: Queries, userId: number) =>
  db.orm.select({ id: routines.id, name: routines.name }).from(routines).where(eq(routines.userId, userId));

export async function getRoutine(db: Queries, userId: number, id: number): Promise<StoredRoutine> {
  const [routine] = await routinesByIds(db, userId, [id]);
  if (!routine) throw routineNotFound();
  return routine;
}

export const routineBytes = ({ name, exercises }: PlannedRoutine) => rowBytes(name, JSON.stringify(exercises));

/**
 * The keys by which Postgres finds a routine's history, stored with it so that one statement reads both. They are
 * hints: a reader checks them against the catalogue of the moment, and repairs them.
 */
export const lookupKeys = (catalogue: Catalogue, routine: { name: string; exercises: { name: string }[] }) => ({
  nameKey: nameKey(routine.name),
  historyKeys: catalogue.keysOf(routine.exercises.map((exercise) => exercise.name)),
});

const insertExerciseRows = statement<{ rows: string }>(sql`
  insert into ${routineExercises} (routine_id, exercise_name, series, details)
  select * from json_to_recordset(${param("rows")}::json) as given("routineId" int, name text, series json, details json)`);

/** Ids are drawn in the order given, which is the order that a routine shows. */
export async function insertExercises(tx: Queries, lists: { id: number; exercises: PlannedExercise[] }[]) {
  const rows = lists.flatMap(({ id, exercises }) =>
    exercises.map(({ name, series, rest_seconds, superset, notes, rep_range }) => {
      const details: Details = { rest_seconds, superset, notes, rep_range };
      const hasDetails = Object.values(details).some((value) => value !== undefined);
      return { routineId: id, name, series, details: hasDetails ? details : null };
    }),
  );
  await insertExerciseRows(tx, { rows: JSON.stringify(rows) });
}

export type NewRoutine = PlannedRoutine & { createdAt?: string; importId?: number };

/** Only writes the rows. `addRoutines` is the whole job. */
export async function insertRoutines(change: Change, catalogue: Catalogue, planned: NewRoutine[], now: Date) {
  if (planned.length === 0) return [];
  const values = planned.map((routine) => ({
    userId: change.userId,
    name: routine.name,
    createdAt: routine.createdAt ?? now.toISOString(),
    importId: routine.importId,
    bytes: routineBytes(routine),
    ...stamped(change),
    ...lookupKeys(catalogue, routine),
  }));
  const inserted = await change.tx.orm.insert(routines).values(values).returning({ id: routines.id });
  await insertExercises(
    change.tx,
    inserted.map(({ id }, index) => ({ id, exercises: planned[index]?.exercises ?? [] })),
  );
  return idsOf(inserted);
}
