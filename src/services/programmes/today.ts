import { sql } from "drizzle-orm";
import { statement } from "../../db/database.ts";
import { routineExercises, routines, workoutTable } from "../../db/schema/index.ts";
import { opaqueParam } from "../../db/sql.ts";
import type { LoggedSet } from "../../domain/log.ts";
import { asPrescribed } from "../../domain/programmes/routines.ts";
import { isWarmup } from "../../domain/training/marks.ts";
import { printable } from "../../domain/units.ts";
import type { Login } from "../accounts/logins.ts";
import type { User } from "../accounts/user.ts";
import { routineDetail } from "../advice/routine-detail.ts";
import type { Context } from "../context.ts";
import { getRoutine } from "../routines/store.ts";
import { keepUp, tryToKeepUp } from "./freshness.ts";
import { nextDate, nextWorkout, standings } from "./reading.ts";
import { UNDER_WAY } from "./store.ts";

/** A routine that is in none of this many latest workouts counts as never done. */
const LATEST_WORKOUTS = 400;

const NOTHING = { enrolment_id: null, routine_id: null, name: null, week: null, day: null, date: null, light: false };

const owner = opaqueParam("userId", "int");

const selectWaiting = statement<{ userId: number }, { id: number }>(sql`
  select routine.id from ${routines} as routine
  left join (
    select routine_id, max(finished_at) as finished_at from (
      select routine_id, finished_at from ${workoutTable} where user_id = ${owner}
      order by finished_at desc limit ${sql.raw(`${LATEST_WORKOUTS}`)}) latest
    group by routine_id) done on done.routine_id = routine.id
  where routine.user_id = ${owner}
  order by exists(select from ${routineExercises} where routine_id = routine.id) desc, done.finished_at nulls first, routine.id
  limit 1`);

/** The routine that has waited longest, with the suggested weights, or its targets where there are none. */
async function longestWaiting(context: Context, login: Login) {
  const userId = login.user.id;
  const [waiting] = await selectWaiting(context.db, { userId });
  if (!waiting) return { ...NOTHING, exercises: [] };
  const routine = await getRoutine(context.db, userId, waiting.id);
  const { detail } = await routineDetail(context, login, waiting.id);
  const exercises = routine.exercises.map((planned) => {
    const advice = detail.exercises.find(({ id }) => id === planned.id);
    const sets = planned.series.map((set, index): LoggedSet => {
      const { next_kilos, next_reps, next_seconds, next_metres } = advice?.series[index] ?? {};
      const measures = { seconds: next_seconds ?? set.seconds, metres: next_metres ?? set.metres };
      return { ...set, ...measures, kilos: next_kilos ?? set.kilos, reps: next_reps ?? set.reps };
    });
    const warmups = sets.some(isWarmup) ? [] : (advice?.warmups ?? []);
    const series = [...warmups.map((set): LoggedSet => ({ ...set, numSerie: 0, type: "warmup" })), ...sets];
    const numbered = series.map((set, index) => ({ ...set, numSerie: index + 1 }));
    return { ...asPrescribed({ ...planned, series: numbered }), prescription: advice?.next_explanation ?? null };
  });
  return { ...NOTHING, routine_id: routine.id, name: routine.name, exercises };
}

export async function today(context: Context, login: Login) {
  await keepUp(context, login);
  const [standing] = login.following ? await standings(context.db, login.user.id, UNDER_WAY) : [];
  const next = standing && nextWorkout(standing);
  return next ? { ...next, date: nextDate(standing, login.user, context.clock()) } : longestWaiting(context, login);
}

/** The detail of one of the programme's days: the Android app's inputs hold the prescription, and so does the first tip. */
export async function dayDetail(context: Context, login: Login, id: number, scope?: User["previous_scope"]) {
  const isCurrent = await tryToKeepUp(context, login);
  const { detail, version } = await routineDetail(context, login, id, scope);
  const [standing] = isCurrent ? await standings(context.db, login.user.id, UNDER_WAY) : [];
  const workout = standing?.upcoming?.days[standing.routines.findIndex((routine) => routine.id === id)];
  const exercises = detail.exercises.map((exercise, position) => {
    const { name, prescription, instructions, series = [] } = workout?.exercises[position] ?? {};
    if (!prescription || name !== exercise.name) return exercise;
    return {
      ...exercise,
      pro_tips: [prescription, ...exercise.pro_tips],
      ...(instructions && { instructions, pro_tips: [prescription], common_mistakes: [] }),
      next_reason: "programme" as const,
      next_explanation: prescription,
      warmups: [],
      series: exercise.series.map((set, index) => {
        const { kilos = 0, reps = 0, seconds, type } = series[index] ?? {};
        // The app has no input for seconds, and reads `reps` only where there is no weight.
        const amount = seconds ?? reps;
        const next = type === "warmup" ? {} : { next_kilos: kilos, next_reps: reps, next_seconds: seconds };
        return { ...set, ...next, prev_kilos: printable(kilos), prev_reps: amount, reps: kilos > 0 ? 0 : amount };
      }),
    };
  });
  return { detail: { ...detail, exercises }, version };
}
