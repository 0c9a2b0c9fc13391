import { type SQL, sql } from "drizzle-orm";
import { statement } from "../../db/database.ts";
import { assignments, enrolments, performances, workoutTable } from "../../db/schema/index.ts";
import { epochMillis, isoText, param } from "../../db/sql.ts";
import { type Coached, highlightsOf } from "../../domain/coaches/highlights.ts";
import { type Plan, WEEKS_SHOWN, weeksOf } from "../../domain/coaches/weeks.ts";
import { DAY_MILLIS, isoAfter } from "../../domain/units.ts";
import type { Context } from "../context.ts";
import { type NameColumns, nameColumns } from "../workouts/lifter-names.ts";
import { withExercises } from "../workouts/many-lifters.ts";

/** Far more than anyone trains in a month. With the page's size, it bounds what one request loads. */
const MOST_EXERCISES = 100;

interface Recent extends NameColumns {
  id: number;
  last: { id: number; routine_name: string; started_at: string; duration_seconds: number } | null;
  starts: number[];
  plans: Plan[];
  /** Of the exercises done lately, as written. */
  names: string[];
}

const lately = sql`${workoutTable} as workout
  where workout.user_id = athlete and started_at between ${param("since")} and ${param("until")}`;

const doneLately = sql`${performances} where workout_id = any(array(select id from ${lately})) and working_sets > 0`;
const wasDoneLately = (key: SQL) => sql`(${key} in (select exercise_key from ${doneLately})) is true`;

const selectRecent = statement<{ ids: number[]; athletes: number[]; since: string; until: string }, Recent>(sql`
  select coaching as id, ${nameColumns(sql`athlete`, () => sql`false`, { borrowed: wasDoneLately })},
    (select json_build_object(
        'id', id, 'routine_name', routine_name, 'started_at', ${isoText(sql`started_at`)}, 'duration_seconds', duration_seconds)
      from ${workoutTable} where user_id = athlete and finished_at <= ${param("until")}
      order by finished_at desc, id desc limit 1) as last,
    array_to_json(array(select ${epochMillis(sql`started_at`)} from ${lately})) as starts,
    array_to_json(array(
      select json_build_object(
        'perWeek', per_week, 'from', ${epochMillis(sql`created_at`)}, 'until', ${epochMillis(sql`withdrawn_at`)})
      from ${assignments} where coaching_id = coaching and (withdrawn_at < ${param("since")}) is not true
        and source like 'routine %'
      union all select json_build_object(
        'weekdays', weekdays, 'from', ${epochMillis(sql`coalesce(restarted_at, created_at)`)}, 'until', ${epochMillis(sql`ended_at`)})
      from ${enrolments} where user_id = athlete and (ended_at < ${param("since")}) is not true)) as plans,
    array_to_json(array(
      select min(name) from ${doneLately}
      group by exercise_key order by max(started_at) desc limit ${sql.raw(`${MOST_EXERCISES}`)})) as names
  from unnest(${param("ids")}::int[], ${param("athletes")}::int[]) as given(coaching, athlete)`);

/** The last weeks of many athletes, by the id of their coaching, in two statements. */
export async function activityOf(context: Context, athletes: (Coached & { id: number; user_id: number })[]) {
  const now = context.clock();
  // A day more at each end covers every time zone, and a phone with a wrong clock.
  const period = { since: isoAfter(now, -(7 * WEEKS_SHOWN + 1) * DAY_MILLIS), until: isoAfter(now, DAY_MILLIS) };
  const ids = { ids: athletes.map(({ id }) => id), athletes: athletes.map(({ user_id }) => user_id) };
  const recent = new Map((await selectRecent(context.db, { ...ids, ...period })).map((row) => [row.id, row]));
  const found = athletes.flatMap((athlete) => {
    const row = recent.get(athlete.id);
    return row ? [{ athlete, userId: athlete.user_id, ...row }] : [];
  });

  const activity = [];
  for await (const { id, athlete, exercises, last, starts, plans } of withExercises(context, found)) {
    const weeks = weeksOf(starts, plans, athlete.timezone, now.getTime());
    const highlights = highlightsOf(exercises, athlete, now.getTime());
    activity.push([id, { last_workout: last, weeks, ...highlights }] as const);
  }
  return new Map(activity);
}
