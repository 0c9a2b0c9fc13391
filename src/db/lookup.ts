import { type SQL, sql } from "drizzle-orm";
import { type Queries, statement } from "./database.ts";
import { databaseFailure } from "./failures.ts";
import { gatheringFor, MOST_TOGETHER } from "./gathering.ts";
import { param, type SqlType } from "./sql.ts";

/** One of a lookup's values. The planner cannot see it, so it keeps one plan. */
export const asked = (name: string) => sql`asked.${sql.identifier(name)}`;

/**
 * A short, bounded read that nearly every request makes. Calls that arrive together share a statement, since
 * starting one costs Postgres and Node more than its rows do. Nothing is kept: the statement is sent after every call
 * that it answers, and runs `query` once for each. Rows gain the field `asker`.
 */
export function lookup<Values extends object, Row>(types: Record<keyof Values, SqlType>, query: SQL) {
  const names = Object.keys(types).map((name) => `"${name}"`);
  const columns = Object.entries(types).map(([name, type]) => `"${name}" ${type}`);
  // The limit tells the planner how few they are.
  const select = statement<{ askers: string }, Row & { asker: number }>(sql`
    select asked.asker::int, found.* from (
      select * from rows from (json_to_recordset(${param("askers")}::json) as (${sql.raw(columns.join())}))
      with ordinality as given(${sql.raw(names.join())}, asker) limit ${sql.raw(`${MOST_TOGETHER}`)}) asked,
    lateral (${query} offset 0) found`);

  const alone = (db: Queries, values: Values) => select(db, { askers: JSON.stringify([values]) });
  type Rows = Awaited<ReturnType<typeof alone>>;

  async function together(db: Queries, askers: Values[]): Promise<(Rows | undefined)[]> {
    try {
      const answers = askers.map((): Rows => []);
      for (const row of await select(db, { askers: JSON.stringify(askers) })) answers[row.asker - 1]?.push(row);
      return answers;
    } catch (error) {
      if (askers.length === 1 || databaseFailure(error)?.unavailable) throw error;
      // One caller's values or rows may be at fault, so each asks again.
      return [];
    }
  }

  const join = gatheringFor(together);
  const ask = async (db: Queries, values: Values) => (await join(db, values)) ?? alone(db, values);
  return Object.assign(ask, { alone });
}
