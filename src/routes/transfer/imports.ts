import * as z from "zod";
import { WEIGHT_UNITS } from "../../domain/units.ts";
import { accountExportBytes } from "../../formats/file-limits.ts";
import { IMPORT_FORMATS } from "../../formats/imported.ts";
import type { Routes } from "../../http/types.ts";
import { UPLOAD_REFUSALS, withUpload } from "../../http/uploads.ts";
import { Done, done, Flag, PathId, pageOf, paging } from "../schemas/fields.ts";
import { Encoding, Import, InZone } from "../schemas/transfer.ts";
import { Workout } from "../schemas/workout.ts";

const tags = ["Import and export"];

const ImportQuery = InZone.extend({
  unit: z.enum(WEIGHT_UNITS).optional().describe("For a file that states none"),
  date_order: z.enum(["dmy", "mdy"]).optional().describe("For dates such as 03/04/2026"),
  encoding: Encoding,
  columns: z
    .string()
    .optional()
    .describe(
      "What the columns of one's own sheet hold, each by its header or its place from 1: date:Day,exercise:Lift,weight:3",
    ),
  dry_run: Flag,
  create_routines: Flag,
});
const Previewed = Workout.pick({
  routine_name: true,
  started_at: true,
  created_at: true,
  duration_seconds: true,
  total_volume: true,
  notes: true,
  data_json: true,
});
const ImportReport = z
  .object({
    import_id: z.int32().nullable().describe("Null on a dry run, and when nothing was added"),
    format: z.enum(IMPORT_FORMATS),
    workouts_imported: z.int(),
    workouts_skipped: z.int(),
    sets_imported: z.int(),
    routines_imported: z.int(),
    routines_skipped: z.int(),
    measurements_imported: z.int(),
    programmes_imported: z.int(),
    enrolments_imported: z.int(),
    warnings: z.array(z.object({ line: z.int(), message: z.string() })),
    unmatched_exercises: z.array(z.string()),
    preview: z.array(Previewed).optional().describe("On a dry run, the first new workouts as they would be stored"),
  })
  .meta({ title: "ImportReport" });

const Ids = z.array(z.int32());
const Undone = Done.extend({
  workouts_removed: z.int(),
  routines_removed: z.int(),
  measurements_removed: z.int(),
  kept: z
    .object({ workouts: Ids, routines: Ids, measurements: Ids, programmes: z.array(z.string()), enrolments: Ids })
    .describe("What was edited since the import"),
}).meta({ title: "UndoneImport" });

// Loaded on first use, to keep them out of a cold start.
const importing = () => import("../../services/transfer/import.ts");
const undoing = () => import("../../services/transfer/undo.ts");

export const importRoutes: Routes = async (app, { context }) => {
  app.post(
    "/imports",
    {
      config: { upload: true, rate: "imports" },
      schema: {
        tags,
        operationId: "importFile",
        summary: "Import another app's file, one's own sheet, or an export of this server",
        querystring: ImportQuery,
        response: { 200: ImportReport },
        refusals: UPLOAD_REFUSALS,
      },
    },
    async (request, reply) => {
      const { date_order: dateOrder, dry_run: dryRun, create_routines: createRoutines, ...sameName } = request.query;
      const options = { dateOrder, dryRun, createRoutines, ...sameName };
      return withUpload(reply, accountExportBytes(context.config.storageQuotaBytes), async (file) =>
        (await importing()).importLog(context, request.login.user, file, options),
      );
    },
  );

  app.get(
    "/imports",
    {
      schema: {
        tags,
        operationId: "listImports",
        summary: "One's imports, newest first",
        querystring: z.object(paging),
        response: { 200: pageOf(Import).meta({ title: "ImportPage" }) },
      },
    },
    async ({ login, query }) => (await undoing()).listImports(context.db, login.user.id, query),
  );

  app.delete(
    "/imports/:import_id",
    {
      config: { rate: "rewrites" },
      schema: {
        tags,
        operationId: "undoImport",
        summary: "Remove what an import added, but for what was edited since",
        params: z.object({ import_id: PathId }),
        querystring: z.object({ include_edited: Flag }),
        response: { 200: Undone },
        refusals: { 404: "The user has no such import" },
      },
    },
    async ({ login, params, query }) => ({
      ...done("Import undone"),
      ...(await (await undoing()).undoImport(context, login.user.id, params.import_id, query.include_edited)),
    }),
  );
};
