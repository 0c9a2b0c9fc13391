import * as z from "zod";
import { CATALOGUES } from "../../domain/catalogue/vocabulary.ts";
import { GOALS, LEVELS } from "../../domain/generator/request.ts";
import type { Routes } from "../../http/types.ts";
import { generateRoutines } from "../../services/advice/generation.ts";
import { programmeFromWeek } from "../../services/programmes/generated.ts";
import { list, Name, numeric } from "../schemas/fields.ts";
import { ShownProgramme } from "../schemas/programme.ts";
import { GeneratedRoutine } from "../schemas/routine.ts";

const tags = ["Routines"];

const Seed = z.union([z.int(), Name]);

const WeekRequest = z
  .object({
    level: z.enum(LEVELS),
    days_per_week: numeric(z.int().min(2).max(6)),
    goal: z.enum(GOALS),
    catalogue: z.enum(CATALOGUES).default("gym"),
    equipment: list(Name, 50).optional().describe("What the lifter has. Without it, everything"),
    avoid: list(z.union([Name, z.int32().transform(String)]), 200)
      .optional()
      .describe("Exercises, muscles, patterns or equipment"),
    minutes: numeric(z.int().min(10).max(240)).optional(),
    seed: Seed.optional(),
    save: z.boolean().default(false),
    programme: z
      .boolean()
      .optional()
      .describe("Also make it a programme to enrol in. `save` then stores that, and no routines"),
  })
  .meta({
    title: "ProgrammeRequest",
    examples: [{ level: "beginner", days_per_week: 3, goal: "hypertrophy", minutes: 60 }],
  });

const Week = z
  .object({
    routines: z.array(GeneratedRoutine),
    warnings: z.array(z.string()),
    seed: z.union([z.int(), z.string()]),
    programme: ShownProgramme.omit({ source: true }).extend({ id: z.string().nullable() }).optional(),
    start: z.record(z.string(), z.number()).optional().describe("The programme's first weights, by slot"),
  })
  .meta({ title: "GeneratedProgramme" });

export const generatorRoutes: Routes = async (app, { context }) => {
  app.post(
    "/routines/generate",
    {
      config: { rate: "generation" },
      schema: {
        tags,
        operationId: "generateRoutines",
        summary: "Generate a week: one routine per training day",
        body: WeekRequest,
        response: { 200: Week },
      },
    },
    async ({ login, body }) => {
      const request = { ...body, daysPerWeek: body.days_per_week };
      return body.programme
        ? programmeFromWeek(context, login.user, request)
        : generateRoutines(context, login.user.id, request);
    },
  );
};
