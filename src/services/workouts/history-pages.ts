import { sql } from "drizzle-orm";
import * as z from "zod";
import { type Queries, statement } from "../../db/database.ts";
import { opaqueParam } from "../../db/sql.ts";
import { boundsOf, type Period } from "../../domain/calendar.ts";
import type { User } from "../accounts/user.ts";
import { decodeCursor, encodeCursor } from "../cursor.ts";
import { type Position, type StoredWorkout, storedFields, workoutsAfter } from "./history.ts";

const since = opaqueParam("since", "timestamptz");

// The "case" hides the test of the start from the planner, which would otherwise read every workout by start and sort.
const selectPage = statement<Position & { since: string; until: string; limit: number }, StoredWorkout>(sql`
  select ${storedFields}, case when fits then data_json::text end as snapshot
  from ${workoutsAfter(
    sql`and finished_at >= ${since} and case when started_at < ${since} then false else started_at < ${opaqueParam("until", "timestamptz")} end`,
  )}`);

export const PagePosition = z.tuple([z.iso.datetime({ offset: true }).regex(/^(?!0000).{26}\+00:00$/), z.int32()]);

export async function pageOfWorkouts(db: Queries, user: User, query: Period & { limit: number; cursor?: string }) {
  const [beforeTime, beforeId] = query.cursor ? decodeCursor(query.cursor, PagePosition) : ["infinity", 0];
  const bounds = boundsOf(query, user.timezone);
  const rows = await selectPage(db, { userId: user.id, ...bounds, beforeTime, beforeId, limit: query.limit + 1 });
  const items = rows.slice(0, query.limit).filter((row) => row.snapshot !== null);
  const last = rows.length > items.length ? items.at(-1) : undefined;
  return { items, nextCursor: last ? encodeCursor([last.created_at, last.id]) : null };
}
