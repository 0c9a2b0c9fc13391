import type { Exercise } from "../catalogue/exercise.ts";
import type { PlannedExercise, PlannedRoutine } from "../log.ts";
import type { Random } from "../random.ts";
import { findCandidates } from "./candidates.ts";
import { type Day, type Lift, prescribe } from "./prescription.ts";
import type { Goal, ProgrammeRequest } from "./request.ts";
import { isCompound } from "./roles.ts";
import { chooseWeek } from "./selection.ts";
import { findShortfalls } from "./shortfalls.ts";
import { type DayTemplate, splitFor } from "./splits.ts";
import { fitToMinutes } from "./timing.ts";

const GOAL_NAMES: Record<Goal, string> = { strength: "fuerza", hypertrophy: "hipertrofia", endurance: "resistencia" };

/** A routine for each training day, and a warning for whatever could not be met. */
export function generateProgramme(
  request: ProgrammeRequest,
  exercises: readonly Exercise[],
  random: Random,
): { routines: PlannedRoutine[]; warnings: string[] } {
  const templates = splitFor(request);
  const { candidates, warnings } = findCandidates(request, exercises);
  const choices = chooseWeek(templates, candidates, request, random);
  const planned = templates.map((template, index) => ({
    name: dayName(template, index, templates, request.goal),
    lifts: (choices[index] ?? []).map((choice) => prescribe(choice, request)),
  }));
  const week = request.minutes === undefined ? planned : fitToMinutes(planned, request.minutes, request.goal);

  return {
    routines: week.filter(({ lifts }) => lifts.length > 0).map(toRoutine),
    warnings: [...warnings, ...findShortfalls(planned, week, request)],
  };
}

// Previous values are matched by routine name. With the goal in it, sets of 5 never inherit from sets of 20.
function dayName({ name }: DayTemplate, index: number, templates: readonly DayTemplate[], goal: Goal): string {
  const namesakes = templates.flatMap((template, position) => (template.name === name ? [position] : []));
  const letter = namesakes.length > 1 ? ` ${"ABC"[namesakes.indexOf(index)]}` : "";
  return `Día ${index + 1}: ${name}${letter} (${GOAL_NAMES[goal]})`;
}

/** Compound lifts while the lifter is fresh, and the trunk last because it steadies all the others. */
const trainingOrder = ({ role }: Lift) => (isCompound(role) ? 0 : role === "core" ? 2 : 1);

const toRoutine = ({ name, lifts }: Day): PlannedRoutine => ({
  name,
  exercises: lifts.toSorted((a, b) => trainingOrder(a) - trainingOrder(b)).map(toExercise),
});

const toExercise = ({ exercise, sets, reps: [min, max], restSeconds }: Lift): PlannedExercise => ({
  name: exercise.name,
  series: Array.from({ length: sets }, (_, index) => ({ numSerie: index + 1, kilos: 0, reps: min })),
  rep_range: [min, max],
  rest_seconds: restSeconds,
  ...(exercise.unilateral && { notes: "Repeticiones por lado." }),
});
