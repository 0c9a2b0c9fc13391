import { sql } from "drizzle-orm";
import { asked, lookup } from "../../db/lookup.ts";
import { deletions, idempotencyKeys, routines, workoutTable } from "../../db/schema/index.ts";
import type { Weighing } from "../../domain/body.ts";
import type { EarlierAttempt } from "../idempotency.ts";
import { type OutlineRow, outlinesWhere } from "../routines/links.ts";
import { weighingsOf } from "./body-weights.ts";
import { type NameColumns, nameColumns } from "./lifter-names.ts";
import { nextWorkoutId } from "./store.ts";

const SECOND_TAP_SECONDS = 20;

export interface Question {
  userId: number;
  /** The spellings of the `Idempotency-Key`. */
  attemptKeys: string[];
  routineId: number | null;
  routineKey: string;
  /** Null for a workout that cannot be a second tap. */
  tapStart: string | null;
  setsDigest: string;
  notes: string;
  exerciseKeys: string[];
  day: string;
}

const QUESTION_TYPES = {
  userId: "int",
  attemptKeys: "text[]",
  routineId: "int",
  routineKey: "text",
  tapStart: "timestamptz",
  setsDigest: "text",
  notes: "text",
  exerciseKeys: "text[]",
  day: "date",
} as const;

export interface Precedents extends NameColumns {
  id: number;
  earlier: EarlierAttempt[];
  taps: { id: number; routineId: number | null; snapshot: string }[];
  /** The routine with the id that was sent, and those with the workout's name. */
  routines: OutlineRow[];
  routineWasDeleted: boolean;
  weighings: Weighing[];
}

const userId = asked("userId");
const routineId = asked("routineId");
const routineKey = asked("routineKey");
const tapStart = asked("tapStart");
const day = asked("day");
const tapWindow = sql.raw(`interval '${SECOND_TAP_SECONDS} seconds'`);
const isItsRoutine = sql`user_id = ${userId} and (id = ${routineId} or name_key = ${routineKey})`;

/** All that a finish needs to know of what is stored, in one statement. */
export const selectPrecedents = lookup<Question, Precedents>(
  QUESTION_TYPES,
  sql`
  select ${nextWorkoutId} as id,
    array_to_json(array(
      select json_build_object('requestHash', request_hash, 'result', result) from ${idempotencyKeys}
      where user_id = ${userId} and key = any(${asked("attemptKeys")}))) as earlier,
    array_to_json(array(
      select json_build_object('id', id, 'routineId', routine_id, 'snapshot', data_json::text) from ${workoutTable}
      where user_id = ${userId} and started_at between ${tapStart} - ${tapWindow} and ${tapStart} + ${tapWindow}
        and routine_key = ${routineKey} and sets_digest = ${asked("setsDigest")}
        and coalesce(notes, '') = ${asked("notes")}
      order by started_at desc limit 10)) as taps,
    ${outlinesWhere(isItsRoutine, sql`(id = ${routineId}) is true desc,`)} as routines,
    case when ${routineId} is null then false else exists(
      select from ${deletions} where user_id = ${userId} and kind = 'routine' and id = ${routineId}) end as "routineWasDeleted",
    array_to_json(array(
      ${weighingsOf(userId, sql`and date <= ${day} order by date desc limit 1`)}
      union all ${weighingsOf(userId, sql`and date > ${day} order by date limit 1`)})) as weighings,
    ${nameColumns(userId, (key) => sql`${key} = any(wanted.keys)`)}
  -- The routine remembers any further names under which the lifter has these exercises.
  from (select ${asked("exerciseKeys")} || (
    select history_keys from ${routines} where ${isItsRoutine} limit 1) as keys offset 0) wanted`,
);
