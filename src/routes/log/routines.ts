import * as z from "zod";
import { printable } from "../../domain/units.ts";
import { paced } from "../../formats/pace.ts";
import { sendJson } from "../../http/replies.ts";
import type { Routes } from "../../http/types.ts";
import { IfMatch, STALE, targetOf, withVersion } from "../../http/versions.ts";
import { firstLook, lookAhead } from "../../services/advice/looks.ts";
import { routineDetail } from "../../services/advice/routine-detail.ts";
import { jsonArrayOf, jsonItems, streamJsonArray, streamJsonObject } from "../../services/pages.ts";
import { isProgrammeDay, keepUpBeforeDeletion, tryToKeepUp } from "../../services/programmes/freshness.ts";
import { createRoutine, deleteRoutine, replaceRoutine } from "../../services/routines/editing.ts";
import { routinesOf, type StoredRoutine } from "../../services/routines/store.ts";
import { Done, done, IdempotencyHeaders } from "../schemas/fields.ts";
import {
  Routine,
  RoutineBody,
  RoutineDetail,
  RoutinePath,
  ROUTINE_NOT_FOUND as refusals,
  toRoutineInput,
} from "../schemas/routine.ts";
import { PreviousScope } from "../schemas/user.ts";

const tags = ["Routines"];

/** The app prints numbers as they come. `/sync` and the export keep them exact. */
function withPrintableTargets(routines: StoredRoutine[]): StoredRoutine[] {
  for (const { exercises } of routines) {
    for (const { series } of exercises) for (const set of series) set.kilos = printable(set.kilos);
  }
  return routines;
}

const MOST_SETS_SENT_WHOLE = 1000;

/** Writing a huge routine in one go would hold up other requests. */
const inPieces = ({ exercises, ...head }: { exercises: unknown[] }) =>
  streamJsonObject(head, { exercises: streamJsonArray(paced(exercises), (exercise) => JSON.stringify(exercise)) });

export const routineRoutes: Routes = async (app, { context }) => {
  app.get(
    "/users/my-routines",
    {
      schema: {
        tags,
        operationId: "listRoutines",
        summary: "One's routines with their stored targets, oldest first",
        response: { 200: z.array(Routine) },
      },
    },
    async ({ login }, reply) => {
      if (login.following) await tryToKeepUp(context, login);
      return sendJson(
        reply,
        jsonArrayOf(await routinesOf(context.db, login.user.id), (page) => jsonItems(withPrintableTargets(page))),
      );
    },
  );

  app.post(
    "/routines/create",
    {
      schema: {
        tags,
        operationId: "createRoutine",
        summary: "Create a routine",
        headers: IdempotencyHeaders,
        body: RoutineBody,
        response: { 200: Done.extend({ routine_id: z.int32() }) },
      },
    },
    async ({ login, body, headers }) => ({
      ...done("Rutina y ejercicios guardados correctamente"),
      routine_id: await createRoutine(context, login.user.id, toRoutineInput(body), headers["idempotency-key"]),
    }),
  );

  app.get(
    "/routines/:routine_id",
    {
      config: {
        readsAhead: ({ params }) => {
          const { data } = RoutinePath.safeParse(params);
          return data && lookAhead.asking(firstLook(data.routine_id, context.clock()));
        },
      },
      schema: {
        tags,
        operationId: "getRoutine",
        summary: "A routine with last time's numbers, and what to lift next",
        params: RoutinePath,
        querystring: z.object({
          previous: PreviousScope.optional().describe("Defaults to the profile's `previous_scope`"),
        }),
        response: { 200: RoutineDetail },
        refusals,
      },
    },
    async ({ login, params, query }, reply) => {
      const { detail, version } = isProgrammeDay(login, params.routine_id)
        ? await (await import("../../services/programmes/today.ts")).dayDetail(
            context,
            login,
            params.routine_id,
            query.previous,
          )
        : await routineDetail(context, login, params.routine_id, query.previous);
      withVersion(reply, version);
      return detail.total_series > MOST_SETS_SENT_WHOLE ? sendJson(reply, inPieces(detail)) : detail;
    },
  );

  app.put(
    "/routines/:routine_id",
    {
      schema: {
        tags,
        operationId: "replaceRoutine",
        summary: "Replace a routine",
        description:
          "A set of 0 kg × 0 keeps its stored target, and one of 0 reps its stored reps. An optional field that is absent is kept; null clears it.",
        params: RoutinePath,
        body: RoutineBody,
        headers: IfMatch,
        response: { 200: Done },
        refusals: { ...refusals, ...STALE },
      },
    },
    async (request, reply) => {
      const target = targetOf(request, request.params.routine_id);
      withVersion(reply, await replaceRoutine(context, target, toRoutineInput(request.body)));
      return done("Rutina actualizada correctamente");
    },
  );

  app.delete(
    "/routines/:routine_id",
    {
      schema: {
        tags,
        operationId: "deleteRoutine",
        summary: "Delete a routine, keeping its workouts",
        params: RoutinePath,
        headers: IfMatch,
        response: { 200: Done },
        refusals: { ...refusals, ...STALE },
      },
    },
    async (request) => {
      await keepUpBeforeDeletion(context, request.login, request.params.routine_id);
      await deleteRoutine(context, targetOf(request, request.params.routine_id));
      return done("Rutina eliminada correctamente");
    },
  );
};
