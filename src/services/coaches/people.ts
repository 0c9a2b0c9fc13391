import { type SQLWrapper, sql } from "drizzle-orm";
import { gyms, users } from "../../db/schema/index.ts";
import { shownName } from "../accounts/author.ts";

export interface Person {
  user_id: number;
  name: string | null;
}

/** All that one side is shown of the other's account. */
export const person = (userId: SQLWrapper) => sql<Person>`(
  select json_build_object('user_id', shown.id, 'name', coalesce(${shownName(sql`shown.full_name`)}, shown.handle))
  from ${users} as shown where shown.id = ${userId})`;

export const gymNamed = (gymId: SQLWrapper) => sql<{ slug: string; name: string } | null>`(
  select json_build_object('slug', shown.slug, 'name', shown.name) from ${gyms} as shown where shown.id = ${gymId})`;
