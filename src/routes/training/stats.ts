import * as z from "zod";
import type { Routes } from "../../http/types.ts";
import { statsOf } from "../../services/progress/stats.ts";
import { Day } from "../schemas/fields.ts";

const tags = ["Progress"];

const Stats = z
  .object({
    total_workouts: z.int32(),
    total_steps: z.int32(),
    training_days: z.array(Day).describe("The UTC days of `created_at`"),
    local_training_days: z.array(Day).describe("The days on which a workout started, in the user's zone"),
  })
  .meta({ title: "Stats" });

export const statsRoutes: Routes = async (app, { context }) => {
  app.get(
    "/users/stats",
    {
      schema: {
        tags,
        operationId: "getStats",
        summary: "Totals, and the days with a workout",
        response: { 200: Stats },
      },
    },
    ({ login }) => statsOf(context.db, login.user),
  );
};
