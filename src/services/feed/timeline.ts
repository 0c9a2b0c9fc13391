import { type SQL, sql } from "drizzle-orm";
import { statement } from "../../db/database.ts";
import { IS_SHARED, workoutTable } from "../../db/schema/index.ts";
import { opaqueParam } from "../../db/sql.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { FeedScope } from "../../domain/sharing.ts";
import { isoAfter } from "../../domain/units.ts";
import type { Context } from "../context.ts";
import { decodeCursor, encodeCursor, type PageQuery } from "../cursor.ts";
import { loadMembership, requireFeature, withSlug } from "../gyms/membership.ts";
import { PagePosition } from "../workouts/history-pages.ts";
import { findPerson } from "./people.ts";
import { type PostRow, postColumns, toPosts, viewer } from "./posts.ts";
import { followedBy, gymMatesOf, isInAudience, sees } from "./sight.ts";

// A phone's clock may run a little fast. A workout dated further ahead waits, or it would stay at the top.
const CLOCK_SLACK_MILLIS = 5 * 60_000;

const NEWEST_FIRST = sql`order by finished_at desc, id desc`;

// The fixed limit is what the planner prices. It would take the hidden one for a tenth of all workouts.
const firstOf = (rows: SQL) =>
  sql`(select * from (${rows} limit ${sql.raw(`${LIMITS.feed_page_size + 1}`)}) most limit ${opaqueParam("limit", "int")})`;

const beforeTime = opaqueParam("beforeTime", "timestamptz");

const sharedWhere = (which: SQL) => sql`
  select id, finished_at from ${workoutTable} as shared
  where ${which} and ${IS_SHARED}
    and (finished_at, id) < (${beforeTime}, ${opaqueParam("beforeId", "int")})
  ${NEWEST_FIRST}`;

/**
 * A stream is one person's workouts for one audience, and lies together in an index. Only the streams with the newest
 * heads can reach the page, so the rest cost one probe each, however long or quiet they are.
 */
function merged(people: SQL, audiences: string, which: SQL = sql`true`) {
  const inStream = sql`user_id = person and visibility = audience`;
  const stream = sharedWhere(inStream);
  // A probe tests every entry of its range on one index page, so the last weeks are tried alone first.
  const lately = sharedWhere(sql`${inStream} and finished_at > (select ${beforeTime} - interval '28 days')`);
  const heads = sql`
    select person, audience
    from unnest(array(${people})) as person, unnest(${sql.raw(`'{${audiences}}'`)}::text[]) as audience,
      lateral ((${lately} limit 1) union all (${stream} limit 1) limit 1) head
    where ${which} ${NEWEST_FIRST} offset 0`;
  const leading = firstOf(sql`select * from (${heads}) heads where ${sees(viewer, sql`person`)}`);
  return sql`select id, finished_at from ${leading} leading_streams, lateral ${firstOf(stream)} newest ${NEWEST_FIRST}`;
}

interface Asked {
  viewerId: number;
  /** The gym or the person, where the feed is of one. */
  of: number | null;
  beforeTime: string;
  beforeId: number;
  limit: number;
}

const pageOf = (listed: SQL) =>
  statement<Asked, PostRow>(sql`
    select ${postColumns(sql`listed.fits`)}
    from (
      select id, finished_at, coalesce(sum(bytes) over (${NEWEST_FIRST} rows unbounded preceding) - bytes, 0) < ${sql.raw(`${LIMITS.page_bytes}`)} as fits
      from ${firstOf(listed)} page, lateral (select bytes from ${workoutTable} where id = page.id offset 0) size) listed,
      lateral (select * from ${workoutTable} where id = listed.id offset 0) workout
    order by listed.finished_at desc, listed.id desc`);

const of = opaqueParam("of", "int");

const FEEDS = {
  following: pageOf(merged(sql`${followedBy(viewer)} union all select ${viewer}`, "followers,gym,public")),
  gym: pageOf(
    merged(
      sql`select distinct id from (${gymMatesOf(viewer, sql`gym.id = coalesce(${of}, gym.id)`)}) mates`,
      "gym,public",
    ),
  ),
  public: pageOf(sharedWhere(sql`visibility = 'public' and ${sees(viewer, sql`shared.user_id`)}`)),
  person: pageOf(merged(sql`select ${of}`, "followers,gym,public", isInAudience(viewer, sql`person`, sql`audience`))),
};

export interface FeedQuery extends PageQuery {
  scope: FeedScope;
  gym?: string;
  handle?: string;
}

async function chooseFeed({ db }: Context, viewerId: number, { scope, gym, handle }: FeedQuery) {
  if (handle !== undefined) return { select: FEEDS.person, of: (await findPerson(db, viewerId, handle)).id };
  if (gym === undefined) return { select: FEEDS[scope], of: null };
  const membership = await loadMembership(db, viewerId, withSlug(gym));
  requireFeature(membership.gym, "feed");
  return { select: FEEDS.gym, of: membership.gym.id };
}

export async function pageOfFeed(context: Context, viewerId: number, query: FeedQuery) {
  const top = [isoAfter(context.clock(), CLOCK_SLACK_MILLIS), 0] as const;
  const [beforeTime, beforeId] = query.cursor ? decodeCursor(query.cursor, PagePosition) : top;
  const { select, of } = await chooseFeed(context, viewerId, query);
  const rows = await select(context.db, { viewerId, of, beforeTime, beforeId, limit: query.limit + 1 });
  const shown = rows.slice(0, query.limit).filter(({ performed }) => performed !== null);
  const last = rows.length > shown.length ? shown.at(-1) : undefined;
  return { items: await toPosts(context, shown), next_cursor: last ? encodeCursor([last.created_at, last.id]) : null };
}
