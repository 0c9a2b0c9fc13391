import { type SQLWrapper, sql } from "drizzle-orm";
import type { Queries } from "./database.ts";

/** A placeholder in a `statement`. */
export const param = sql.placeholder;

export type SqlType = "int" | "bigint" | "boolean" | "uuid" | "text" | "text[]" | "date" | "timestamptz";

/** A placeholder whose value the planner cannot see, so that it keeps one plan instead of planning every call. */
export const opaqueParam = (name: string, type: SqlType) => sql`(select ${param(name)}::${sql.raw(type)})`;

/** As the original writes instants, to the microsecond. The app sorts them as text. */
export const isoText = <Text extends string | null = string>(instant: SQLWrapper) =>
  sql<NoInfer<Text>>`to_char(${instant} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"+00:00"')`;

export const epochMillis = (instant: SQLWrapper) => sql<number>`(date_part('epoch', ${instant}) * 1000)`;

/** The app cannot show a row without a date, so a missing or impossible one reads as the start of 1970. */
export const orEpoch = (instant: SQLWrapper) =>
  sql<string>`case when ${instant} between '0100-01-01Z' and '9999-12-31Z' then ${instant} else 'epoch' end`;

/** Makes transactions that use the same name take turns, on every instance. */
export const lockFor = (tx: Queries, name: string) =>
  tx.orm.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`kern:${name}`}, 0))::text`);

/** The row of a statement that always returns one. */
export function only<Row>(rows: Row[]): Row {
  const [row] = rows;
  if (row === undefined) throw new Error("A statement returned no row");
  return row;
}
