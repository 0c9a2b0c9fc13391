import { isPlausible, type LoggedSet } from "../log.ts";
import { counts } from "../training/marks.ts";
import type { PerformedSets } from "../training/pairing.ts";
import { SLACK, toGrams } from "./weights.ts";

/** One exercise in one workout. */
export interface PastPerformance {
  finishedAt: number;
  sets: PerformedSets;
}

/** Help counts by its size, so that nothing here depends on a load type, which the lifter may change. */
export type Lift = [grams: number, reps: number];

/** A lifter's whole history of an exercise, as a few hundred bytes of JSON. */
export interface Usage {
  performances: number;
  latestAt: number;
  /** The weights used lately, latest first, each with its most reps that day. A warm-up's are 0. */
  weights: Lift[];
  /** The top sets of the latest performances, latest first. */
  tops: Lift[];
  /** The heaviest weight and the most reps, suspect sets aside. */
  best: Lift;
  /** The latest suspect sets, which a later workout may confirm. */
  doubted: Lift[];
}

export const NO_USAGE: Usage = { performances: 0, latestAt: 0, weights: [], tops: [], best: [0, 0], doubted: [] };

const WEIGHTS_KEPT = 24;
const DOUBTS_KEPT = 3;
const TOPS_KEPT = 8;
const SETTLED_AFTER = 3;

const liftOf = (set: LoggedSet): Lift => [toGrams(Math.abs(set.kilos)), set.reps];

export const sameGrams = (a: number, b: number) => Math.abs(a - b) < 2000 * SLACK;

/** A beginner may well go from the empty bar to 60 kg, so a short history doubts only a fourfold jump. */
function isFarBeyond([heaviest, mostReps]: Lift, performances: number, grams: number, reps: number): boolean {
  if (mostReps > 0 && reps > Math.max(4 * mostReps, mostReps + 30) && grams >= 0.7 * heaviest) return true;
  if (heaviest === 0) return false;
  if (grams > Math.max(4 * heaviest, heaviest + 20_000)) return true;
  return performances >= SETTLED_AFTER && grams > Math.max(1.75 * heaviest, heaviest + 40_000);
}

/**
 * Whether a set is so far beyond the lifter's history that it is more likely a slip of the finger. `usage` must
 * already hold the set's own performance. A set stops being suspect when a later workout comes near it.
 */
export const isSuspect = (set: Pick<LoggedSet, "kilos" | "reps">, usage: Usage) =>
  isFarBeyond(usage.best, usage.performances - 1, toGrams(Math.abs(set.kilos)), set.reps);

function firstOfEachWeight(lifts: Lift[]): Lift[] {
  const kept: Lift[] = [];
  for (const lift of lifts) {
    if (kept.length === WEIGHTS_KEPT) break;
    if (lift[0] > 0 && !kept.some((other) => sameGrams(other[0], lift[0]))) kept.push(lift);
  }
  return kept;
}

const highest = (a: Lift, b: Lift): Lift => [Math.max(a[0], b[0]), Math.max(a[1], b[1])];

const heaviestFirst = (a: Lift, b: Lift) => b[0] - a[0] || b[1] - a[1];

/** The summary with one more performance. Performances must come in order of time. */
export function addToUsage(usage: Usage, { finishedAt, sets }: PastPerformance): Usage {
  const working: Lift[] = [];
  const others: Lift[] = [];
  for (const set of sets) {
    if (set && counts(set) && set.type !== "drop") working.push(liftOf(set));
    else if (set && isPlausible(set)) others.push([liftOf(set)[0], 0]);
  }
  if (working.length === 0) return usage;

  const confirms = ([grams, reps]: Lift) =>
    usage.doubted.some((doubt) => grams >= 0.75 * doubt[0] && grams <= 1.34 * doubt[0] && reps <= 2 * doubt[1] + 10);
  const isDoubtful = (best: Lift, lift: Lift) =>
    usage.performances > 0 && isFarBeyond(best, usage.performances, lift[0], lift[1]) && !confirms(lift);
  const trusted: Lift[] = [];
  const doubted: Lift[] = [];
  let best = usage.best;
  // Lightest first, so that each step of a ramp vouches for the next.
  for (const lift of working.sort(heaviestFirst).reverse()) {
    const doubtful = isDoubtful(best, lift);
    (doubtful ? doubted : trusted).unshift(lift);
    if (!doubtful) best = highest(best, lift);
  }

  const stillDoubted = usage.doubted.filter(([grams, reps]) => isFarBeyond(best, usage.performances, grams, reps));
  return {
    performances: usage.performances + 1,
    latestAt: finishedAt,
    weights: firstOfEachWeight([...trusted, ...others.filter(([grams]) => grams <= best[0]), ...usage.weights]),
    tops: [...trusted.slice(0, 1), ...usage.tops].slice(0, TOPS_KEPT),
    best,
    doubted: [...doubted.slice(0, 1), ...stillDoubted].slice(0, DOUBTS_KEPT),
  };
}

/** The summary of one exercise that was logged under two names. */
export function mergeUsage(a: Usage, b: Usage): Usage {
  const [newer, older] = a.latestAt >= b.latestAt ? [a, b] : [b, a];
  if (older.performances === 0 || newer.performances === 0) return older.performances === 0 ? newer : older;
  return {
    performances: a.performances + b.performances,
    latestAt: newer.latestAt,
    weights: firstOfEachWeight([...newer.weights, ...older.weights]),
    tops: [...newer.tops, ...older.tops].slice(0, TOPS_KEPT),
    best: highest(a.best, b.best),
    doubted: [...newer.doubted, ...older.doubted].slice(0, DOUBTS_KEPT),
  };
}
