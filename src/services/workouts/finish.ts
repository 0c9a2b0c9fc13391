import { randomUUID } from "node:crypto";
import type { Queries } from "../../db/database.ts";
import { sharedTransaction } from "../../db/shared-transaction.ts";
import { only } from "../../db/sql.ts";
import { bodyKilosOn } from "../../domain/body.ts";
import type { Catalogue } from "../../domain/catalogue/catalogue.ts";
import { canonicalJson } from "../../domain/json-values.ts";
import { dayCounter, dayText } from "../../domain/local-days.ts";
import { startOf } from "../../domain/log.ts";
import { nameKey } from "../../domain/names.ts";
import { audienceOf, type Visibility } from "../../domain/sharing.ts";
import { readSnapshot, type SnapshotEntry } from "../../domain/snapshot.ts";
import { setsDigest } from "../../domain/training/performances.ts";
import { chooseRoutine, findPlannedWarmups } from "../../domain/training/routine-link.ts";
import { summariesOf } from "../../domain/training/summaries.ts";
import { isFuture } from "../../domain/units.ts";
import { invalid } from "../../errors.ts";
import type { User } from "../accounts/user.ts";
import { beginChange, inWriteTurn } from "../changes.ts";
import type { Context } from "../context.ts";
import { attemptAt, replay } from "../idempotency.ts";
import { toOutline } from "../routines/links.ts";
import { routineNotFound } from "../routines/store.ts";
import { charge, checkQuota } from "../storage.ts";
import { exercisesOf, toLifterExercises } from "./lifter-names.ts";
import { addWorkout } from "./new-records.ts";
import { type Precedents, selectPrecedents } from "./precedents.ts";
import { toRow, type WorkoutRow, workoutBytes, writeWorkouts } from "./store.ts";

export interface WorkoutInput {
  name: string;
  routineId?: number | null;
  durationSeconds: number;
  totalVolume: number;
  steps?: number;
  finishedAt?: string;
  notes?: string | null;
  visibility?: Visibility;
  /** `data_json`, both parsed and as the client wrote it. */
  data: unknown;
  snapshot: string;
}

interface Finished {
  workout_id: number;
  routine_id?: number | null;
  new_records: ReturnType<typeof addWorkout>["records"];
}

/** What the app copies from the routine's detail into each set. It says nothing of what was lifted. */
const ANNOTATIONS = ["anterior", "prev_kilos", "prev_reps"];

export function checkNotFuture(finishedAt: string | undefined, now: Date): void {
  if (finishedAt && isFuture(Date.parse(finishedAt), now.getTime())) {
    throw invalid(["body", "finished_at"], "Must not be more than a day in the future");
  }
}

/** The app's finish button stays live, so a double tap sends the same workout twice. */
function firstTap({ taps }: Precedents, { data, routineId }: WorkoutInput): Finished | undefined {
  const sets = taps.length > 0 && canonicalJson(data, ANNOTATIONS);
  const tap = taps.find(
    (other) =>
      (!routineId || (other.routineId ?? routineId) === routineId) &&
      canonicalJson(JSON.parse(other.snapshot), ANNOTATIONS) === sets,
  );
  return tap && { workout_id: tap.id, routine_id: tap.routineId, new_records: [] };
}

function routineOf(stored: Precedents, routineId: number | null, exercises: SnapshotEntry[], catalogue: Catalogue) {
  const candidates = stored.routines.map(toOutline);
  if (routineId === null) return chooseRoutine(candidates, exercises, catalogue);
  const routine = candidates.find(({ id }) => id === routineId);
  // A phone that was offline while its routine was deleted must not lose the workout.
  if (!routine && !stored.routineWasDeleted) throw routineNotFound();
  return routine;
}

/** Six statements in three round trips: the login; BEGIN, the lock and the precedents; the write and COMMIT. */
export async function finishWorkout(context: Context, user: User, input: WorkoutInput, idempotencyKey?: string) {
  const now = context.clock();
  const { data, snapshot, routineId = null, ...fields } = input;
  checkNotFuture(fields.finishedAt, now);
  const attempt = attemptAt("workout", idempotencyKey, { ...fields, data }, now);
  const source = { ...fields, snapshot, steps: fields.steps ?? 0, finishedAt: fields.finishedAt ?? now.toISOString() };
  const adding = { bytes: workoutBytes(source), workouts: 1, routines: 0 };

  const catalogue = await context.catalogues.current();
  const exercises = readSnapshot(data);
  const names = exercises.map(({ name }) => name);
  const finishedAt = Date.parse(source.finishedAt);
  const startedAt = startOf(finishedAt, source.durationSeconds);
  const day = dayCounter(user.timezone)(startedAt);
  // A client that sends a key or a time says which workout it means. Only the Android app needs guessing at.
  const mayBeSecondTap = idempotencyKey === undefined && fields.finishedAt === undefined;
  const question = {
    userId: user.id,
    attemptKeys: attempt?.spellings ?? [],
    routineId,
    routineKey: nameKey(source.name),
    tapStart: mayBeSecondTap ? new Date(startedAt).toISOString() : null,
    setsDigest: setsDigest(exercises),
    notes: source.notes ?? "",
    exerciseKeys: catalogue.keysOf(names),
    day: dayText(day),
  };

  async function store(tx: Queries, isAlone: boolean): Promise<Finished> {
    // They travel together, and in this order: what is read must be read under the lock.
    const [[change, totals], stored] = await Promise.all([
      beginChange(context, tx, user.id, { adding }),
      selectPrecedents(tx, question).then(only),
    ]);
    const repeated = replay<Finished>(stored.earlier, attempt) ?? firstTap(stored, input);
    if (repeated) {
      await charge(change, { bytes: -adding.bytes, workouts: -1 });
      return repeated;
    }
    checkQuota(totals, adding, change.quotaBytes);

    const routine = routineOf(stored, routineId, exercises, catalogue);
    const row: WorkoutRow = toRow(
      source,
      data,
      exercises,
      {
        id: stored.id,
        uid: randomUUID(),
        version: change.version,
        routineId: routine?.id ?? null,
        plannedWarmups: routine ? findPlannedWarmups(routine, exercises, catalogue) : null,
        visibility: audienceOf(fields.visibility ?? user.default_visibility),
      },
      question.setsDigest,
    );

    // Rarely, the lifter also has one of these exercises under a name that neither the catalogue nor the routine lists.
    const loaded = toLifterExercises(catalogue, stored);
    const known = loaded.isLoadedFor(names) ? loaded : await exercisesOf(tx, catalogue, user.id);
    const bodyKilos = bodyKilosOn(stored.weighings, day);
    const additions = summariesOf(row.performances, { workoutId: row.id, startedAt, bodyKilos }, catalogue);
    const { summaries, records } = addWorkout(known, additions, { finishedAt, now: now.getTime(), bodyKilos });
    if (records.length > 0) row.announced = { version: change.version, records };

    const result = { workout_id: row.id, routine_id: row.routineId, new_records: records };
    await writeWorkouts(tx, user.id, {
      workouts: [row],
      summaries,
      retry: attempt && { attempt, result },
      commits: isAlone,
    });
    return result;
  }
  return inWriteTurn(context, user.id, () => sharedTransaction(context.db, store));
}
