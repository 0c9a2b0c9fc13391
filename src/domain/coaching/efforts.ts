import type { LoadType, LoggedSet, PlannedExercise } from "../log.ts";
import { counts, isWarmup } from "../training/marks.ts";
import { pairSets, withPlannedWarmups } from "../training/pairing.ts";
import { isSuspect, type PastPerformance, type Usage } from "./usage.ts";
import { sameWeight } from "./weights.ts";

export type Plan = Pick<PlannedExercise, "series" | "rep_range">;

/** The sets of one performance that a suggestion may build on. A load is signed: help is negative. */
export interface Effort {
  performance: PastPerformance;
  sets: LoggedSet[];
  /** The heaviest load, the sets done with it, and the most and the sum of their reps. */
  load: number;
  topSets: LoggedSet[];
  reps: number;
  totalReps: number;
}

/** A planned working set beside what was done for it last time. */
export interface Row {
  /** Its place in the plan. */
  index: number;
  planned: LoggedSet;
  done: LoggedSet | undefined;
  load: number;
  role: "ramp" | "top" | "back_off" | "drop" | "skipped";
  /** The range of reps. Its bottom is the target. */
  bottom: number;
  top: number;
}

const USUAL_REPS = 8;
const MOST_USUAL_REPS = 12;
const RANGE_WIDTH = 2;

export const loadOf = (set: LoggedSet, type: LoadType) => (type === "assisted" ? 0 - Math.abs(set.kilos) : set.kilos);

export const repsOf = (row: Row) => row.done?.reps ?? 0;

export const bottomOf = (row: Row) => row.bottom;

export const leastOf = (rows: Row[], amountOf: (row: Row) => number) => Math.min(...rows.map(amountOf));

/** Drop sets are lighter on purpose, so they neither earn nor block an increase. */
const isMain = (set: LoggedSet | null): set is LoggedSet => set !== null && counts(set) && set.type !== "drop";

const hasReps = (set: LoggedSet) => set.reps > 0;

export const informsSuggestion = (plan: Plan, performance: PastPerformance) =>
  withPlannedWarmups(plan.series, performance.sets).some(isMain);

function effortOf(performance: PastPerformance, sets: LoggedSet[], type: LoadType): Effort {
  let load = Number.NEGATIVE_INFINITY;
  for (const set of sets) load = Math.max(load, loadOf(set, type));
  const effort: Effort = { performance, sets, load, topSets: [], reps: 0, totalReps: 0 };
  for (const set of sets) {
    if (!sameWeight(loadOf(set, type), load)) continue;
    effort.topSets.push(set);
    effort.reps = Math.max(effort.reps, set.reps);
    effort.totalReps += set.reps;
  }
  return effort;
}

/** `planned` reveals warm-ups that the app sent untyped. Performances with nothing to build on are left out. */
export function effortsIn(performances: PastPerformance[], planned: LoggedSet[], type: LoadType, usage: Usage) {
  const efforts: Effort[] = [];
  const isTrusted = (set: LoggedSet | null): set is LoggedSet => isMain(set) && !isSuspect(set, usage);
  for (const performance of performances) {
    let sets = withPlannedWarmups(planned, performance.sets).filter(isTrusted);
    // A hold with a weight, among sets of reps, is not their top set.
    if (type !== "time" && type !== "distance" && !sets.every(hasReps) && sets.some(hasReps)) {
      sets = sets.filter(hasReps);
    }
    if (sets.length > 0) efforts.push(effortOf(performance, sets, type));
  }
  return efforts;
}

/** A plan with no reps asks for the usual ones, unless the lifter plainly trains with others. */
export function rangeOf(plan: Plan, planned: LoggedSet, repsDone: number): [number, number] {
  if (plan.rep_range) return plan.rep_range;
  const usual = repsDone === 0 || (repsDone >= USUAL_REPS && repsDone <= MOST_USUAL_REPS) ? USUAL_REPS : repsDone;
  const target = planned.reps > 0 ? Math.min(planned.reps, 1000) : usual;
  return [target, target + RANGE_WIDTH];
}

/** Untyped warm-ups that the plan lacks take the places of its sets. Then the sets that lead to the top are meant. */
function skipUnplannedRamp(rows: Row[], effort: Effort, type: LoadType) {
  const end = effort.sets.indexOf(effort.topSets.at(-1) as LoggedSet) + 1;
  const onlyRises = rows.every((row, index) => row.done && row.load > (rows[index - 1]?.load ?? 0));
  const isWork = 2 * effort.reps >= (rows.at(-1)?.bottom ?? 0);
  const missesTop = (rows.at(-1)?.load ?? 0) < effort.load || effort.topSets.length >= rows.length;
  if (end <= rows.length || !onlyRises || !isWork || !missesTop) return;
  for (const [index, row] of rows.entries()) {
    row.done = effort.sets[end - rows.length + index];
    row.load = row.done ? loadOf(row.done, type) : 0;
  }
}

/** The plan's working sets beside the latest effort, and that effort without any sets beyond the plan. */
export function compare(plan: Plan, latest: Effort, type: LoadType, usage: Usage): { rows: Row[]; last: Effort } {
  const paired = pairSets(plan.series, latest.performance.sets, { once: true });
  const rows: Row[] = [];
  for (const [index, planned] of plan.series.entries()) {
    if (isWarmup(planned)) continue;
    const set = paired[index];
    const isDrop = planned.type === "drop";
    const done = set && (isDrop ? counts(set) && !isSuspect(set, usage) : latest.sets.includes(set)) ? set : undefined;
    const [bottom, top] = rangeOf(plan, planned, done ? done.reps : latest.reps);
    const role = isDrop ? "drop" : done ? "ramp" : "skipped";
    rows.push({ index, planned, done, load: done ? loadOf(done, type) : 0, role, bottom, top });
  }

  const main = rows.filter((row) => row.role !== "drop");
  const [first] = main;
  if (first && !main.some((row) => row.done)) {
    first.done = latest.topSets[0];
    first.load = latest.load;
  }
  skipUnplannedRamp(main, latest, type);
  const done = main.map((row) => row.done).filter((set) => set !== undefined);
  const last = done.length === 0 ? latest : effortOf(latest.performance, done, type);
  let pastTop = false;
  for (const row of main) {
    if (!row.done) continue;
    row.role = sameWeight(row.load, last.load) ? "top" : pastTop || row.load < 0 ? "back_off" : "ramp";
    pastTop ||= row.role === "top";
  }
  return { rows, last };
}
