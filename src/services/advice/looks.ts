import { type SQL, sql } from "drizzle-orm";
import { asked, lookup } from "../../db/lookup.ts";
import { exerciseBests, performances, routines } from "../../db/schema/index.ts";
import { epochMillis } from "../../db/sql.ts";
import { PERFORMANCES_NEEDED } from "../../domain/coaching/situation.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { Entry } from "../../domain/training/performances.ts";
import { DAY_MILLIS, isoAfter } from "../../domain/units.ts";
import { readAhead } from "../accounts/authenticate.ts";
import { LINKED_KEY_PREFIX } from "../routines/links.ts";
import { type RoutineRow, routineColumns } from "../routines/store.ts";
import { liftedName, type NameColumns, ownAndLent } from "../workouts/lifter-names.ts";

// A look is one statement that reads a routine with the latest performances of its exercises, to some depth.

const MOST_NAMESAKES = 3;

/** A look reads no more than this of one exercise name, whatever its depth. */
const MOST_SETS_READ = 150_000;

/** `place` is in the routine's keys: its id, its name, then its namesakes' ids. It is 0 for any other routine. */
export type PastRow = [place: number, workoutId: number, finishedAt: number, entries: Entry[]];
const OWN_PLACES = 2;
export const isOwn = (row: PastRow) => row[0] > 0 && row[0] <= OWN_PLACES;

/** One name's latest rows in any routine, and the latest under each of the routine's keys where those are further back. */
export type Past = [key: string, anywhere: PastRow[], byRoutine: PastRow[] | null];

const depth = asked("depth");
const isUsed = (key: SQL) => sql`${key} = any(used."historyKeys")`;
const linkedPrefix = sql.raw(`'${LINKED_KEY_PREFIX}'`);

// A workout dated in the future is never the latest.
const latest = (condition: SQL) => sql`(
  select coalesce(array_position(used."routineKeys", routine_key), 0) as place, workout_id, finished_at, entries
  from ${performances}
  where user_id = routine.user_id and exercise_key = key and finished_at <= ${asked("until")} ${condition}
    and (sets <= ${sql.raw(`${MOST_SETS_READ}`)} / ${depth}) is not false
  order by finished_at desc, workout_id desc limit ${depth}) done`;

// Written as text, since json_build_array looks up the type of each value again.
const pastRows = sql`'[' || string_agg(format('[%s,%s,%s,%s]', place, workout_id, ${epochMillis(sql`finished_at`)}, entries), ',') || ']'`;

interface Look {
  /** The routine's. */
  id: number;
  depth: number;
  until: string;
  byRoutine: boolean;
  /** In place of those stored with the routine. */
  historyKeys: string[] | null;
}

const LOOK_TYPES = {
  userId: "int",
  id: "int",
  depth: "int",
  until: "timestamptz",
  byRoutine: "boolean",
  historyKeys: "text[]",
} as const;

interface Seen extends RoutineRow, NameColumns {
  version: number | null;
  /** The lifter's names that are not under the routine's keys, and so not in `lifted`. */
  others: string[] | null;
  /** A JSON list of `Past`. */
  past: string;
}

const withHistory = sql`
  select ${routineColumns}, routine.version::float8,
    names.lifted, names.others, ${ownAndLent(sql`routine.user_id`, isUsed)},
    (select format('[%s]', string_agg(past, ',')) from (
      select past, sum(octet_length(past)) over (rows unbounded preceding) - octet_length(past) as bytes from (
        select format('[%s,%s,%s]', to_json(key), anywhere.found, coalesce(
          case when anywhere.mixed and ${asked("byRoutine")} then (
            select ${pastRows} from unnest(used."routineKeys") wanted, lateral ${latest(sql`and routine_key = wanted`)}) end,
          'null')) as past
        from unnest(names.keys) as key, lateral (
          select coalesce(${pastRows}, '[]') as found, bool_or(place not between 1 and ${sql.raw(`${OWN_PLACES}`)}) as mixed
          from ${latest(sql``)}) anywhere offset 0) each_name
      ) bounded where bytes <= ${sql.raw(`${2 * LIMITS.page_bytes}`)}) as past
  from ${routines} as routine, lateral (
    select array[${linkedPrefix} || routine.id, routine.name_key] || array(
        select ${linkedPrefix} || id from ${routines}
        where user_id = routine.user_id and name_key = routine.name_key and id <> routine.id
        order by id limit ${sql.raw(`${MOST_NAMESAKES}`)}) as "routineKeys",
      coalesce(${asked("historyKeys")}, history_keys) as "historyKeys" offset 0) used,
    -- Most aliases were never used by this lifter. The small table says which were.
    lateral (
      select coalesce(to_json(array_agg(${liftedName({ bests: false })}) filter (where wanted)), '[]') as lifted,
        array_agg(exercise_key) filter (where wanted) as keys,
        to_json(array_agg(name) filter (where not wanted)) as others
      from (
        select exercise_key, name, habits, ${isUsed(sql`exercise_key`)} is true as wanted from ${exerciseBests}
        where user_id = routine.user_id and name is not null offset 0) own_names) names
  where routine.id = ${asked("id")} and routine.user_id = ${asked("userId")}`;

export const selectLook = lookup<Look & { userId: number }, Seen>(LOOK_TYPES, withHistory);

/** The profile is not known before the login, so this look serves either `previous_scope`. */
export const firstLook = (id: number, now: Date): Look => ({
  id,
  depth: PERFORMANCES_NEEDED,
  until: isoAfter(now, DAY_MILLIS),
  byRoutine: true,
  historyKeys: null,
});

export const lookAhead = readAhead<Look, Seen>(LOOK_TYPES, withHistory);
