import { sql } from "drizzle-orm";
import { statement } from "../../db/database.ts";
import { exerciseBests } from "../../db/schema/index.ts";
import { param } from "../../db/sql.ts";
import { createPace } from "../../formats/pace.ts";
import type { Context } from "../context.ts";
import { liftedName, type NameColumns, toLifterExercises } from "./lifter-names.ts";

// As text, to be parsed one lifter at a time: 200 lifters' summaries are tens of megabytes as objects.
const selectSummaries = statement<{ wanted: string }, { lifted: string }>(sql`
  select array_to_json(array(
    select ${liftedName({ bests: true })} from ${exerciseBests}
    where user_id = lifter and exercise_key = any(keys)))::text as lifted
  from rows from (json_to_recordset(${param("wanted")}::json) as (lifter int, keys text[])) with ordinality
  order by ordinality`);

/**
 * Gives each lifter their `exercises`, with the summaries that `names` need, in one statement. A record counts against
 * every name that the lifter has had for the exercise.
 */
export async function* withExercises<Lifter extends NameColumns & { userId: number; names: string[] }>(
  { db, catalogues }: Context,
  lifters: Lifter[],
) {
  const [catalogue, pace, wanted] = [await catalogues.current(), createPace(), [] as object[]];
  for (const lifter of lifters) {
    wanted.push({ lifter: lifter.userId, keys: toLifterExercises(catalogue, lifter).keysNeededFor(lifter.names) });
    if (pace.due()) await pace.rest();
  }
  const summaries = await selectSummaries(db, { wanted: JSON.stringify(wanted) });
  for (const [index, lifter] of lifters.entries()) {
    const lifted: NameColumns["lifted"] = JSON.parse(summaries[index]?.lifted ?? "[]");
    yield { ...lifter, exercises: toLifterExercises(catalogue, { ...lifter, lifted }) };
    if (pace.due()) await pace.rest();
  }
}
