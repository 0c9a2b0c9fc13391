import { LIMITS } from "../domain/limits.ts";
import { isTimezone } from "../domain/timezones.ts";
import { SetupError } from "../errors.ts";
import { userWithEmail } from "../services/accounts/administration.ts";
import { type ImportOptions, importLog } from "../services/transfer/import.ts";
import { listImports, undoImport } from "../services/transfer/undo.ts";
import { printJson, progressLine, withInputFile } from "./terminal.ts";
import { withDatabase } from "./with-database.ts";

export async function importHistory(path: string, { user: email, ...options }: ImportOptions & { user: string }) {
  if (options.timezone !== undefined && !isTimezone(options.timezone)) {
    throw new SetupError("--timezone must be an IANA time zone, such as Europe/Madrid.");
  }
  await withInputFile(path, (file) =>
    withDatabase(async (context) => {
      const user = await userWithEmail(context, email);
      printJson(await importLog(context, user, file, { ...options, onProgress: progressLine("Importing workouts") }));
    }),
  );
}

export const printImports = (email: string) =>
  withDatabase(async (context) => {
    const { id } = await userWithEmail(context, email);
    printJson((await listImports(context.db, id, { limit: LIMITS.page_size })).items);
  });

export const takeBackImport = (email: string, importId: number, includeEdited?: boolean) =>
  withDatabase(async (context) => {
    printJson(await undoImport(context, (await userWithEmail(context, email)).id, importId, includeEdited));
  });
