import * as z from "zod";
import { LIMITS } from "../../domain/limits.ts";
import { LOAD_TYPES } from "../../domain/log.ts";
import { sendJson } from "../../http/replies.ts";
import type { Routes } from "../../http/types.ts";
import { pageOfMeasurements } from "../../services/body/measurements.ts";
import { overviewOf, pageOfAthletes } from "../../services/coaches/overview.ts";
import { athleteProgress, athleteRecords, athleteWorkout } from "../../services/coaches/training.ts";
import { summaryOf } from "../../services/progress/summary.ts";
import { workoutJson, workoutPageJson } from "../../services/workouts/history.ts";
import { pageOfWorkouts } from "../../services/workouts/history-pages.ts";
import { AthleteOverview, AthletePath } from "../schemas/coaching.ts";
import { Cursor, pageOf, pageSize } from "../schemas/fields.ts";
import { MeasurementPage, MeasurementQuery } from "../schemas/lifter.ts";
import { Progress, ProgressQuery, Records, Summary, SummaryQuery } from "../schemas/progress.ts";
import { Workout, WorkoutPage, WorkoutPath, WorkoutQuery } from "../schemas/workout.ts";

const tags = ["Coaching"];
const config = { access: "coach_workouts" } as const;

const AthleteWorkout = Workout.extend({
  load_types: z.record(z.string(), z.enum(LOAD_TYPES)).describe("Of each exercise in it, by name"),
}).meta({ title: "AthleteWorkout" });

const WITHOUT_BODY = "Without the `measurements` scope, an estimated max that counts body weight is null.";

export const athleteRoutes: Routes = async (app, { context }) => {
  const { db } = context;

  app.get(
    "/coaching/athletes",
    {
      config: { access: "account" },
      schema: {
        tags,
        operationId: "listAthletes",
        summary: "One's athletes, each with their last weeks",
        querystring: z.object({ limit: pageSize(LIMITS.page_size), cursor: Cursor }),
        response: { 200: pageOf(AthleteOverview).meta({ title: "AthletePage" }) },
      },
    },
    ({ login, query }) => pageOfAthletes(context, login.user.id, query),
  );

  app.get(
    "/coaching/athletes/:user_id",
    {
      config: { access: "coach" },
      schema: {
        tags,
        operationId: "getAthlete",
        summary: "One athlete, as the list shows them",
        params: AthletePath,
        response: { 200: AthleteOverview },
      },
    },
    ({ consent }) => overviewOf(context, consent),
  );

  app.get(
    "/coaching/athletes/:user_id/workouts",
    {
      config,
      schema: {
        tags,
        operationId: "listAthleteWorkouts",
        summary: "A page of an athlete's history, newest first",
        params: AthletePath,
        querystring: WorkoutQuery,
        response: { 200: WorkoutPage },
      },
    },
    async ({ consent, query }, reply) =>
      sendJson(reply, workoutPageJson(await pageOfWorkouts(db, consent.athlete, query))),
  );

  app.get(
    "/coaching/athletes/:user_id/workouts/:workout_id",
    {
      config,
      schema: {
        tags,
        operationId: "getAthleteWorkout",
        summary: "One of an athlete's workouts",
        params: AthletePath.extend(WorkoutPath.shape),
        response: { 200: AthleteWorkout },
      },
    },
    async ({ consent, params }, reply) =>
      sendJson(reply, workoutJson(await athleteWorkout(context, consent, params.workout_id))),
  );

  app.get(
    "/coaching/athletes/:user_id/records",
    {
      config,
      schema: {
        tags,
        operationId: "listAthleteRecords",
        summary: "An athlete's records",
        description: WITHOUT_BODY,
        params: AthletePath,
        response: { 200: Records },
      },
    },
    ({ consent }) => athleteRecords(context, consent),
  );

  app.get(
    "/coaching/athletes/:user_id/progress",
    {
      config,
      schema: {
        tags,
        operationId: "getAthleteProgress",
        summary: "An athlete's progress in one exercise",
        description: WITHOUT_BODY,
        params: AthletePath,
        querystring: ProgressQuery,
        response: { 200: Progress },
      },
    },
    ({ consent, query }) => athleteProgress(context, consent, query),
  );

  app.get(
    "/coaching/athletes/:user_id/summary",
    {
      config,
      schema: {
        tags,
        operationId: "getAthleteSummary",
        summary: "An athlete's recent weeks and streaks",
        params: AthletePath,
        querystring: SummaryQuery,
        response: { 200: Summary },
      },
    },
    ({ consent, query }) => summaryOf(context, consent.athlete, query.weeks),
  );

  app.get(
    "/coaching/athletes/:user_id/measurements",
    {
      config: { access: "coach_measurements" },
      schema: {
        tags,
        operationId: "listAthleteMeasurements",
        summary: "An athlete's body measurements",
        params: AthletePath,
        querystring: MeasurementQuery,
        response: { 200: MeasurementPage },
      },
    },
    ({ consent, query }) => pageOfMeasurements(db, consent.athlete.id, query),
  );
};
