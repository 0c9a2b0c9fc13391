import type { Language } from "../language.ts";
import { DAY_MILLIS } from "../units.ts";
import { compare, type Effort, effortsIn, type Plan, type Row } from "./efforts.ts";
import type { Reason } from "./explanations.ts";
import { type ExerciseFacts, loadableWeights } from "./loadable.ts";
import type { LifterProfile } from "./plates.ts";
import { Scale } from "./scale.ts";
import { type Style, styleOf } from "./style.ts";
import { NO_USAGE, type PastPerformance, type Usage } from "./usage.ts";

/** The latest performance, and the three before it that it takes to see three without a gain. */
export const PERFORMANCES_NEEDED = 4;

const MACHINES = ["Máquina", "Polea"];

export interface Question {
  plan: Plan;
  now: number;
  language?: Language | null;
  exercise: ExerciseFacts;
  profile: LifterProfile;
  /** This routine's latest performances of the exercise, newest first. */
  recent: PastPerformance[];
  /** The latest one or two in any routine, newest first. */
  elsewhere: PastPerformance[];
  usage?: Usage | null;
  /** Of the whole routine. Without it, this exercise speaks for the lifter. */
  style?: Style;
}

/** What a suggestion is decided from, once the routine has a history of the exercise. */
export interface Situation {
  rows: Row[];
  /** The rows done with the top weight. */
  tops: Row[];
  last: Effort;
  /** The efforts before `last`, newest first. */
  earlier: Effort[];
  /** The latest effort in another routine, if it is newer than `last`. */
  newer: Effort | undefined;
  /** Since the exercise was done in any routine, and in this one. */
  daysOff: number;
  daysOffHere: number;
  /** The plan gives a range of reps, and not a single number. */
  hasRange: boolean;
  onMachine: boolean;
  usage: Usage;
  style: Style;
  scale: Scale;
}

export function scaleFor({ exercise, profile, usage }: Question, load: number): Scale {
  const used = (usage ?? NO_USAGE).weights.map((lift) => lift[0] / 1000);
  const working = Math.abs(load);
  if (used.length === 0 && working > 0) used.push(working);
  return new Scale(loadableWeights(exercise, profile, used, working), exercise, load);
}

export const daysSince = ({ performance }: Effort, now: number) =>
  Math.max(0, now - performance.finishedAt) / DAY_MILLIS;

/** The latest effort in any routine, if it came after a moment. */
export function effortElsewhere({ elsewhere, exercise, usage }: Question, after = Number.NEGATIVE_INFINITY) {
  const later = elsewhere.filter(({ finishedAt }) => finishedAt > after);
  return effortsIn(later, [], exercise.load_type, usage ?? NO_USAGE)[0];
}

export function situationOf(question: Question): Situation | undefined {
  const { plan, recent, exercise, now } = question;
  const usage = question.usage ?? NO_USAGE;
  const [latest, ...earlier] = effortsIn(recent, plan.series, exercise.load_type, usage);
  if (!latest) return undefined;
  const { rows, last } = compare(plan, latest, exercise.load_type, usage);
  const tops = rows.filter((row) => row.role === "top");
  if (tops.length === 0) return undefined;
  const newer = effortElsewhere(question, recent[0]?.finishedAt);
  return {
    rows,
    tops,
    last,
    earlier: earlier.slice(0, PERFORMANCES_NEEDED - 1),
    newer,
    daysOff: daysSince(newer ?? last, now),
    daysOffHere: daysSince(last, now),
    hasRange: plan.rep_range ? plan.rep_range[0] < plan.rep_range[1] : false,
    onMachine: MACHINES.includes(exercise.equipment ?? ""),
    usage,
    style: question.style ?? styleOf([usage]),
    scale: scaleFor(question, last.load),
  };
}

/** The load of the top sets, and the reps of each. */
export interface Decision {
  reason: Reason;
  load: number;
  reps: (row: Row) => number;
}
