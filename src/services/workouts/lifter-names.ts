import { type SQL, sql } from "drizzle-orm";
import { type Queries, statement } from "../../db/database.ts";
import { exerciseBests, lentExercises, ownExercises, routines } from "../../db/schema/index.ts";
import { only, opaqueParam } from "../../db/sql.ts";
import type { Catalogue } from "../../domain/catalogue/catalogue.ts";
import { completeEntry, type StoredEntry } from "../../domain/catalogue/stored-entry.ts";
import { type Lifted, LifterExercises } from "../../domain/exercises/lifter-exercises.ts";
import type { ExerciseSettings } from "../../domain/exercises/own-exercise.ts";
import { LIMITS } from "../../domain/limits.ts";
import { nameKey } from "../../domain/names.ts";
import type { Bests } from "../../domain/training/bests.ts";
import type { Habits } from "../../domain/training/habits.ts";
import { overQuota } from "../storage.ts";

export type LiftedName = Lifted & { bests?: Bests | null };

export interface NameColumns {
  lifted: (string | [key: string, name: string, habits: Habits | null, bests: Bests | null])[];
  own: [key: string, name: string, settings: ExerciseSettings][];
  lent: [key: string, entry: StoredEntry][];
}

/** An element of `lifted`, from a row of `exerciseBests`. */
export const liftedName = ({ bests }: { bests: boolean }) =>
  sql`json_build_array(exercise_key, name, habits, ${bests ? sql`bests` : sql`null`})`;

/** Selects `own`, and the `lent` entries whose key meets `borrowed`. */
export const ownAndLent = (userId: SQL, borrowed: (key: SQL) => SQL) => sql`
  array_to_json(array(
    select json_build_array(key, name, settings) from ${ownExercises}
    where user_id = ${userId})) as own,
  array_to_json(array(
    select json_build_array(key, entry) from ${lentExercises} as lent
    where user_id = ${userId} and ${borrowed(sql`lent.key`)} order by lender desc)) as lent`;

/**
 * Selects `NameColumns`: every exercise name of a user, since any of them may mean an exercise that is asked about.
 * Only those whose `key` meets `wanted` come with their summary, and those that meet `borrowed` with any lent entry.
 */
export const nameColumns = (userId: SQL, wanted: (key: SQL) => SQL, { bests = true, borrowed = wanted } = {}) => sql`
  array_to_json(array(
    select case when ${wanted(sql`exercise_key`)} then ${liftedName({ bests })} else to_json(name) end
    from ${exerciseBests} where user_id = ${userId} and name is not null)) as lifted,
  ${ownAndLent(userId, borrowed)}`;

export const toLifterExercises = (catalogue: Catalogue, { lifted, own, lent }: NameColumns) =>
  new LifterExercises<LiftedName>(
    catalogue,
    lifted.map((row) =>
      typeof row === "string"
        ? { key: nameKey(row), name: row, habits: undefined, bests: undefined }
        : { key: row[0], name: row[1], habits: row[2], bests: row[3] },
    ),
    own.map(([key, name, settings]) => ({ key, name, settings })),
    new Map(lent.map(([key, entry]) => [key, completeEntry(entry)])),
  );

const asker = opaqueParam("userId", "int");
// `is true` keeps it a subplan, which never runs for a lifter who is lent nothing.
const isInUse = (key: SQL) => sql`(${key} in (
  select exercise_key from ${exerciseBests} where user_id = ${asker}
  union all select key from ${ownExercises} where user_id = ${asker}
  union all select unnest(history_keys) from ${routines} where user_id = ${asker})) is true`;

export const everyName = (options?: { bests?: boolean; borrowed?: (key: SQL) => SQL }) =>
  nameColumns(asker, () => sql`true`, { borrowed: isInUse, ...options });

const selectAll = statement<{ userId: number; coming: string[] }, NameColumns>(
  sql`select ${everyName({ borrowed: (key) => sql`(${key} = any(${opaqueParam("coming", "text[]")}::text[]) or ${isInUse(key)})` })}`,
);

/** `coming` are names that the lifter is about to use, and may not have in any routine or workout yet. */
export const exercisesOf = async (db: Queries, catalogue: Catalogue, userId: number, coming: string[] = []) =>
  toLifterExercises(catalogue, only(await selectAll(db, { userId, coming: coming.map(nameKey) })));

/** An account that is over the limit keeps its names, and gains none. */
export function checkNameCount(before: number, after: number): void {
  if (after > before && after > LIMITS.exercise_names) throw overQuota(LIMITS.exercise_names, "exercise names");
}
