import { eq, type SQL, sql } from "drizzle-orm";
import type { Queries } from "../../db/database.ts";
import { databaseFailure } from "../../db/failures.ts";
import { asked, lookup } from "../../db/lookup.ts";
import { exerciseBests, performances, routines } from "../../db/schema/index.ts";
import { epochMillis } from "../../db/sql.ts";
import type { Catalogue } from "../../domain/catalogue/catalogue.ts";
import { informsSuggestion } from "../../domain/coaching/efforts.ts";
import { PERFORMANCES_NEEDED } from "../../domain/coaching/situation.ts";
import type { PastPerformance } from "../../domain/coaching/usage.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { PlannedExercise } from "../../domain/log.ts";
import { isWarmup } from "../../domain/training/marks.ts";
import { type Entry, unpackSet } from "../../domain/training/performances.ts";
import { DAY_MILLIS, isoAfter } from "../../domain/units.ts";
import { createPace } from "../../formats/pace.ts";
import type { User } from "../accounts/user.ts";
import { LINKED_KEY_PREFIX } from "../routines/links.ts";
import { completeRoutine, type RoutineRow, routineColumns, routineNotFound } from "../routines/store.ts";
import { liftedName, type NameColumns, ownAndLent, toLifterExercises } from "../workouts/lifter-names.ts";

const DEEPEST = 1024;
const MOST_NAMESAKES = 3;

/** A look reads no more than this of one exercise name, whatever its depth. */
const MOST_SETS_READ = 150_000;

/** `place` is in the routine's keys: its id, its name, then its namesakes' ids. It is 0 for any other routine. */
type PastRow = [place: number, workoutId: number, finishedAt: number, entries: Entry[]];
const OWN_PLACES = 2;
const isOwn = (row: PastRow) => row[0] > 0 && row[0] <= OWN_PLACES;

/** One name's latest rows in any routine, and the latest under each of the routine's keys where those are further back. */
type Past = [key: string, anywhere: PastRow[], byRoutine: PastRow[] | null];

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

const selectWithHistory = lookup<
  {
    userId: number;
    id: number;
    depth: number;
    until: string;
    byRoutine: boolean;
    historyKeys: string[] | null;
  },
  RoutineRow & NameColumns & { version: number | null; past: string }
>(
  {
    userId: "int",
    id: "int",
    depth: "int",
    until: "timestamptz",
    byRoutine: "boolean",
    historyKeys: "text[]",
  },
  sql`
  select ${routineColumns}, routine.version::float8,
    names.lifted, ${ownAndLent(sql`routine.user_id`, isUsed)},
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
      select coalesce(to_json(array_agg(${liftedName(sql`wanted`, { bests: false })})), '[]') as lifted,
        array_agg(exercise_key) filter (where wanted) as keys
      from (
        select exercise_key, name, habits, ${isUsed(sql`exercise_key`)} as wanted from ${exerciseBests}
        where user_id = routine.user_id and name is not null offset 0) own_names) names
  where routine.id = ${asked("id")} and routine.user_id = ${asked("userId")}`,
);

const rowsIn = ([, anywhere, byRoutine]: Past) =>
  byRoutine ? byRoutine.concat(anywhere.filter(([place]) => place === 0)) : anywhere;

/** The listings of an exercise in each of its latest workouts, newest first. */
function latestWorkouts(rows: PastRow[], most: number) {
  const newerFirst = (a: PastRow, b: PastRow) => b[2] - a[2] || b[1] - a[1];
  // One name's rows come in order.
  if (rows.some((row, index) => newerFirst(rows[index - 1] ?? row, row) > 0)) rows.sort(newerFirst);
  const workouts: { id: number; finishedAt: number; listings: Entry[] }[] = [];
  for (const row of rows) {
    const same = workouts.at(-1);
    if (same?.id === row[1]) same.listings = same.listings.concat(row[3]).sort((a, b) => a[0] - b[0]);
    // Each alias brought its own latest rows, so only the first `most` workouts are sure to be complete.
    else if (workouts.length < most) workouts.push({ id: row[1], finishedAt: Math.floor(row[2]), listings: row[3] });
    else break;
  }
  return workouts;
}

/** An exercise listed twice pairs in order. */
function performancesOfListing(workouts: ReturnType<typeof latestWorkouts>, occurrence: number) {
  const found: PastPerformance[] = [];
  for (const { finishedAt, listings } of workouts) {
    const sets = listings[occurrence]?.[1].map(unpackSet);
    if (sets?.some((set) => set !== null)) found.push({ finishedAt, sets });
  }
  return found;
}

/** Whether these performances are all that previous values and suggestions can use. */
function areEnough(planned: PlannedExercise, recent: PastPerformance[]): boolean {
  const { series } = planned;
  if (series.every(isWarmup)) return recent.length > 0 || series.length === 0;
  return recent.filter((performance) => informsSuggestion(planned, performance)).length >= PERFORMANCES_NEEDED;
}

/** Saves the next request a statement. A database that takes no writes can do without. */
async function rememberKeys(db: Queries, id: number, historyKeys: string[]): Promise<void> {
  const unlocked = sql`(select id from ${routines} where id = ${id} for no key update skip locked)`;
  await db.orm
    .update(routines)
    .set({ historyKeys })
    .where(eq(routines.id, unlocked))
    .catch((error: unknown) => {
      if (!databaseFailure(error)) throw error;
    });
}

/**
 * A routine, with the latest performances of each exercise. It takes one statement, unless the routine's stored keys
 * are out of date, or recent workouts lack the sets needed and it has to look further back.
 */
export async function routineWithPerformances(
  db: Queries,
  catalogue: Catalogue,
  { userId, id, scope, now }: { userId: number; id: number; scope: User["previous_scope"]; now: Date },
) {
  let historyKeys: string[] | null = null;
  let depth = PERFORMANCES_NEEDED;
  const pastByKey = new Map<string, PastRow[]>();
  for (;;) {
    // A deeper look may be long, and must hold up nobody else's.
    const select = depth === PERFORMANCES_NEEDED ? selectWithHistory : selectWithHistory.alone;
    const [row] = await select(db, {
      userId,
      id,
      depth,
      byRoutine: scope === "routine",
      until: isoAfter(now, DAY_MILLIS),
      historyKeys,
    });
    if (!row) throw routineNotFound();
    const routine = await completeRoutine(db, row);
    const pace = createPace();
    const known = toLifterExercises(catalogue, row);
    const names = routine.exercises.map(({ name }) => name);
    if (!known.isLoadedFor(names)) {
      historyKeys = [...new Set([...catalogue.keysOf(names), ...known.keysNeededFor(names)])];
      await rememberKeys(db, id, historyKeys);
      continue;
    }

    // A deeper look may be cut short by its size, and then the shallower one stands.
    for (const past of JSON.parse(row.past) as Past[]) {
      const [key, rows] = [past[0], rowsIn(past)];
      if (rows.length >= (pastByKey.get(key)?.length ?? 0)) pastByKey.set(key, rows);
    }
    if (pace.due()) await pace.rest();
    const listed = new Map<string, number>();
    let needsOlder = false;
    const exercises = routine.exercises.map((planned) => {
      const exercise = known.identify(planned.name);
      const occurrence = listed.get(exercise.id) ?? 0;
      listed.set(exercise.id, occurrence + 1);
      const rows = ([] as PastRow[]).concat(...exercise.lifted.map(({ key }) => pastByKey.get(key) ?? []));
      const others = scope === "any" ? [] : rows.filter((past) => !isOwn(past));
      const own = latestWorkouts(others.length > 0 ? rows.filter(isOwn) : rows, depth);
      // A copy of a routine carries on from the original, until it has a history of its own.
      const here =
        own.length > 0
          ? own
          : latestWorkouts(
              others.filter(([place]) => place > 0),
              depth,
            );
      const basis = performancesOfListing(here, occurrence);
      needsOlder ||= here.length === depth && !areEnough(planned, basis);
      const elsewhere = performancesOfListing(latestWorkouts(others, 2), 0);
      return { planned, exercise, recent: here === own ? basis : [], basis, elsewhere };
    });
    if (!needsOlder || depth >= DEEPEST) return { routine, version: row.version, exercises };
    depth *= 16;
  }
}
