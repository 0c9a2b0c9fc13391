import { eq, sql } from "drizzle-orm";
import type { Queries } from "../../db/database.ts";
import { databaseFailure } from "../../db/failures.ts";
import { routines } from "../../db/schema/index.ts";
import type { Catalogue } from "../../domain/catalogue/catalogue.ts";
import { informsSuggestion } from "../../domain/coaching/efforts.ts";
import { PERFORMANCES_NEEDED } from "../../domain/coaching/situation.ts";
import type { PastPerformance } from "../../domain/coaching/usage.ts";
import type { PlannedExercise } from "../../domain/log.ts";
import { nameKey } from "../../domain/names.ts";
import { isWarmup } from "../../domain/training/marks.ts";
import { type Entry, unpackSet } from "../../domain/training/performances.ts";
import { createPace } from "../../formats/pace.ts";
import type { Login } from "../accounts/logins.ts";
import type { User } from "../accounts/user.ts";
import { completeRoutine, routineNotFound } from "../routines/store.ts";
import { toLifterExercises } from "../workouts/lifter-names.ts";
import { firstLook, isOwn, lookAhead, type Past, type PastRow, selectLook } from "./looks.ts";

const DEEPEST = 1024;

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
 * A routine, with the latest performances of each exercise. It takes one look, which may have come with the login,
 * unless the routine's stored keys are out of date, or recent workouts lack the sets needed.
 */
export async function routineWithPerformances(
  db: Queries,
  catalogue: Catalogue,
  { login, id, scope, now }: { login: Login; id: number; scope: User["previous_scope"]; now: Date },
) {
  const look = { ...firstLook(id, now), userId: login.user.id, byRoutine: scope === "routine" };
  const pastByKey = new Map<string, PastRow[]>();
  for (let seen = lookAhead.foundFor(login); ; seen = undefined) {
    const { depth } = look;
    // A deeper look may be long, and must hold up nobody else's.
    const select = depth === PERFORMANCES_NEEDED ? selectLook : selectLook.alone;
    const row = seen === undefined ? (await select(db, look))[0] : seen;
    if (!row) throw routineNotFound();
    const routine = await completeRoutine(db, row);
    const pace = createPace();
    const known = toLifterExercises(catalogue, row);
    const names = routine.exercises.map(({ name }) => name);
    const missing = known.relatedTo(names, row.others ?? []).map(nameKey);
    if (missing.length > 0) {
      look.historyKeys = [...new Set([...catalogue.keysOf(names), ...known.keysNeededFor(names), ...missing])];
      await rememberKeys(db, id, look.historyKeys);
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
    look.depth *= 16;
  }
}
