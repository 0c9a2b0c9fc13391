import { EXPORT_HEADER } from "../../formats/account-export.ts";
import { streamStrongCsv } from "../../formats/workouts/write-strong.ts";
import { type Login, listLogins } from "../accounts/logins.ts";
import type { User } from "../accounts/user.ts";
import { measurementsIn } from "../body/measurements.ts";
import type { Context } from "../context.ts";
import { storedExercises } from "../exercises/own.ts";
import { eachPage, everyPage, jsonItems, streamJsonArray, streamJsonObject } from "../pages.ts";
import { tryToKeepUp } from "../programmes/freshness.ts";
import { everyEnrolment, everyProgramme } from "../programmes/transfer.ts";
import { routinesOf } from "../routines/store.ts";
import { everyWorkout, toLoggedWorkout, workoutJson } from "../workouts/history.ts";
import { listImports } from "./undo.ts";

// Exports only read, and a page at a time. Each fails before its first byte if the database does not answer.

const PAGE_ROWS = 500;

async function* everyMeasurement({ db }: Context, userId: number) {
  for (let after: string | undefined; ; ) {
    const page = await measurementsIn(db, userId, { after, limit: PAGE_ROWS });
    yield page;
    if (page.length < PAGE_ROWS) return;
    after = page.at(-1)?.date;
  }
}

/** `more` holds the lists of the areas above this one, each in pages. */
export async function exportAccount(
  context: Context,
  login: Login,
  more: Record<string, AsyncIterable<unknown[]>> = {},
) {
  const { db, clock } = context;
  const { user } = login;
  await tryToKeepUp(context, login);
  const head = {
    ...EXPORT_HEADER,
    exported_at: clock().toISOString(),
    user,
    sessions: await listLogins(context, login),
    exercises: await storedExercises(db, user.id),
  };
  const lists = {
    ...Object.fromEntries(Object.entries(more).map(([name, pages]) => [name, streamJsonArray(pages, jsonItems)])),
    imports: streamJsonArray(
      everyPage((page) => listImports(db, user.id, page)),
      jsonItems,
    ),
    measurements: streamJsonArray(everyMeasurement(context, user.id), jsonItems),
    routines: streamJsonArray(eachPage(await routinesOf(db, user.id)), jsonItems),
    programmes: streamJsonArray(everyProgramme(db, user.id), jsonItems),
    enrolments: streamJsonArray(everyEnrolment(db, user.id), jsonItems),
    // One on each line, so that an import's warnings point at one.
    workouts: streamJsonArray(await everyWorkout(db, user.id), (page) =>
      page.map((row) => `\n${workoutJson(row)}`).join(","),
    ),
  };
  return streamJsonObject(head, lists);
}

export async function exportWorkoutsCsv({ db }: Context, user: User, timezone = user.timezone ?? "UTC") {
  const pages = await everyWorkout(db, user.id);
  async function* logged() {
    for await (const page of pages) for (const workout of page) yield toLoggedWorkout(workout);
  }
  return streamStrongCsv(logged(), timezone);
}
