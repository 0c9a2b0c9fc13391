import { textsIn } from "../../domain/catalogue/exercise.ts";
import { type Style, styleOf } from "../../domain/coaching/style.ts";
import { suggest } from "../../domain/coaching/suggest.ts";
import type { PastPerformance } from "../../domain/coaching/usage.ts";
import { sumOf } from "../../domain/lists.ts";
import type { PlannedExercise } from "../../domain/log.ts";
import { describeSet, shownKilos } from "../../domain/training/describe.ts";
import { isWarmup } from "../../domain/training/marks.ts";
import { pairSets } from "../../domain/training/pairing.ts";
import { createPace } from "../../formats/pace.ts";
import type { Login } from "../accounts/logins.ts";
import type { User } from "../accounts/user.ts";
import type { Context } from "../context.ts";
import { routineWithPerformances } from "./recent-performances.ts";

const NO_INSTRUCTIONS = { es: "No hay instrucciones disponibles", en: "No instructions available" };

type Listing = Awaited<ReturnType<typeof routineWithPerformances>>["exercises"][number];

/** A workout in which the lifter only warmed up does not hide the working sets before it. */
function previousSets({ series }: PlannedExercise, recent: PastPerformance[]) {
  const working = recent.find(({ sets }) => sets.some((set) => set && !isWarmup(set)));
  const latest = series.every(isWarmup) ? recent[0] : (working ?? recent[0]);
  return pairSets(series, latest?.sets ?? []);
}

// Fields are listed, not spread: on Node 20 spreading them was the largest cost in this route's own code.
function annotate({ planned, exercise, recent, basis, elsewhere }: Listing, user: User, style: Style, now: number) {
  const { load_type, equipment, settings, described, habits } = exercise;
  const { language } = user;
  const previous = previousSets(planned, recent);
  const facts = { load_type, equipment, unit: settings.unit, step: settings.step, weights: settings.weights };
  const next = suggest({
    plan: planned,
    now,
    language,
    exercise: facts,
    profile: user,
    recent: basis,
    elsewhere,
    usage: habits?.usage,
    style,
  });
  const texts = described && textsIn(described, language);
  return {
    id: planned.id,
    name: planned.name,
    load_type,
    rest_seconds: planned.rest_seconds,
    superset: planned.superset,
    notes: planned.notes,
    own_notes: settings.notes,
    rep_range: planned.rep_range,
    instructions: texts?.instructions || NO_INSTRUCTIONS[language ?? "es"],
    pro_tips: texts?.pro_tips ?? [],
    common_mistakes: texts?.common_mistakes ?? [],
    next_reason: next.reason,
    next_explanation: next.explanation,
    warmups: next.warmups,
    series: planned.series.map((set, index) => {
      const suggested = next.sets[index];
      // The app fills its inputs from the `prev_` fields where `prev_kilos` is above 0, and else from `kilos` and `reps`.
      const prefilled = user.prefill === "next" ? suggested : undefined;
      const offered = prefilled ?? previous[index];
      const kilos = offered ? shownKilos(offered.kilos, load_type) : 0;
      return {
        numSerie: set.numSerie,
        kilos: 0,
        reps: prefilled && kilos <= 0 ? prefilled.reps : 0,
        type: set.type,
        rpe: set.rpe,
        seconds: set.seconds,
        metres: set.metres,
        anterior: describeSet(previous[index], load_type),
        prev_kilos: kilos,
        prev_reps: offered?.reps ?? 0,
        next_kilos: suggested?.kilos,
        next_reps: suggested?.reps,
        next_seconds: suggested?.seconds,
        next_metres: suggested?.metres,
      };
    }),
  };
}

export async function routineDetail(
  { db, catalogues, clock }: Context,
  login: Login,
  id: number,
  scope = login.user.previous_scope,
) {
  const now = clock();
  const {
    routine,
    version,
    exercises: listings,
  } = await routineWithPerformances(db, await catalogues.current(), { login, id, scope, now });
  const [exercises, pace] = [[] as ReturnType<typeof annotate>[], createPace()];
  const style = styleOf(listings.map(({ exercise }) => exercise.habits?.usage));
  for (const listing of listings) {
    exercises.push(annotate(listing, login.user, style, now.getTime()));
    if (pace.due()) await pace.rest();
  }
  const detail = {
    id: routine.id,
    name: routine.name,
    created_at: routine.created_at,
    total_exercises: exercises.length,
    total_series: sumOf(exercises, (exercise) => exercise.series.length),
    total_volume: 0,
    exercises,
  };
  return { detail, version };
}
