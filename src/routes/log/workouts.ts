import type { FastifyReply } from "fastify";
import { memberText } from "../../formats/json-text.ts";
import { sendJson } from "../../http/replies.ts";
import type { Routes } from "../../http/types.ts";
import { IfMatch, STALE, targetOf, withVersion } from "../../http/versions.ts";
import { correctWorkout, deleteWorkout } from "../../services/workouts/corrections.ts";
import { getWorkout, type StoredWorkout, workoutJson, workoutPageJson } from "../../services/workouts/history.ts";
import { pageOfWorkouts } from "../../services/workouts/history-pages.ts";
import { Done, done } from "../schemas/fields.ts";
import {
  CorrectionBody,
  WORKOUT_NOT_FOUND as refusals,
  toWorkoutInput,
  Workout,
  WorkoutPage,
  WorkoutPath,
  WorkoutQuery,
} from "../schemas/workout.ts";

const tags = ["Workouts"];

const sendWorkout = (reply: FastifyReply, workout: StoredWorkout) =>
  sendJson(withVersion(reply, workout.version), workoutJson(workout));

export const workoutRoutes: Routes = async (app, { context }) => {
  const { db } = context;

  app.get(
    "/workouts",
    {
      schema: {
        tags,
        operationId: "listWorkouts",
        summary: "A page of the history, newest first",
        querystring: WorkoutQuery,
        response: { 200: WorkoutPage },
      },
    },
    async ({ login, query }, reply) => sendJson(reply, workoutPageJson(await pageOfWorkouts(db, login.user, query))),
  );

  app.get(
    "/workouts/:workout_id",
    {
      schema: {
        tags,
        operationId: "getWorkout",
        summary: "One workout",
        params: WorkoutPath,
        response: { 200: Workout },
        refusals,
      },
    },
    async ({ login, params }, reply) => sendWorkout(reply, await getWorkout(db, login.user.id, params.workout_id)),
  );

  app.put(
    "/workouts/:workout_id",
    {
      schema: {
        tags,
        operationId: "correctWorkout",
        summary: "Correct a workout; absent fields are kept",
        params: WorkoutPath,
        headers: IfMatch,
        body: CorrectionBody,
        response: { 200: Workout },
        refusals: { ...STALE, 404: "The user has no such workout, or no routine with that `routine_id`" },
      },
    },
    async (request, reply) => {
      const { params, body, bodyText } = request;
      const correction = { ...toWorkoutInput(body), snapshot: memberText(bodyText, "data_json") };
      return sendWorkout(reply, await correctWorkout(context, targetOf(request, params.workout_id), correction));
    },
  );

  app.delete(
    "/workouts/:workout_id",
    {
      schema: {
        tags,
        operationId: "deleteWorkout",
        summary: "Delete a workout",
        params: WorkoutPath,
        headers: IfMatch,
        response: { 200: Done },
        refusals: { ...refusals, ...STALE },
      },
    },
    async (request) => {
      await deleteWorkout(context, targetOf(request, request.params.workout_id));
      return done("Workout deleted");
    },
  );
};
