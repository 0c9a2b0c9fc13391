import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeSet } from "../../src/domain/training/describe.ts";
import { marksOf } from "../../src/domain/training/marks.ts";
import { pairSets } from "../../src/domain/training/pairing.ts";
import { weeklyStreaks } from "../../src/domain/training/streaks.ts";
import { fromKilos, round, toKilos } from "../../src/domain/units.ts";

const RUNS = { seed: 1, numRuns: 400 };

/** "W40x10 60x8 60x7#0": a warm-up, a working set, and one with numSerie 0. D is a drop set. */
const sets = (text) =>
  text.split(" ").map((word, index) => {
    const [, kind, kilos, reps, number] = /^([WD]?)(-?[\d.]+)x(\d+)(?:#(\d+))?$/.exec(word);
    return {
      numSerie: Number(number ?? index + 1),
      kilos: Number(kilos),
      reps: Number(reps),
      ...(kind && { type: kind === "W" ? "warmup" : "drop" }),
    };
  });
const show = (list) => list.map((set) => (set ? `${set.kilos}x${set.reps}` : "-")).join(" ");

describe("pairing", () => {
  it.each([
    ["by number, then by position", "0x1 0x1 0x1", "20x2#2 10x1#1 30x3#0", "10x1 20x2 30x3"],
    ["past a warm-up that the plan lacks", "0x1 0x1", "W20x9 50x5 55x4", "50x5 55x4"],
    ["past a warm-up numbered apart", "0x1 0x1", "W20x9#1 50x5#1 55x4#2", "50x5 55x4"],
    ["a history from before the plan had a warm-up", "W0x1 0x1 0x1", "50x5 50x4", "- 50x5 50x4"],
    ["the app's untyped sets with a planned warm-up", "W0x1 0x1 0x1", "20x9 50x5 50x4", "20x9 50x5 50x4"],
    ["a workout that skipped the planned warm-up", "W0x1 0x1 0x1", "50x5#2 50x4#3", "- 50x5 50x4"],
    ["a workout cut short after its warm-up and one set", "W0x1 0x1 0x1", "20x9 50x5", "20x9 50x5 -"],
  ])("pairs %s", (_, planned, performed, expected) => {
    expect(show(pairSets(sets(planned), sets(performed)))).toBe(expected);
  });

  it("writes weights as the app expects", () => {
    expect([60, 41.25, 1.125, toKilos(135, "lb"), -20].map((kilos) => describeSet({ kilos, reps: 8 }))).toEqual(
      ["60.0", "41.25", "1.125", "61.23", "-20.0"].map((kilos) => `${kilos}kg x 8`),
    );
  });
});

it("converts pounds there and back without drift", () => {
  fc.assert(
    fc.property(fc.integer({ min: -20_000, max: 150_000 }), (hundredths) => {
      expect(fromKilos(toKilos(hundredths / 100, "lb"), "lb")).toBe(hundredths / 100);
    }),
    RUNS,
  );
});

it("estimates a maximum from 1 to 12 reps only", () => {
  expect(["100x1", "100x12", "100x13", "0x5"].map((text) => marksOf(sets(text)).e1rm)).toEqual([100, 140, null, null]);
});

it("ends a streak only when a whole week has passed without a workout", () => {
  expect([9, 10, 11].map((thisWeek) => weeklyStreaks([1, 2, 3, 8, 9, 9], thisWeek))).toEqual([
    { current: 2, longest: 3 },
    { current: 2, longest: 3 },
    { current: 0, longest: 3 },
  ]);
});

it("rounds as toFixed does, at halves too", () => {
  const halves = fc.integer({ min: -1e7, max: 1e7 }).map((thousandths) => thousandths / 1000);
  fc.assert(
    fc.property(fc.oneof(halves, fc.double()), fc.constantFrom(0, 1, 2, 6, 10), (value, places) => {
      expect(round(value, places)).toBe(Number(value.toFixed(places)) + 0);
    }),
    { ...RUNS, numRuns: 5000 },
  );
});
