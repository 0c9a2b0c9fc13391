import type { Zone } from "luxon";
import { cutTo } from "../../domain/bounds.ts";
import { toStorable } from "../../domain/json-values.ts";
import { INT_MAX, LIMITS } from "../../domain/limits.ts";
import type { LoggedExercise } from "../../domain/log.ts";
import type { ImportedWorkout } from "../imported.ts";
import { createPace } from "../pace.ts";
import { joinNotes } from "../table/cell-text.ts";
import { hasLetter, quote } from "../table/characters.ts";
import { atNoon, atTime, dayOf, instantsOf, type WallClock } from "../table/clock.ts";
import { parseDuration } from "../table/durations.ts";
import type { Report } from "../table/report.ts";
import { type Budget, spend } from "./budget.ts";
import type { Draft } from "./drafts.ts";
import { toExercise } from "./exercises.ts";
import { groupExercises } from "./grouping.ts";
import { TranslatedLetters } from "./set-letters.ts";
import type { App, Source } from "./source.ts";
import { limitBroken, TOO_MANY_BYTES, TOO_MANY_EXERCISES } from "./workout-limits.ts";

interface Context {
  source: Source;
  /** By the text of their cells. */
  clocks: Map<string, WallClock>;
  zone: Zone;
  report: Report;
  budget: Budget;
}

// No workout within the limits has more, so these are not even sorted.
const MOST_ROWS = LIMITS.exercises * LIMITS.sets_per_exercise;

/** Turns drafts into workouts, oldest first. Each draft gives up its rows, to keep memory level. */
export async function assembleWorkouts(drafts: Draft[], context: Context) {
  const pace = createPace();
  const letters = new TranslatedLetters();
  const { dated, undated } = await dateDrafts(drafts, context);
  const workouts: ImportedWorkout[] = [];
  for (const { draft, clock } of dated) {
    const exercises = draft.entries.length > 0 ? await exercisesOf(draft, letters, pace, context) : undefined;
    if (typeof exercises === "string") context.report.skipWorkout(draft.line, `it has ${exercises}`);
    else if (exercises) workouts.push(toWorkout(draft, clock, exercises, context));
    draft.entries = [];
    if (pace.due()) await pace.rest();
  }
  await letters.assignTypes(context.report);
  workouts.sort((a, b) => a.startedAt.getTime() - b.startedAt.getTime());
  return { workouts, workoutsSkipped: undated + dated.length - workouts.length };
}

/** Reports the drafts without a date, and joins those whose start is one time in two spellings. */
async function dateDrafts(drafts: Draft[], { source, clocks, report }: Context) {
  const pace = createPace();
  const dated = new Map<string, { draft: Draft; clock: WallClock }>();
  let undated = 0;
  for (const draft of drafts) {
    if (pace.due()) await pace.rest();
    const written = clocks.get(draft.start);
    if (!written) {
      // The second half of a torn row has numbers where a name should be, and is no workout.
      if (draft.entries.some(({ exercise }) => hasLetter(exercise.name))) undated++;
      for (const { line } of draft.entries)
        report.skipRow(line, `${quote(draft.start)} is not a date from 1970 to 2100`);
      continue;
    }
    const clock = startOf(draft, written, source.app);
    const key = [clock.reading, clock.offsetMinutes, draft.number, draft.title.key].join("\0");
    const first = dated.get(key)?.draft;
    if (first) {
      for (const entry of draft.entries.splice(0)) first.entries.push(entry);
      for (const notes of draft.notes ?? []) first.notes = (first.notes ?? new Set()).add(notes);
    } else {
      dated.set(key, { draft, clock });
    }
  }
  return { dated: [...dated.values()], undated };
}

function startOf({ times }: Draft, written: WallClock, app: App) {
  if (times && !app.dayName) return atTime(written, times.first, times.offsetMinutes);
  return app.dayName || app.longestPause ? atNoon(written) : written;
}

/** The workout's exercises, or the limit that they break. */
async function exercisesOf(
  draft: Draft,
  letters: TranslatedLetters,
  pace: ReturnType<typeof createPace>,
  context: Context,
) {
  if (draft.entries.length > MOST_ROWS) return TOO_MANY_BYTES;
  const entries = draft.entries.sort((a, b) => a.line - b.line);
  const groups = await groupExercises(
    entries.filter((entry) => entry.exercise.name !== ""),
    pace,
  );
  if (groups.length > LIMITS.exercises) return TOO_MANY_EXERCISES;
  spend(context.budget, "performances", groups.length);
  const exercises = groups.map((group) => toExercise(group, context.source, context.report));
  const broken = limitBroken(exercises);
  if (!broken) for (const group of groups) letters.observe(group);
  return broken ?? exercises;
}

function toWorkout(draft: Draft, clock: WallClock, exercises: LoggedExercise[], context: Context): ImportedWorkout {
  const { zone, report } = context;
  const { line, title } = draft;
  const notes = [
    ...(draft.notes ?? []),
    ...draft.entries.filter(({ exercise }) => !exercise.name).map((row) => row.notes),
  ];
  if (title.name !== title.whole) {
    notes.push(title.whole);
    report.warn(line, `The workout's name was cut to ${LIMITS.name_length} characters. It is kept whole in its notes.`);
  }

  const timer = draft.timerStart === undefined ? undefined : context.clocks.get(draft.timerStart);
  const [timed] = instantsOf(timer ?? clock, zone);
  // A timer does not move a workout to another day.
  const [start] = timer && dayOf(timer, zone) !== dayOf(clock, zone) ? instantsOf(clock, zone) : [timed];
  let durationSeconds = Math.round(readDuration(draft, timed, context) ?? -1) + 0;
  if (durationSeconds < 0 || durationSeconds > INT_MAX) {
    durationSeconds = 0;
    const [label, typed] = draft.end ? ["End time", draft.end] : ["Duration", draft.duration];
    notes.push(`${label}: ${toStorable(typed.slice(0, LIMITS.name_length))}`);
    report.warn(line, `${label} ${quote(typed)} gives no usable duration. It is kept in the workout's notes.`);
  }

  const whole = joinNotes(notes);
  const text = cutTo(whole, LIMITS.notes_length);
  if (text !== whole) report.warn(line, `The workout's notes were cut to ${LIMITS.notes_length} characters.`);
  return {
    line,
    // To the minute, since spreadsheets drop the seconds.
    sourceKey: [new Date(clock.reading).toISOString().slice(0, 16), title.key].join("|"),
    name: title.name,
    startedAt: new Date(start),
    durationSeconds,
    ...(text && { notes: text }),
    exercises,
  };
}

function readDuration({ end, duration, durationSeconds, times }: Draft, start: number, { clocks, zone }: Context) {
  if (end === "" && duration === "") return times ? times.last - times.first : 0;
  if (end === "") return durationSeconds ?? parseDuration(duration, "workout");
  const clock = clocks.get(end);
  const instant = clock && instantsOf(clock, zone).find((candidate) => candidate >= start);
  return instant === undefined ? undefined : (instant - start) / 1000;
}
