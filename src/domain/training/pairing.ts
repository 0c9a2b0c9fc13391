import { sameWeight } from "../coaching/weights.ts";
import type { LoggedSet } from "../log.ts";
import { readable } from "../snapshot.ts";
import { isWarmup } from "./marks.ts";

/** An exercise's sets in one workout. Null holds the place of one that could not be read. */
export type PerformedSets = (LoggedSet | null)[];

interface Numbered {
  set: LoggedSet | null;
  number: number;
}

const holdsWarmup = ({ set }: Numbered) => set !== null && isWarmup(set);
const holdsWorkingSet = (numbered: Numbered) => !holdsWarmup(numbered);

const numberedAsGiven = (sets: PerformedSets) => sets.map((set): Numbered => ({ set, number: set?.numSerie ?? 0 }));

/** Numbers the working sets as if the warm-ups were not there, so that adding one shifts nothing. */
function numberedApart(sets: PerformedSets): Numbered[] {
  const all = numberedAsGiven(sets);
  if (!all.some(holdsWarmup)) return all;
  const taken = new Set(all.filter(holdsWorkingSet).map(({ number }) => number));
  let gaps = 0;
  for (const item of all.toSorted((a, b) => a.number - b.number)) {
    if (holdsWorkingSet(item)) item.number -= gaps;
    else if (item.number > 0 && !taken.has(item.number)) gaps++;
  }
  return all;
}

const warmupNumbers = (sets: LoggedSet[]) =>
  new Set(sets.filter((set) => isWarmup(set) && set.numSerie > 0).map((set) => set.numSerie));

/**
 * The Android app sends no set types. When a workout without warm-ups follows the numbering of a plan that has them,
 * the sets at the warm-ups' numbers were those warm-ups. It follows the plan if it has a number past the plan's
 * working sets, or is lighter at a warm-up's number than at its heaviest.
 */
function followsPlan(planned: LoggedSet[], performed: LoggedSet[]): boolean {
  if (performed.some((set) => isWarmup(set) || set.type === "normal")) return false;
  const [warmups, workingCount] = [warmupNumbers(planned), planned.filter((set) => !isWarmup(set)).length];
  const heaviest = performed.reduce((most, set) => Math.max(most, set.kilos), -Infinity);
  return performed.some((set) => set.numSerie > workingCount || (set.kilos < heaviest && warmups.has(set.numSerie)));
}

/** The performed sets, with the warm-ups that the plan reveals marked as such. Unchanged, it is the same list. */
export function withPlannedWarmups(planned: LoggedSet[], performed: PerformedSets): PerformedSets {
  if (!planned.some(isWarmup) || !followsPlan(planned, readable(performed))) return performed;
  const warmups = new Map(planned.filter(isWarmup).map((set) => [set.numSerie, set.kilos]));
  const others = readable(performed).filter((set) => !warmups.has(set.numSerie));
  const working = others.reduce((most, set) => Math.max(most, set.kilos), 0);
  return performed.map((set) => {
    const kilos = set?.numSerie ? warmups.get(set.numSerie) : undefined;
    if (!set || kilos === undefined) return set;
    // The plan may have gained warm-ups since the workout began, so that its working sets now stand at their numbers.
    const isWork = working > 0 && sameWeight(set.kilos, working) && !sameWeight(set.kilos, kilos);
    return isWork ? set : { ...set, type: "warmup" };
  });
}

/** Whether the workout has warm-ups, and has them at the plan's numbers for them. */
function hasPlannedNumbers(planned: LoggedSet[], performed: PerformedSets): boolean {
  if (!performed.some((set) => set && isWarmup(set))) return false;
  const warmups = warmupNumbers(planned);
  return performed.every((set) => !set || isWarmup(set) === warmups.has(set.numSerie));
}

function pairInOrder(wanted: Numbered[], offered: Numbered[], once: boolean): (LoggedSet | undefined)[] {
  const withNumber = new Map<number, Numbered>();
  for (const other of offered)
    if (other.number > 0 && !withNumber.has(other.number)) withNumber.set(other.number, other);
  const byNumber = wanted.map(({ number }) => withNumber.get(number));
  const used = once ? new Set(byNumber) : undefined;
  return byNumber.map((match, position) => {
    const atPosition = used?.has(offered[position]) ? undefined : offered[position];
    return (match ?? atPosition)?.set ?? undefined;
  });
}

/** The usual case: no warm-ups, and both numbered from 1. */
function areInStep(planned: LoggedSet[], performed: PerformedSets): boolean {
  const isInPlace = (set: LoggedSet | null, index: number) => set?.numSerie === index + 1 && !isWarmup(set);
  return planned.every(isInPlace) && performed.every(isInPlace);
}

/**
 * Finds each planned set's counterpart: the performed set of the same positive number, else the one at its position.
 * Warm-ups pair only with warm-ups. With `once`, a performed set stands for one planned set at most.
 */
export function pairSets(planned: LoggedSet[], performed: PerformedSets, { once = false } = {}) {
  if (areInStep(planned, performed)) return planned.map((_, index) => performed[index] ?? undefined);
  const marked = withPlannedWarmups(planned, performed);
  const numbered = marked !== performed || hasPlannedNumbers(planned, marked) ? numberedAsGiven : numberedApart;
  const [plan, done] = [numbered(planned), numbered(marked)];
  const working = pairInOrder(plan.filter(holdsWorkingSet), done.filter(holdsWorkingSet), once).reverse();
  const warmups = pairInOrder(plan.filter(holdsWarmup), done.filter(holdsWarmup), once).reverse();
  return planned.map((set) => (isWarmup(set) ? warmups : working).pop());
}
