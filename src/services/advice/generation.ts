import type { CatalogueName } from "../../domain/catalogue/vocabulary.ts";
import { generateProgramme } from "../../domain/generator/generate.ts";
import type { ProgrammeRequest } from "../../domain/generator/request.ts";
import { INT_MAX } from "../../domain/limits.ts";
import { nameKey } from "../../domain/names.ts";
import { seededRandom } from "../../domain/random.ts";
import { changeUserData } from "../changes.ts";
import type { Context } from "../context.ts";
import { addRoutines } from "../routines/editing.ts";
import { routineNamesOf, routinesByIds } from "../routines/store.ts";

export type GenerationRequest = ProgrammeRequest & { catalogue: CatalogueName; seed?: number | string; save: boolean };

export async function generateRoutines(context: Context, userId: number, request: GenerationRequest) {
  const { catalogues, random, clock } = context;
  const catalogue = await catalogues.current();
  const seed = request.seed ?? Math.floor(random() * INT_MAX);
  const { routines, warnings } = generateProgramme(request, catalogue.list(request.catalogue), seededRandom(seed));
  if (!request.save) {
    const unsaved = routines.map(({ name, exercises }) => ({
      ...{ id: null, name, created_at: null },
      exercises: exercises.map((exercise) => ({ id: null, ...exercise })),
    }));
    return { routines: unsaved, warnings, seed };
  }
  return changeUserData(context, userId, async (change) => {
    const existing = new Set((await routineNamesOf(change.tx, userId)).map(({ name }) => nameKey(name)));
    const shared = routines
      .filter(({ name }) => existing.has(nameKey(name)))
      .map(
        ({ name }) =>
          `You already have a routine named "${name}". The Android app cannot tell their workouts apart if their exercises are the same.`,
      );
    const ids = await addRoutines(change, catalogue, routines, clock());
    return { routines: await routinesByIds(change.tx, userId, ids), warnings: [...warnings, ...shared], seed };
  });
}
