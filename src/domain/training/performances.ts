import { createHash } from "node:crypto";
import { groupBy, sumOf } from "../lists.ts";
import type { LoggedSet } from "../log.ts";
import { nameKey } from "../names.ts";
import { readable, type SnapshotEntry } from "../snapshot.ts";
import { round } from "../units.ts";
import { counts, marksOf } from "./marks.ts";

/** Only what previous values, records and suggestions need. Field names would triple the size of a row. */
type PackedSet = [
  numSerie: number,
  kilos: number,
  reps: number,
  more?: Pick<LoggedSet, "type" | "rpe" | "seconds" | "metres">,
];

/** An element of `performances.entries`: one listing of the exercise in the workout. */
export type Entry = [position: number, sets: (PackedSet | null)[], sourceName?: string];

/** One exercise name in one workout. Fields are named as the columns of `performances`. */
export type Performance = ReturnType<typeof performancesIn>[number];

function packSet(set: LoggedSet | null): PackedSet | null {
  if (!set) return null;
  const { numSerie, kilos, reps, type, rpe, seconds, metres } = set;
  return type || rpe || seconds || metres
    ? [numSerie, kilos, reps, { type, rpe, seconds, metres }]
    : [numSerie, kilos, reps];
}

export function unpackSet(packed: PackedSet | null): LoggedSet | null {
  if (!packed) return null;
  const set = { numSerie: packed[0], kilos: packed[1], reps: packed[2] };
  return packed[3] ? { ...set, ...packed[3] } : set;
}

export const setsIn = (entries: Entry[]) => entries.flatMap(([, sets]) => readable(sets.map(unpackSet)));

/** One for each exercise name with a readable set. */
export function performancesIn(exercises: SnapshotEntry[]) {
  return [...groupBy(exercises, (entry) => nameKey(entry.name))].flatMap(([key, listings]) => {
    const sets = listings.flatMap((listing) => readable(listing.series));
    if (sets.length === 0) return [];
    const working = sets.filter(counts);
    const marks = marksOf(working);
    return {
      exercise_key: key,
      name: listings[0]?.name ?? "",
      entries: listings.map(
        ({ position, series, sourceName }): Entry =>
          sourceName ? [position, series.map(packSet), sourceName] : [position, series.map(packSet)],
      ),
      sets: sets.length,
      working_sets: working.length,
      reps: sumOf(working, (set) => set.reps),
      volume: marks.volume ?? 0,
      heaviest: marks.heaviest,
      best_e1rm: marks.e1rm,
      most_reps: marks.reps,
    };
  });
}

/** The same for two workouts with the same numbers, whatever their names, order and set types. */
export function setsDigest(exercises: SnapshotEntry[]): string {
  const sets = exercises
    .flatMap(({ series }) => readable(series))
    .map(
      (set) =>
        `${round(Math.abs(set.kilos), 2)} ${set.reps} ${round(set.seconds ?? 0, 0)} ${round(set.metres ?? 0, 0)}`,
    );
  return createHash("sha256").update(sets.sort().join()).digest("base64url").slice(0, 16);
}
