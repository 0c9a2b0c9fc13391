import type { FastifyRequest } from "fastify";
import * as z from "zod";
import { ShownExercise, shownIn } from "../../domain/catalogue/exercise.ts";
import { findAlternatives } from "../../domain/generator/alternatives.ts";
import type { Language } from "../../domain/language.ts";
import { optionalUser } from "../../http/optional-login.ts";
import type { Routes } from "../../http/types.ts";
import { Filters, InLanguage, ListName, Search, Word } from "../schemas/catalogue.ts";
import { list, PathId } from "../schemas/fields.ts";

const tags = ["Exercises"];
const config = { access: "public" } as const;
const refusals = { 404: "No exercise has that id" };

const ExercisePath = z.object({ exercise_id: PathId });
const InList = InLanguage.extend({ catalogue: ListName.optional().describe("Without it, gym is searched first") });
const Found = z.object({ items: z.array(ShownExercise.extend({ catalogue: ListName })), total: z.int() });
const Counts = z.array(z.object({ value: z.string(), count: z.int() }));
const Facets = z.object({
  catalogue: Counts,
  muscle: Counts,
  equipment: Counts,
  difficulty: Counts,
  movement_pattern: Counts,
});
const EquipmentList = z
  .preprocess((value) => [value].flat().flatMap((item) => String(item).split(",").filter(Boolean)), list(Word, 50))
  .optional()
  .describe("Only swaps that use one of these; repeat it, or separate with commas");

const searching = () => import("../../domain/catalogue/search.ts");

export const exerciseRoutes: Routes = async (app, { context }) => {
  const { catalogues } = context;
  const languageOf = async (request: FastifyRequest<{ Querystring: { lang?: Language } }>) =>
    request.query.lang ?? (await optionalUser(request, context))?.language ?? "es";

  app.get(
    "/exercises",
    {
      config,
      schema: {
        tags,
        operationId: "searchExercises",
        summary: "Search both catalogues, best match first",
        querystring: Search,
        response: { 200: Found },
      },
    },
    async (request) => {
      const language = await languageOf(request);
      const { items, total } = (await searching()).searchExercises(await catalogues.current(), request.query);
      return { items: items.map((exercise) => shownIn(exercise, language)), total };
    },
  );

  app.get(
    "/exercises/facets",
    {
      config,
      schema: {
        tags,
        operationId: "listExerciseFacets",
        summary: "The values of each filter, with counts",
        querystring: Filters,
        response: { 200: Facets },
      },
    },
    async ({ query }) => (await searching()).listFacets(await catalogues.current(), query),
  );

  app.get(
    "/exercises/:exercise_id",
    {
      config,
      schema: {
        tags,
        operationId: "getExercise",
        summary: "One exercise",
        params: ExercisePath,
        querystring: InList,
        response: { 200: ShownExercise },
        refusals,
      },
    },
    async (request) => {
      const { exercise } = (await catalogues.current()).byId(request.params.exercise_id, request.query.catalogue);
      return shownIn(exercise, await languageOf(request));
    },
  );

  app.get(
    "/exercises/:exercise_id/alternatives",
    {
      config,
      schema: {
        tags,
        operationId: "listAlternatives",
        summary: "Swaps for the same muscle and pattern",
        params: ExercisePath,
        querystring: InList.extend({ equipment: EquipmentList }),
        response: { 200: z.array(ShownExercise) },
        refusals,
      },
    },
    async (request) => {
      const { params, query } = request;
      const language = await languageOf(request);
      const catalogue = await catalogues.current();
      const found = catalogue.byId(params.exercise_id, query.catalogue);
      return findAlternatives(
        found.exercise,
        catalogue.list(found.list),
        query.equipment?.length ? query.equipment : undefined,
      ).map((exercise) => shownIn(exercise, language));
    },
  );
};
