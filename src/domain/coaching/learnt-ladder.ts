import type { WeightUnit } from "../units.ts";
import type { Ladder } from "./ladder.ts";
import { exact, isMultiple, isRoundIn, KILOS_IN, lastUpTo, SLACK } from "./weights.ts";

interface Gear {
  unit: WeightUnit;
  bar: number | undefined;
  dumbbells: boolean;
}

/** The step to assume of a gym, in kilograms. Kilo dumbbells come in twos, or in two and a halves. */
function usualStep({ unit, dumbbells }: Gear, latest = 0): number {
  if (unit === "lb") return 5 * KILOS_IN.lb;
  return dumbbells && (isMultiple(latest, 2) || !isMultiple(latest, 2.5)) ? 2 : 2.5;
}

/** The commonest gap between the weights used, if it was seen twice and is no ramp's leap. Ties go to the smaller. */
function commonGap(ascending: number[], widest: number): number | undefined {
  const tallies: { gap: number; count: number }[] = [];
  for (let index = 1; index < ascending.length; index++) {
    const gap = (ascending[index] ?? 0) - (ascending[index - 1] ?? 0);
    if (gap > widest + SLACK || gap < 0.4) continue;
    const tally = tallies.find((other) => Math.abs(other.gap - gap) < SLACK);
    if (tally) {
      tally.gap = Math.min(tally.gap, gap);
      tally.count++;
    } else tallies.push({ gap, count: 1 });
  }
  return tallies.filter(({ count }) => count > 1).sort((a, b) => b.count - a.count || a.gap - b.gap)[0]?.gap;
}

/** The weights that a lifter has used, latest first, with their usual step filling the gaps and going on beyond. */
export function learntLadder(used: readonly number[], gear: Gear): Ladder {
  const known = used.toSorted((a, b) => a - b);
  const usual = usualStep(gear, used[0]);
  const learnt = commonGap(known, gear.dumbbells ? usual + 0.5 : gear.bar === undefined ? 10 : 5);
  const step = learnt ?? usual;
  const least = gear.bar ?? Math.min(usual, known[0] ?? usual);
  if (least < (known[0] ?? Number.POSITIVE_INFINITY) - 0.5) known.unshift(least);

  /** The known weights on either side of one, and the steps that fit between them. */
  function gapAround(kilos: number) {
    const position = Math.max(0, lastUpTo(known, kilos));
    const low = known[position] ?? least;
    const high = known[position + 1] ?? Number.POSITIVE_INFINITY;
    // A learnt step counts from a weight really used. A guessed one lands on round numbers.
    const fromUsed = learnt !== undefined && (used.includes(low) ? low : high);
    const from = fromUsed && isRoundIn(fromUsed, gear.unit) === isRoundIn(step, gear.unit) ? fromUsed : 0;
    const first = Math.ceil((low + 0.45 * step - from) / step);
    const last = Math.floor((high - 0.55 * step - from) / step);
    return { low, high, from, first, last, steps: Math.floor((kilos - from) / step + 1e-9) };
  }

  return {
    floor(kilos) {
      const { low, from, first, last, steps } = gapAround(kilos);
      if (kilos < low) return undefined;
      return Math.min(steps, last) < first ? low : exact(from + Math.min(steps, last) * step);
    },
    next(kilos) {
      const { low, high, from, first, last, steps } = gapAround(kilos);
      if (kilos < low) return low;
      return Math.max(steps + 1, first) > last ? high : exact(from + Math.max(steps + 1, first) * step);
    },
  };
}
