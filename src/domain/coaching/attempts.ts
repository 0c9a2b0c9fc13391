import type { Situation } from "./situation.ts";
import type { Lift } from "./usage.ts";
import { isHeavier, sameWeight } from "./weights.ts";

/** A top set that would beat last time's. */
export interface Attempt {
  load: number;
  reps: number;
}

export const LARGEST_RISE = 1 / 3;
const LARGEST_HABITUAL_RISE = 0.25;
const ALWAYS_WITHIN_REACH_KILOS = 5;
// A first try at a weight keeps this much of last time's estimated max, and of its reps.
const LEAST_SHARE_OF_MAX = 0.9;
const LEAST_SHARE_OF_REPS = 0.6;
const EPLEY_ERROR_REPS = 3;

export const oneMoreRep = ({ last }: Situation): Attempt => ({ load: last.load, reps: last.reps + 1 });

/** The next loadable weight, unless there is none or it is a leap that the lifter's reps cannot yet carry. */
export function nextLoad({ last, tops, scale }: Situation): number | undefined {
  const next = scale.up(last.load);
  if (next === undefined) return undefined;
  const isLeap = scale.rise(last.load, next) > LARGEST_RISE && next - last.load > ALWAYS_WITHIN_REACH_KILOS;
  return isLeap && tops.some((row) => scale.repsAt(next, last.load, last.reps) < row.bottom) ? undefined : next;
}

/** A range is kept to. A single target gives way, unless the lifter does the same reps whatever the weight. */
function firstTryReps({ last, tops, scale, usage, hasRange }: Situation, load: number): number {
  if (usage.tops.every((top) => top[1] === last.reps)) return hasRange ? (tops[0]?.bottom ?? 1) : last.reps;
  const fewest = hasRange ? (tops[0]?.bottom ?? 1) : Math.round(LEAST_SHARE_OF_REPS * last.reps);
  const reps = Math.ceil(LEAST_SHARE_OF_MAX * (30 + scale.repsAt(load, last.load, last.reps)) - 30 + 1e-9);
  return Math.min(last.reps, Math.max(fewest, reps));
}

/**
 * The next weight. Then, unless the lifter has said what they can load, the next one in their log and the one that
 * repeats their last increase, if the reps are within reach.
 */
export function heavierAttempts(situation: Situation, next: number, fixedReps?: number): Attempt[] {
  const { last, scale, usage } = situation;
  const attemptWith = (load: number) => ({ load, reps: fixedReps ?? firstTryReps(situation, load) });
  const attempts = [attemptWith(next)];
  if (last.load <= 0 || scale.weights.stated) return attempts;

  const offer = (kilos: number, largestRise: number, repsDone: number) => {
    if (!isHeavier(kilos, next) || scale.rise(last.load, kilos) > largestRise + 0.01) return;
    const attempt = attemptWith(scale.nearest(kilos));
    const reach = Math.max(repsDone, scale.repsAt(attempt.load, last.load, last.reps) + EPLEY_ERROR_REPS);
    if (attempt.reps <= reach && !attempts.some(({ load }) => sameWeight(load, attempt.load))) attempts.push(attempt);
  };
  let nextUsed: Lift | undefined;
  for (const used of usage.weights) {
    if (isHeavier(used[0] / 1000, last.load) && !(nextUsed && nextUsed[0] < used[0])) nextUsed = used;
  }
  if (nextUsed) offer(nextUsed[0] / 1000, LARGEST_RISE, nextUsed[1]);
  const gains = usage.tops.map((top, index) => (top[0] - (usage.tops[index + 1] ?? top)[0]) / 1000);
  offer(last.load + (gains.find((gain) => isHeavier(gain, 0)) ?? 0), LARGEST_HABITUAL_RISE, 0);
  return attempts;
}
