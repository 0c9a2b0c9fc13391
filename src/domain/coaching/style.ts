import { sameGrams, type Usage } from "./usage.ts";

/** How a lifter moves on, over all the exercises of a routine. One exercise's few workouts show too little of it. */
export interface Style {
  /** The shares of top sets that, against the one before, were heavier, had more reps at its weight, or had its reps. */
  addsWeight: number;
  addsReps: number;
  keepsReps: number;
  /** The reps of those top sets, and the grams of every weight used lately. */
  reps: number[];
  grams: number[];
}

// Three more workouts, of an average lifter, steady a short history.
const AVERAGE = { steps: 3, heavier: 0.75, moreReps: 0.6, sameReps: 1.2 };

export function styleOf(usages: readonly (Usage | null | undefined)[]): Style {
  let { steps, heavier, moreReps, sameReps } = AVERAGE;
  const reps: number[] = [];
  const grams: number[] = [];
  for (const usage of usages) {
    if (!usage) continue;
    for (const used of usage.weights) grams.push(used[0]);
    usage.tops.forEach((top, index) => {
      if (top[0] === 0 || top[1] === 0) return;
      reps.push(top[1]);
      const before = usage.tops[index + 1];
      if (!before) return;
      steps++;
      if (top[1] === before[1]) sameReps++;
      if (sameGrams(top[0], before[0])) moreReps += Number(top[1] > before[1]);
      else if (top[0] > before[0]) heavier++;
    });
  }
  return {
    addsWeight: heavier / steps,
    addsReps: moreReps / steps,
    keepsReps: sameReps / steps,
    reps,
    grams,
  };
}
