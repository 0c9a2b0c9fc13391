import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { REASONS } from "../../src/domain/coaching/explanations.ts";
import { barbellOf, loadBar } from "../../src/domain/coaching/plates.ts";
import { PERFORMANCES_NEEDED } from "../../src/domain/coaching/situation.ts";
import { styleOf } from "../../src/domain/coaching/style.ts";
import { suggest } from "../../src/domain/coaching/suggest.ts";
import { addToUsage, NO_USAGE } from "../../src/domain/coaching/usage.ts";
import { DAY_MILLIS, toKilos } from "../../src/domain/units.ts";

const NOW = Date.UTC(2026, 0, 1);
const BARBELL = { load_type: "weight", equipment: "Barra" };
const MACHINE = { load_type: "weight", equipment: "Máquina" };
const ASSISTED = { load_type: "assisted" };

/** `W20x8 60x10@9 D40x12 45s`: a warm-up, a set with its RPE, a drop set and a hold. */
const setsOf = (text) =>
  text.split(" ").map((word, index) => {
    const [, mark, kilos = 0, amount, timed, rpe] = /^([WD])?(?:(-?[\d.]+)x)?(\d+)(s)?(?:@(\d+))?$/.exec(word);
    const effort = timed ? { reps: 0, seconds: +amount } : { reps: +amount };
    return { numSerie: index + 1, kilos: +kilos, ...effort, type: { W: "warmup", D: "drop" }[mark], rpe: rpe && +rpe };
  });

/** Histories are oldest first, with three days between workouts. */
function questionOf(plan, history, { daysOff = 3, other = [], otherDaysOff = 2, rep_range, ...rest } = {}) {
  const dated = (texts, days) =>
    texts
      .toReversed()
      .map((text, index) => ({ finishedAt: NOW - (days + 3 * index) * DAY_MILLIS, sets: setsOf(text) }));
  const [own, elsewhere] = [dated(history, daysOff), dated(other, otherDaysOff)];
  return {
    ...{ plan: { series: setsOf(plan), rep_range }, now: NOW, exercise: BARBELL, profile: {} },
    ...{ recent: own.slice(0, PERFORMANCES_NEEDED), elsewhere: elsewhere.slice(0, 2) },
    usage: [...own, ...elsewhere].sort((a, b) => a.finishedAt - b.finishedAt).reduce(addToUsage, NO_USAGE),
    ...rest,
  };
}

const show = (set) => (set ? (set.seconds ? `${set.seconds}s` : `${+set.kilos.toFixed(2)}x${set.reps}`) : "-");
const thrice = (set) => `${set} ${set} ${set}`;
const fiveOf = (set) => Array(5).fill(set).join(" ");
const fourTimes = (workout) => Array(4).fill(workout);
const pounds = (weight, reps) => `${toKilos(weight, "lb")}x${reps}`;
const STALL = fourTimes("60x9 60x8 60x7");

// biome-ignore format: one case a line
const CASES = [
  ["a steady climb goes on", fiveOf("5"), ["95x5", "97.5x5", "100x5"].map(fiveOf), {}, "keep_climbing", fiveOf("102.5x5")],
  ["a target met four times earns more", thrice("10"), fourTimes(thrice("60x10")), {}, "add_reps", thrice("60x11")],
  ["a target missed four times earns a deload", thrice("10"), STALL, {}, "deload_stall", thrice("55x10")],
  ["a ramp stays while its top rises", "10 5 5", ["20x10 60x5 100x12"], {}, "too_light", "20x10 60x5 112.5x5"],
  ["a stack goes to its next known weight", "8", ["45x10", "59x6", "52x12"], { exercise: MACHINE, rep_range: [8, 12] }, "add_weight", "59x8"],
  ["a far too light weight jumps", "10", ["40x30"], {}, "too_light", "52.5x10"],
  ["a far too heavy weight drops", "10", ["200x2"], {}, "reduce_weight", "160x10"],
  ["another routine's workout means no break", "8", ["100x10"], { daysOff: 30, other: ["100x10"] }, "add_weight", "102.5x8"],
  ["three years off take 30%", "5", ["140x5"], { daysOff: 1095 }, "deload_break", "97.5x5"],
  ["a new routine starts from history elsewhere", "5", [], { other: ["80x10"] }, "from_other_routine", "90x5"],
  ["an old routine catches up with the others", "5", ["60x5"], { daysOff: 60, other: ["90x5"] }, "from_other_routine", "90x5"],
  ["a stall with the empty bar keeps the bar", "10", fourTimes("20x8"), {}, "rebuild_reps", "20x7"],
  ["a kettlebell goes to a real one", "10", ["16x12"], { exercise: { load_type: "weight", equipment: "Kettlebell" } }, "add_weight", "20x10"],
  ["a pound log steps in pounds", "5", [pounds(135, 7)], {}, "add_weight", "63.5x5"],
  ["help logged as positive shrinks", "8", ["20x10"], { exercise: ASSISTED }, "reduce_assistance", "17.5x8"],
  ["help logged as negative shrinks", "8", ["-20x10"], { exercise: ASSISTED }, "reduce_assistance", "-17.5x8"],
  ["a plank gets longer", "45s", ["45s"], { exercise: { load_type: "time" } }, "add_time", "50s"],
  ["a long ride is repeated", "1800s", ["1800s"], { exercise: { load_type: "time" } }, "repeat", "1800s"],
  ["an easy RPE adds weight", "8", ["60x8@7"], {}, "felt_easy", "62.5x8"],
  ["a maximal RPE holds", "8", ["60x10@10"], {}, "hold_effort", "60x10"],
  ["the lifter's step goes before the log's", "8", ["55x10", "60x10"], { exercise: { ...BARBELL, step: 1 } }, "add_weight", "61x8"],
  ["the lifter's weights go before the log's", "8", ["50x8"], { exercise: { ...MACHINE, weights: [45, 52] } }, "fit_equipment", "52x7"],
  ["the heaviest weight there is gains reps", "8", ["52x10"], { exercise: { ...MACHINE, weights: [45, 52] } }, "extend_reps", "52x11"],
  ["a suspect set is passed over", "8", ["60x8", "600x8"], {}, "add_reps", "60x9"],
  ["no history gives the target", "60x8 60x8", [], {}, "no_history", "60x8 60x8"],
  ["short sets gain a rep", thrice("8"), ["60x10 60x9 60x8"], {}, "add_reps", "60x10 60x10 60x9"],
  ["warm-ups and drop sets stand aside", "W20x8 8 D8", ["W20x3 60x10 D40x5"], {}, "add_weight", "- 62.5x8 40x5"],
  ["a skipped set blocks an increase", "8 8", ["60x10"], {}, "finish_sets", "60x10 60x8"],
  ["bodyweight gains reps", "8 8", ["10 12"], { exercise: { load_type: "bodyweight" } }, "bodyweight_reps", "0x11 0x13"],
  ["a range goes before the target", "8", ["60x10"], { rep_range: [6, 12] }, "add_reps", "60x11"],
  ["a tie between deloads takes the smaller", "8 8", fourTimes("62.5x8 62.5x7"), {}, "deload_stall", "57.5x8 57.5x8"],
  ["one deload does not bring on the next", thrice("10"), [...STALL, "55x10 55x9 55x9"], {}, "add_reps", "55x11 55x10 55x10"],
  ["27 days are no break", "8", ["60x10"], { daysOff: 27.9 }, "add_weight", "62.5x8"],
  ["28 days take weight off a heavy lift", "8", ["60x10"], { daysOff: 28 }, "deload_break", "55x8"],
  ["28 days take reps off a light lift", "8", ["30x10"], { daysOff: 28 }, "deload_break", "30x9"],
  ["28 days take reps off a machine", "8", ["100x10"], { daysOff: 28, exercise: MACHINE }, "deload_break", "100x9"],
  ["28 days add help", "8", ["-20x10"], { daysOff: 28, exercise: ASSISTED }, "deload_break", "-22.5x8"],
];

it.each(CASES)("%s", (_, plan, history, options, reason, expected) => {
  const suggestion = suggest(questionOf(plan, history, options));
  expect([suggestion.reason, suggestion.sets.map(show).join(" ")]).toEqual([reason, expected]);
});

it("takes uneven steps for no steady climb", () => {
  expect(suggest(questionOf("5", ["60x5", "80x5", "82.5x5"])).reason).not.toBe("keep_climbing");
});

describe("a lifter's style", () => {
  const usageOf = (history) => questionOf("8", history).usage;

  it("pools the loaded lifts of a routine with three average workouts", () => {
    const style = styleOf([usageOf(["60x8", "60x9", "65x9"]), undefined, usageOf(["10", "12"]), usageOf(["20x5"])]);
    expect(style).toMatchObject({ addsWeight: 1.75 / 5, addsReps: 1.6 / 5, keepsReps: 2.2 / 5 });
    expect(style.reps).toEqual([9, 9, 8, 5]);
    expect(style.grams).toEqual([65_000, 60_000, 20_000]);
  });

  it("chooses between a rep and more weight where the exercise's own history is short", () => {
    const question = questionOf("8", ["60x8", "60x8"]);
    const beside = (history) =>
      suggest({ ...question, style: styleOf([question.usage, ...Array(4).fill(usageOf(history))]) }).reason;
    expect(beside(["40x8", "40x9", "40x10", "40x11", "40x12"])).toBe("add_reps");
    expect(beside(["55x8", "57.5x8", "60x8", "62.5x8", "65x8"])).toBe("try_heavier");
  });
});

describe("any suggestion", () => {
  const RUNS = { seed: 1, numRuns: 600 };
  const between = (min, max) => fc.integer({ min, max });

  /** A lifter whose weight and reps wander, or stand still, with or without a ramp and RPE. */
  const anyLog = fc
    .record({
      start: between(0, 50),
      usualReps: between(1, 16),
      setCount: between(1, 3),
      ramp: fc.boolean(),
      steady: fc.boolean(),
      rpe: fc.constantFrom("", "", "", "", "@6", "@10"),
      workouts: fc.array(fc.tuple(between(-1, 2), fc.array(between(-2, 2), { minLength: 3, maxLength: 3 })), {
        minLength: 1,
        maxLength: 9,
      }),
      targetOver: between(-5, 4),
      width: fc.constantFrom(undefined, undefined, 0, 3),
      daysOff: fc.constantFrom(2, 3, 4, 7, 7, 14, 27, 28, 200, 400),
    })
    .map(({ start, usualReps, setCount, ramp, steady, rpe, workouts, targetOver, width, daysOff }) => {
      let kilos = 20 + 2.5 * start;
      const lead = ramp && kilos >= 60 ? ["20x10"] : [];
      const history = workouts.map((workout) => {
        const [steps, offsets] = steady ? [0, workouts[0][1]] : workout;
        kilos = Math.max(20, kilos + 2.5 * steps);
        const tops = offsets.slice(0, setCount).map((offset) => `${kilos}x${Math.max(1, usualReps + offset)}${rpe}`);
        return [...lead, ...tops].join(" ");
      });
      const target = Math.max(1, usualReps + targetOver);
      const rep_range = width === undefined ? undefined : [target, target + width];
      const plan = [...lead, ...Array(setCount).fill(target)].join(" ");
      return { plan, history, options: { daysOff, rep_range }, target, top: target + (width ?? 2), setCount };
    });
  const ask = ({ plan, history, options }, more = {}) => questionOf(plan, history, { ...options, ...more });

  const anyProfile = fc.record({
    bar_kilos: fc.constantFrom(10, 15, 20),
    plates: fc.array(fc.record({ kilos: fc.constantFrom(0.5, 1.25, 2, 5, 10, 20), pairs: between(1, 4) })),
  });

  it("is pure, and blind to warm-ups", () => {
    fc.assert(
      fc.property(anyLog, (log) => {
        const question = ask(log);
        const copy = structuredClone(question);
        const suggestion = suggest(question);
        expect([question, suggest(copy)]).toEqual([copy, suggestion]);
        const warmed = ask({ ...log, history: log.history.map((workout) => `W20x5 ${workout}`) });
        expect(suggest({ ...warmed, usage: question.usage })).toEqual(suggestion);
      }),
      { ...RUNS, numRuns: 200 },
    );
  });

  it("can be loaded with the lifter's plates, or from their list", () => {
    const anyList = fc.uniqueArray(between(1, 200), { minLength: 1 });
    fc.assert(
      fc.property(anyLog, anyProfile, anyList, (log, profile, weights) => {
        const kilosIn = ({ sets, warmups }) => [...sets, ...warmups].map(({ kilos }) => kilos);
        const onBar = kilosIn(suggest(ask(log, { profile })));
        expect(onBar.map((kilos) => loadBar(kilos, barbellOf(profile)).kilos)).toEqual(onBar);
        expect(weights).toEqual(
          expect.arrayContaining(kilosIn(suggest(ask(log, { exercise: { ...MACHINE, weights } })))),
        );
      }),
      RUNS,
    );
  });

  it("is whole reps, never under the bar, and never pushes a ramp", () => {
    fc.assert(
      fc.property(anyLog, (log) => {
        const { sets, warmups } = suggest(ask(log));
        const isSound = ({ kilos, reps }) => kilos >= 20 && kilos % 2.5 === 0 && Number.isInteger(reps) && reps > 0;
        expect([...sets, ...warmups].filter((set) => !isSound(set))).toEqual([]);
        if (sets.length > log.setCount) expect(show(sets[0])).toBe("20x10");
      }),
      RUNS,
    );
  });

  it("says only what is true, in both languages", () => {
    const seen = new Set();
    fc.assert(
      fc.property(anyLog, (log) => {
        const { reason, explanation, sets } = suggest(ask(log));
        const { target, top, setCount, options } = log;
        const past = log.history.toReversed().map((workout) => setsOf(workout).slice(-setCount));
        const [last, next] = [past[0], sets.slice(-setCount)];
        const [{ kilos, rpe }, gains] = [last[0], next.map(({ reps }, index) => reps - last[index].reps)];
        const [up, same, down] = [next[0].kilos > kilos, next[0].kilos === kilos, next[0].kilos < kilos];
        const reached = (reps, workout = last) => workout.every((set) => set.reps >= reps);
        const [met, best] = [reached(target), Math.max(...last.map(({ reps }) => reps))];
        const repeats = same && gains.every((gain) => gain === 0);
        const addsBelow = (most) =>
          same && !reached(most) && gains.every((gain, at) => gain === +(last[at].reps < most));
        const fewerReps = same && gains.every((gain, at) => gain < 0 || last[at].reps === 1);
        const stalled =
          past.length >= 4 && past.slice(0, 4).every((each) => each[0].kilos === kilos && !reached(target, each));
        const claims = {
          deload_break: options.daysOff >= 28 && (down || fewerReps),
          reduce_weight: down && best <= target - 3,
          deload_stall: down && stalled,
          rebuild_reps: fewerReps && stalled && kilos === 20,
          hold_effort: repeats && met && rpe === 10,
          too_light: up && met && (rpe === 6 || reached(top + 4)),
          add_weight: up && reached(top) && next.every(({ reps }) => reps === target),
          felt_easy: up && met && rpe === 6,
          keep_climbing: up && met && kilos > past[1]?.[0].kilos && past[1][0].kilos > past[2]?.[0].kilos,
          try_heavier: up && past.length > 1,
          consolidate: repeats && met,
          even_out: addsBelow(best),
          extend_reps: same && reached(top) && gains.every((gain) => gain === 1),
          add_reps: addsBelow(top),
        };
        seen.add(reason);
        expect([reason, claims[reason], reason === "deload_break"]).toEqual([reason, true, options.daysOff >= 28]);
        const spanish = suggest(ask(log, { language: "es" }));
        expect([spanish.reason, spanish.sets, spanish.explanation === explanation]).toEqual([reason, sets, false]);
        expect(explanation).toContain(` ${next[0].kilos} kg`);
        expect(spanish.explanation).toContain(` ${String(next[0].kilos).replace(".", ",")} kg`);
      }),
      RUNS,
    );
    for (const [, , , , reason] of CASES) seen.add(reason);
    expect([...seen].sort()).toEqual(REASONS.toSorted());
  });
});
