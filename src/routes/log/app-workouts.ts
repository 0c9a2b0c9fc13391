import * as z from "zod";
import { RECORD_KINDS } from "../../domain/training/records.ts";
import { memberText } from "../../formats/json-text.ts";
import { sendJson } from "../../http/replies.ts";
import type { Routes } from "../../http/types.ts";
import { tagsIn } from "../../http/versions.ts";
import { historyForApp } from "../../services/workouts/app-history.ts";
import { finishWorkout } from "../../services/workouts/finish.ts";
import { VERSION } from "../../version.ts";
import { Done, done, IdempotencyHeaders } from "../schemas/fields.ts";
import { Suspect, toWorkoutInput, Workout, WorkoutBody } from "../schemas/workout.ts";

const tags = ["Workouts"];

const Finished = Done.extend({
  workout_id: z.int32(),
  routine_id: z.int32().nullable().optional(),
  new_records: z.array(
    z
      .object({
        exercise: z.string(),
        record: z.enum(RECORD_KINDS),
        value: z.number(),
        previous: z.number(),
        suspect: Suspect,
      })
      .meta({ title: "NewRecord" }),
  ),
}).meta({ title: "FinishedWorkout" });

/** The two routes about workouts that the Android app knows. */
export const appWorkoutRoutes: Routes = async (app, { context }) => {
  app.post(
    "/workouts/finish",
    {
      schema: {
        tags,
        operationId: "finishWorkout",
        summary: "Store a finished workout",
        headers: IdempotencyHeaders,
        body: WorkoutBody,
        response: { 200: Finished },
        refusals: { 404: "The user has never had a routine with that `routine_id`" },
      },
    },
    async ({ login, body, bodyText, headers }) => {
      const workout = { ...toWorkoutInput(body), snapshot: memberText(bodyText, "data_json") ?? "[]" };
      const finished = await finishWorkout(context, login.user, workout, headers["idempotency-key"]);
      return { ...done("Entrenamiento guardado en el historial"), ...finished };
    },
  );

  app.get(
    "/users/my-history",
    {
      config: { streams: true },
      schema: {
        tags,
        operationId: "getHistory",
        summary: "The whole history, newest first",
        description: "For the Android app: a value that it could not read or would print badly is rounded, or null.",
        response: { 200: z.array(Workout), 304: z.undefined().describe("The history matches `If-None-Match`") },
      },
    },
    async ({ login, headers }, reply) => {
      const tag = login.revision && `${VERSION}-${login.user.id}-${login.revision}`;
      if (tag) reply.header("etag", `W/"${tag}"`);
      if (tag && tagsIn(headers["if-none-match"] ?? "").includes(tag)) return reply.code(304).send();
      return sendJson(reply, await historyForApp(context.db, login.user.id));
    },
  );
};
