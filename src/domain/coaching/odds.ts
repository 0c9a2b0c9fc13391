import type { Attempt } from "./attempts.ts";
import fitted from "./fitted.json" with { type: "json" };
import type { Situation } from "./situation.ts";
import { sameGrams } from "./usage.ts";
import { isHeavier, isMultiple, KILOS_IN, sameWeight, toGrams } from "./weights.ts";

type Features = Record<string, number>;

/** Two logistic models, for one more rep and for more weight, as `scripts/fit-suggestions.ts` writes them. */
export interface Model {
  /** An attempt with lower odds than these is not worth suggesting. */
  worthTrying: number;
  reps: Features;
  weight: Features;
}

export const FITTED: Model = fitted;

const ROUND_REPS = [5, 10, 12, 15, 20];
const ODD_REPS = [7, 9, 11, 14];
const ROUND_KILOS = { kg: 5, lb: 10 * KILOS_IN.lb };

// Each older workout counts this much of the one after it.
const FADING = 0.6;

const flag = (holds: unknown) => (holds ? 1 : 0);

const withinOne = (value: number) => Math.max(-1, Math.min(1, value)) || 0;

function meanOf<T>(items: readonly T[], amountOf: (item: T, index: number) => number): number {
  let sum = 0;
  for (let index = 0; index < items.length; index++) sum += amountOf(items[index] as T, index);
  return sum / (items.length || 1);
}

/** How far last time's reps are past those at which the lifter has added weight before. */
function pastUsualReps({ usage: { tops }, last }: Situation): number {
  const outgrown = tops.filter(
    (top, index) => index > 0 && isHeavier((tops[index - 1]?.[0] ?? 0) / 1000, top[0] / 1000),
  );
  return meanOf(outgrown, (top) => withinOne((last.reps - top[1]) / 3));
}

/** What bears on whether a lifter will make an attempt with a weight. Each is about 1 in size. */
export function featuresOf(situation: Situation, { load, reps }: Attempt): Features {
  const { last, earlier, newer, usage, style, scale, tops } = situation;
  const spare = (from: number, done: number) => withinOne((scale.repsAt(load, from, done) - reps) / 5);
  const made = (from: number, done: number) => flag(!isHeavier(load, from) && done >= reps);
  const features: Features = {
    base: 1,
    experience: Math.log(1 + Math.min(usage.performances, 30)) / 3,
    daysOff: Math.log(1 + Math.min(situation.daysOffHere, 60)) / 3,
    topShare: tops.length / last.sets.length,
    keepsReps: style.keepsReps,
    addsReps: Math.log(5 * style.addsReps),
    addsWeight: style.addsWeight,
    repsAreRare: meanOf(style.reps, (done) => flag(done <= reps - 1)),
    pastUsualReps: pastUsualReps(situation),
    hadMoreReps: flag(earlier.some((effort) => effort.reps > last.reps)),
    madeHere: meanOf(earlier, (effort) => made(effort.load, effort.reps)),
    spareHere: meanOf(earlier, (effort) => spare(effort.load, effort.reps)),
    madeAnywhere: usage.tops.reduceRight((older, top) => made(top[0] / 1000, top[1]) + FADING * older, 0),
    spareAnywhere: meanOf(usage.tops, (top) => spare(top[0] / 1000, top[1])),
    madeSince: newer ? made(newer.load, newer.reps) : 0,
    spareSince: newer ? spare(newer.load, newer.reps) : 0,
  };
  if (sameWeight(load, last.load)) {
    features.roundReps = flag(ROUND_REPS.includes(last.reps));
    features.oddReps = flag(ODD_REPS.includes(last.reps));
    features.lighterSetsHadMore = withinOne((Math.max(...last.sets.map((set) => set.reps)) - last.reps) / 4);
    return features;
  }

  const isUsed = (grams: number) => usage.weights.some((used) => sameGrams(used[0], grams));
  const [grams, gain] = [toGrams(load), toGrams(load - last.load)];
  const round = ROUND_KILOS[scale.weights.unit];
  features.gain = Math.log(gain / 2500);
  features.rise = withinOne(4 * scale.rise(last.load, load));
  features.spare = spare(last.load, last.reps);
  features.heaviness = Math.log(Math.max(last.load, 1) / 30);
  features.faded = withinOne((last.reps - (last.topSets.at(-1)?.reps ?? 0)) / 4);
  features.weightUsed = flag(isUsed(grams));
  features.weightSkipped = flag(!features.weightUsed && grams < usage.best[0]);
  features.usedInRoutine = flag(style.grams.some((used) => sameGrams(used, grams)));
  features.stepUsed = withinOne(usage.weights.filter((used) => isUsed(used[0] + gain)).length / 4);
  features.inLineWithUsed = meanOf(usage.weights, (used) => flag(isMultiple(used[0] / 1000 - load, round)));
  features.roundWeight = flag(isMultiple(load, round / 2));
  return features;
}

export function oddsOf(situation: Situation, attempt: Attempt, model: Model): number {
  const features = featuresOf(situation, attempt);
  const coefficients = sameWeight(attempt.load, situation.last.load) ? model.reps : model.weight;
  let score = 0;
  for (const name in features) score += (features[name] ?? 0) * (coefficients[name] ?? 0);
  return 1 / (1 + Math.exp(-score));
}

export function likeliest(situation: Situation, attempts: Attempt[], model: Model) {
  let best: (Attempt & { odds: number }) | undefined;
  for (const attempt of attempts) {
    const odds = oddsOf(situation, attempt, model);
    if (!best || odds > best.odds) best = { load: attempt.load, reps: attempt.reps, odds };
  }
  return best;
}
