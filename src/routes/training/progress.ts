import type { Routes } from "../../http/types.ts";
import { progressOf } from "../../services/progress/progress.ts";
import { recordsOf } from "../../services/progress/records.ts";
import { summaryOf } from "../../services/progress/summary.ts";
import { Progress, ProgressQuery, Records, Summary, SummaryQuery } from "../schemas/progress.ts";

const tags = ["Progress"];

export const progressRoutes: Routes = async (app, { context }) => {
  app.get(
    "/users/records",
    {
      schema: {
        tags,
        operationId: "listRecords",
        summary: "Personal records for each exercise",
        response: { 200: Records },
      },
    },
    ({ login }) => recordsOf(context, login.user),
  );

  app.get(
    "/users/progress",
    {
      schema: {
        tags,
        operationId: "getProgress",
        summary: "One point per workout for an exercise, oldest first",
        querystring: ProgressQuery,
        response: { 200: Progress },
      },
    },
    ({ login, query }) => progressOf(context, login.user, query),
  );

  app.get(
    "/users/summary",
    {
      schema: {
        tags,
        operationId: "getSummary",
        summary: "Recent weeks, oldest first, and weekly streaks",
        querystring: SummaryQuery,
        response: { 200: Summary },
      },
    },
    ({ login, query }) => summaryOf(context, login.user, query.weeks),
  );
};
