import { type SQL, sql } from "drizzle-orm";
import { type Queries, statement } from "../../db/database.ts";
import { feedComments, likes, performances, workoutTable } from "../../db/schema/index.ts";
import { isoText, opaqueParam, param } from "../../db/sql.ts";
import { LIMITS } from "../../domain/limits.ts";
import { groupBy } from "../../domain/lists.ts";
import { nameKey } from "../../domain/names.ts";
import type { Visibility } from "../../domain/sharing.ts";
import { type Posted, showTraining } from "../../domain/training/posts.ts";
import { createPace } from "../../formats/pace.ts";
import { type Author, authorOf } from "../accounts/author.ts";
import type { Context } from "../context.ts";
import { workoutNotFound } from "../workouts/history.ts";
import { type NameColumns, nameColumns, type toLifterExercises } from "../workouts/lifter-names.ts";
import { withExercises } from "../workouts/many-lifters.ts";
import { sees, seesComment, seesWorkout } from "./sight.ts";

export interface PostRow extends Posted {
  authorId: number;
  author: Author;
  routine_name: string;
  started_at: string;
  created_at: string;
  duration_seconds: number;
  visibility: Visibility;
  hidden: boolean;
  likes: number;
  liked: boolean;
  comments: number;
}

export const viewer = opaqueParam("viewerId", "int");

const CHANGES_CHECKED = 200;

// Only a change to this workout or an earlier one can take a record from it. Past so many changes, one is assumed.
const stillAnnounced = sql`case when workout.announced is not null and not exists(
  select from (
    select finished_at, row_number() over (order by version) as nth from ${workoutTable}
    where user_id = workout.user_id and version > (workout.announced ->> 'version')::bigint
    order by version limit ${sql.raw(`${CHANGES_CHECKED}`)}) changed
  where changed.finished_at <= workout.finished_at or nth = ${sql.raw(`${CHANGES_CHECKED}`)})
  then workout.announced -> 'records' end`;

/** Selects a `PostRow` from the row named `workout`. Its `performed` is null unless `fits`. */
export const postColumns = (fits: SQL) => sql`
  workout.id, workout.user_id as "authorId", ${authorOf(sql`workout.user_id`)} as author, workout.routine_name,
  ${isoText(sql`workout.started_at`)} as started_at, ${isoText(sql`workout.finished_at`)} as created_at,
  greatest(workout.duration_seconds, 0) as duration_seconds, coalesce(workout.visibility, 'private') as visibility,
  workout.hidden is true as hidden, ${stillAnnounced} as announced,
  case when ${fits} then array_to_json(array(
    select json_build_array(name, entries) from ${performances} where workout_id = workout.id)) end as performed,
  (select count(*)::int from (
    select from ${likes} where workout_id = workout.id and ${sees(viewer, sql`likes.user_id`)}
    limit ${sql.raw(`${LIMITS.counted_likes}`)}) counted) as likes,
  (select true from ${likes} where workout_id = workout.id and user_id = ${viewer}) is true as liked,
  (select count(*)::int from ${feedComments} where workout_id = workout.id and ${seesComment(viewer)}) as comments`;

const selectNames = statement<{ authors: string }, NameColumns & { userId: number }>(sql`
  select "userId", ${nameColumns(sql`"userId"`, () => sql`false`, { borrowed: (key) => sql`${key} = any(keys)` })}
  from json_to_recordset(${param("authors")}::json) as given("userId" int, keys text[])`);

/** Two more statements, however many posts there are. */
export async function toPosts(context: Context, rows: PostRow[]) {
  const byAuthor = groupBy(rows, ({ authorId }) => authorId);
  const namesOf = (userId: number) =>
    (byAuthor.get(userId) ?? []).flatMap(({ performed }) => performed.map(([name]) => name));
  const authors = JSON.stringify(
    [...byAuthor.keys()].map((userId) => ({ userId, keys: namesOf(userId).map(nameKey) })),
  );
  const lifters = (await selectNames(context.db, { authors })).map((row) => ({ ...row, names: namesOf(row.userId) }));
  const known = new Map<number, ReturnType<typeof toLifterExercises>>();
  for await (const { userId, exercises } of withExercises(context, lifters)) known.set(userId, exercises);
  const pace = createPace();
  const posts = [];
  for (const { authorId, performed, announced, ...post } of rows) {
    const exercises = known.get(authorId);
    if (exercises) posts.push({ ...post, ...showTraining({ id: post.id, performed, announced }, exercises) });
    if (pace.due()) await pace.rest();
  }
  return posts;
}

interface Asked {
  viewerId: number;
  workoutId: number;
}

const asked = sql`${workoutTable} as workout where id = ${opaqueParam("workoutId", "int")} and ${seesWorkout(viewer)}`;
const selectPost = statement<Asked, PostRow>(sql`select ${postColumns(sql`true`)} from ${asked}`);
const selectAuthor = statement<Asked, { authorId: number }>(sql`select user_id as "authorId" from ${asked}`);
const holdAuthor = statement<Asked, { authorId: number }>(
  sql`select user_id as "authorId" from ${asked} for key share`,
);

export async function getPost(context: Context, viewerId: number, workoutId: number) {
  const [post] = await toPosts(context, await selectPost(context.db, { viewerId, workoutId }));
  if (!post) throw workoutNotFound();
  return post;
}

const selectOwn = statement<Asked, PostRow>(sql`
  select ${postColumns(sql`true`)} from ${workoutTable} as workout
  where id = ${opaqueParam("workoutId", "int")} and user_id = ${viewer}`);

/** Those that its post would show, even if the user shows to nobody. */
export async function ownRecords(context: Context, userId: number, workoutId: number) {
  const [post] = await toPosts(context, await selectOwn(context.db, { viewerId: userId, workoutId }));
  return post?.records;
}

/** Gives the id of the workout's owner. With `hold`, the workout cannot be deleted until the transaction ends. */
export async function requirePost(db: Queries, viewerId: number, workoutId: number, { hold = false } = {}) {
  const [post] = await (hold ? holdAuthor : selectAuthor)(db, { viewerId, workoutId });
  if (!post) throw workoutNotFound();
  return post.authorId;
}
