import fc from "fast-check";
import { describe, expect, it } from "vitest";
import gymJson from "../../src/data/gym.json" with { type: "json" };
import homeJson from "../../src/data/home.json" with { type: "json" };
import { equipmentKey } from "../../src/domain/catalogue/equipment.ts";
import { Exercise } from "../../src/domain/catalogue/exercise.ts";
import { EQUIPMENT, MUSCLES, PATTERNS } from "../../src/domain/catalogue/vocabulary.ts";
import { findAlternatives } from "../../src/domain/generator/alternatives.ts";
import { generateProgramme } from "../../src/domain/generator/generate.ts";
import { GOALS, LEVELS, type ProgrammeRequest } from "../../src/domain/generator/request.ts";
import type { PlannedRoutine } from "../../src/domain/log.ts";
import { seededRandom } from "../../src/domain/random.ts";

const gym = Exercise.array().parse(gymJson);
const home = Exercise.array().parse(homeJson);
const byName = new Map([...gym, ...home].map((exercise) => [exercise.name, exercise]));

function entry(name: string): Exercise {
  const exercise = byName.get(name);
  if (!exercise) throw new Error(`No bundled exercise is called ${name}`);
  return exercise;
}

const generate = (request: Partial<ProgrammeRequest>, exercises = gym, seed = 1) =>
  generateProgramme(
    { level: "intermediate", daysPerWeek: 4, goal: "hypertrophy", ...request },
    exercises,
    seededRandom(seed),
  );

const liftsOf = (...routines: PlannedRoutine[]) =>
  routines.flatMap(({ exercises }) => exercises).map((planned) => ({ ...entry(planned.name), ...planned }));
const namesIn = (routines: PlannedRoutine[]) => routines.flatMap(({ exercises }) => exercises.map(({ name }) => name));

// These checks read the catalogue's own fields, so they do not depend on how the generator sorts exercises into roles.
const GROUPS = {
  chest: ["Pecho", "Pecho superior"],
  back: ["Espalda", "Espalda media"],
  shoulders: ["Hombros"],
  quadriceps: ["Cuádriceps"],
  "hamstrings or glutes": ["Isquiotibiales", "Glúteos"],
};
const ALLOWED = {
  beginner: ["Principiante"],
  intermediate: ["Principiante", "Intermedio"],
  advanced: ["Principiante", "Intermedio", "Avanzado"],
};
const isCompound = ({ movement_pattern }: Exercise) => !["Aislamiento", "Core"].includes(movement_pattern);

const undertrained = (routines: PlannedRoutine[]) =>
  Object.entries(GROUPS).flatMap(([group, muscles]) => {
    const days = routines.filter((day) => liftsOf(day).some((lift) => muscles.includes(lift.primary_muscle)));
    return days.length < 2 ? [group] : [];
  });

/** Without the warm-up. */
const minutesOf = (routine: PlannedRoutine) =>
  liftsOf(routine).reduce(
    (total, { series, rep_range = [0, 0], rest_seconds = 0, unilateral }) =>
      total + (series.length * (15 + rep_range[1] * (unilateral ? 6 : 3) + rest_seconds)) / 60,
    0,
  );

function expectSoundDays(routines: PlannedRoutine[], { level }: ProgrammeRequest) {
  expect(new Set(routines.map(({ name }) => name)).size).toBe(routines.length);
  for (const routine of routines) {
    const lifts = liftsOf(routine);
    const compounds = lifts.filter(isCompound);
    expect(lifts.length).toBeGreaterThan(0);
    expect(new Set(namesIn([routine])).size).toBe(lifts.length);
    expect(lifts.slice(0, compounds.length).every(isCompound)).toBe(true);
    expect(lifts.filter((lift) => lift.movement_pattern === "Empuje horizontal").length).toBeLessThanOrEqual(2);
    for (const { difficulty, exercise_type, series, rep_range } of lifts) {
      expect(ALLOWED[level]).toContain(difficulty);
      expect(exercise_type).toBe("Fuerza");
      expect(series).toEqual(series.map((_, index) => ({ numSerie: index + 1, kilos: 0, reps: rep_range?.[0] })));
    }
  }
}

const grid: ProgrammeRequest[] = LEVELS.flatMap((level) =>
  GOALS.flatMap((goal) => [2, 3, 4, 5, 6].map((daysPerWeek) => ({ level, goal, daysPerWeek }))),
);

describe.each([
  ["gym", gym],
  ["home", home],
])("every level, goal and day count on the %s catalogue", (catalogue, exercises) => {
  const weeks = grid.flatMap((request) =>
    [1, 2, 3].map((seed) => ({
      request,
      label: JSON.stringify({ ...request, seed }),
      ...generate(request, exercises, seed),
    })),
  );

  it("has a full routine for each day, compound lifts first, with no repeat and nothing above the level", () => {
    for (const { request, label, routines } of weeks) {
      expect(routines, label).toHaveLength(request.daysPerWeek);
      expectSoundDays(routines, request);
      for (const routine of routines) {
        expect(routine.exercises.length, label).toBeGreaterThanOrEqual(5);
        expect(minutesOf(routine), label).toBeLessThanOrEqual(85);
      }
    }
  });

  it("trains each muscle group on two days", () => {
    for (const { label, routines } of weeks) expect(undertrained(routines), label).toEqual([]);
  });

  it("keeps pushing and pulling within half again of each other", () => {
    for (const { label, routines } of weeks) {
      const sets = (pattern: RegExp) =>
        liftsOf(...routines).flatMap((lift) => (pattern.test(lift.movement_pattern) ? lift.series : [])).length;
      const [push, pull] = [sets(/^Empuje (horizontal|vertical)/), sets(/^Tracción/)];
      expect(Math.max(push, pull) / Math.min(push, pull), label).toBeLessThanOrEqual(1.5);
    }
  });

  it("fits reps and rest to the goal, and to the exercise", () => {
    const limits = {
      strength: { reps: [4, 12], rest: [120, 180] },
      hypertrophy: { reps: [6, 15], rest: [90, 120] },
      endurance: { reps: [12, 20], rest: [30, 60] },
    } as const;
    for (const { request, label, routines } of weeks) {
      const { reps, rest } = limits[request.goal];
      for (const lift of liftsOf(...routines)) {
        const [min, max] = lift.rep_range ?? [0, 0];
        const where = `${lift.name} in ${label}`;
        if (lift.movement_pattern === "Aislamiento") expect(min, where).toBeGreaterThanOrEqual(8);
        if (lift.movement_pattern === "Bisagra de cadera") expect(max, where).toBeLessThanOrEqual(15);
        if (!isCompound(lift)) continue;
        expect(min >= reps[0] && max <= reps[1], where).toBe(true);
        expect(lift.rest_seconds, where).toBeGreaterThanOrEqual(rest[0]);
        expect(lift.rest_seconds, where).toBeLessThanOrEqual(rest[1]);
      }
    }
  });

  it("picks no assisted, weighted or speciality lift", () => {
    const odd =
      /Assisted|Weighted|Paused|Tempo|Deficit|Dip|Good Morning|Landmine|Sumo|Zercher|Ring|Suspension|Spoto|Overhead Squat|Tibialis/;
    const picked = liftsOf(...weeks.flatMap(({ routines }) => routines)).map(({ name_en }) => name_en ?? "");
    expect([...new Set(picked)].filter((name) => odd.test(name))).toEqual([]);
  });

  it("warns only that strength at home lacks heavy loads", () => {
    for (const { request, label, warnings } of weeks) {
      const lacksLoad = catalogue === "home" && request.goal === "strength";
      expect(warnings, label).toEqual(lacksLoad ? [expect.stringContaining("cannot be loaded heavily")] : []);
    }
  });

  it.each([[[]], [["Mancuernas"]], [["Máquina", "Polea"]], [["Banda elástica"]]])(
    "still trains each group on two days with only %j",
    (equipment) => {
      for (const request of grid) {
        expect(undertrained(generate({ ...request, equipment }, exercises).routines), JSON.stringify(request)).toEqual(
          [],
        );
      }
    },
  );

  it("still trains each group on two days in half an hour", () => {
    for (const request of grid) {
      const { routines } = generate({ ...request, minutes: 30 }, exercises);
      expect(undertrained(routines), JSON.stringify(request)).toEqual([]);
      expect(Math.max(...routines.map(minutesOf))).toBeLessThanOrEqual(25.001);
    }
  });
});

describe("a week", () => {
  it("is the same for the same seed, and differs for another", () => {
    expect(generate({}, gym, 7)).toEqual(generate({}, gym, 7));
    expect(namesIn(generate({}, gym, 7).routines)).not.toEqual(namesIn(generate({}, gym, 8).routines));
  });

  it("names each day for its place, its work and the goal", () => {
    expect(generate({ daysPerWeek: 5, goal: "strength" }).routines.map(({ name }) => name)).toEqual([
      "Día 1: Torso (fuerza)",
      "Día 2: Pierna A (fuerza)",
      "Día 3: Empuje (fuerza)",
      "Día 4: Tirón (fuerza)",
      "Día 5: Pierna B (fuerza)",
    ]);
  });

  it.each([1, 2, 3, 4])("builds strength on the barbell lifts, with seed %i", (seed) => {
    const { routines } = generate({ daysPerWeek: 3, goal: "strength" }, gym, seed);
    expect(routines.map(({ exercises }) => exercises.slice(0, 2).map(({ name }) => name))).toEqual([
      ["Sentadilla trasera con barra", "Press de banca con barra"],
      ["Peso muerto con barra", "Press militar con barra"],
      ["Sentadilla trasera con barra", "Press de banca con barra"],
    ]);
    expect(routines[0]?.exercises[0]).toMatchObject({ rep_range: [4, 6], rest_seconds: 180, series: { length: 4 } });
  });

  const seeds = Array.from({ length: 40 }, (_, seed) => seed);

  it.each(GOALS)("never leads an advanced leg day with dumbbells, for %s", (goal) => {
    const legDays = seeds
      .flatMap((seed) => generate({ level: "advanced", goal }, gym, seed).routines)
      .filter(({ name }) => name.includes("Pierna"));
    expect(legDays).toHaveLength(80);
    for (const day of legDays) expect(["Barra", "Máquina", "Multipower"]).toContain(liftsOf(day)[0]?.equipment);
  });

  it.each([2, 3, 4, 5, 6])("trains a beginner's biceps and triceps for hypertrophy on %i days", (daysPerWeek) => {
    for (const seed of seeds.slice(0, 10)) {
      const lifts = liftsOf(...generate({ level: "beginner", daysPerWeek }, gym, seed).routines);
      expect(lifts.map((lift) => lift.primary_muscle)).toEqual(expect.arrayContaining(["Bíceps", "Tríceps"]));
    }
  });

  it.each([4, 5, 6])("squats and benches twice a week for strength on %i days", (daysPerWeek) => {
    for (const seed of seeds.slice(0, 4)) {
      for (const level of LEVELS) {
        const names = namesIn(generate({ level, daysPerWeek, goal: "strength" }, gym, seed).routines);
        expect(names.filter((name) => name === "Sentadilla trasera con barra")).toHaveLength(2);
        expect(names.filter((name) => name === "Press de banca con barra")).toHaveLength(2);
      }
    }
  });

  it("says that a one-sided exercise's reps are for each side", () => {
    const lunges = liftsOf(...generate({}).routines).filter((lift) => lift.movement_pattern === "Zancada");
    expect(lunges.map(({ notes }) => notes)).toEqual(["Repeticiones por lado."]);
  });

  it("is left as it is by more minutes than it needs", () => {
    expect(generate({ minutes: 240 })).toEqual(generate({}));
  });

  it("fits 45 minutes as the manual's example shows", () => {
    const limits = { minutes: 45, equipment: ["barbell", "dumbbell", "machine"], avoid: ["peso muerto", "knee"] };
    const { routines } = generate({ daysPerWeek: 2, goal: "strength", ...limits });
    expect(
      liftsOf(...routines).map((lift) => [lift.name, lift.series.length, lift.rep_range, lift.rest_seconds]),
    ).toEqual([
      ["Sentadilla trasera con barra", 3, [4, 6], 180],
      ["Press de banca con barra", 3, [4, 6], 180],
      ["Remo en barra T", 3, [6, 8], 150],
      ["Curl femoral sentado", 2, [8, 12], 90],
      ["Elevaciones laterales con mancuernas", 2, [10, 15], 60],
      ["Hip thrust con barra", 3, [6, 8], 120],
      ["Press militar con barra", 3, [4, 6], 120],
      ["Jalón en máquina", 3, [6, 8], 120],
      ["Press inclinado con barra", 3, [6, 8], 120],
      ["Zancada atrás con mancuernas", 2, [6, 8], 120],
    ]);
  });

  it("says what ten minutes cost", () => {
    const { routines, warnings } = generate({ daysPerWeek: 2, goal: "strength", minutes: 10 });
    expect(routines.map(({ exercises }) => exercises.length)).toEqual([3, 3]);
    expect(warnings).toContain("Only one day trains the chest: no more fits in 10 minutes.");
    expect(warnings).toContainEqual(expect.stringContaining("Only one set of these fits in 10 minutes"));
  });

  it("meets any equipment, avoid list and minutes, or warns of the muscle group that it misses", () => {
    const avoidable = [...MUSCLES, ...PATTERNS, ...EQUIPMENT, ...byName.keys()];
    const requests = fc.record(
      {
        level: fc.constantFrom(...LEVELS),
        goal: fc.constantFrom(...GOALS),
        daysPerWeek: fc.integer({ min: 2, max: 6 }),
        equipment: fc.subarray([...EQUIPMENT]),
        avoid: fc.array(fc.oneof(fc.constantFrom(...MUSCLES), fc.constantFrom(...avoidable)), { maxLength: 6 }),
        minutes: fc.oneof(fc.integer({ min: 10, max: 45 }), fc.integer({ min: 10, max: 240 })),
      },
      { requiredKeys: ["level", "goal", "daysPerWeek"] },
    );
    const property = fc.property(requests, fc.constantFrom(gym, home), fc.nat(), (request, exercises, seed) => {
      const { routines, warnings } = generate(request, exercises, seed);
      const { equipment = EQUIPMENT, avoid = [], minutes = 240 } = request;
      expectSoundDays(routines, request);
      expect(routines.length + warnings.filter((text) => text.includes("left out")).length).toBe(request.daysPerWeek);
      for (const routine of routines) expect(minutesOf(routine)).toBeLessThan(minutes);
      for (const lift of liftsOf(...routines)) {
        expect([...equipment, "Peso corporal"]).toContain(lift.equipment);
        const facts = [lift.name, lift.primary_muscle, lift.movement_pattern, lift.equipment];
        expect(avoid.filter((avoided) => facts.includes(avoided))).toEqual([]);
      }
      expect(warnings.flatMap((text) => /trains the (.+?):/.exec(text)?.[1] ?? [])).toEqual(undertrained(routines));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("equipment", () => {
  it.each([
    ["Mancuernas", ["mancuerna", "MANCUERNAS", "dumbbell", " Dumbbells "]],
    ["Máquina", ["maquina", "machines"]],
    ["Polea", ["cable", "poleas"]],
    ["Multipower", ["Smith", "smith machine"]],
    ["Banda elástica", ["Bandas elásticas", "band", "resistance_bands"]],
    ["Peso corporal", ["Suelo", "Pared", "body weight"]],
    ["Barra de dominadas", ["pull-up bar", "pullup bar"]],
  ])("%s is the same as %j", (name, spellings) => {
    expect(spellings.map(equipmentKey)).toEqual(spellings.map(() => equipmentKey(name)));
  });

  it("keeps the vocabulary's items apart", () => {
    expect(new Set(EQUIPMENT.map(equipmentKey)).size).toBe(EQUIPMENT.length);
  });

  it("warns of an unknown word and uses the rest", () => {
    const { routines, warnings } = generate({ equipment: ["dumbbell", "bench", "hoverboard"] });
    expect(routines).toEqual(generate({ equipment: ["Mancuernas"] }).routines);
    expect(warnings).toEqual(['Unknown equipment "hoverboard" was ignored.']);
  });

  it("leaves out a pull-up that needs a band or a backpack as well as the bar", () => {
    const names = namesIn(generate({ level: "advanced", daysPerWeek: 6, equipment: ["pull-up bar"] }, home).routines);
    expect(new Set(names.filter((name) => name.startsWith("Dominadas")))).toEqual(
      new Set(["Dominadas con agarre ancho"]),
    );
  });

  it("admits that the back gets little with nothing to pull on", () => {
    expect(generate({ equipment: [] }, home).warnings).toContainEqual(
      expect.stringContaining("These pulls have no load"),
    );
  });
});

describe("the avoid list", () => {
  const strength = (...avoid: string[]) => generate({ goal: "strength", avoid });

  it.each(["Press de banca con barra", "barbell bench press", "Bench Press (Barbell)", "1"])(
    "removes the bench press when given %j",
    (avoided) => {
      expect(namesIn(strength().routines)).toContain("Press de banca con barra");
      expect(namesIn(strength(avoided).routines)).not.toContain("Press de banca con barra");
      expect(strength(avoided).warnings).toEqual([]);
    },
  );

  it.each(["peso muerto", "Deadlift"])("removes every variant of %j", (avoided) => {
    const { routines } = strength(avoided);
    expect(namesIn(routines).filter((name) => name.startsWith("Peso muerto"))).toEqual([]);
    expect(undertrained(routines)).toEqual([]);
  });

  it("takes the upper chest with the chest, and warns that the group is missing", () => {
    const { routines, warnings } = strength("pecho");
    expect(liftsOf(...routines).filter((lift) => GROUPS.chest.includes(lift.primary_muscle))).toEqual([]);
    expect(warnings).toContainEqual(expect.stringContaining("No day trains the chest"));
  });

  it("spares an avoided muscle as a secondary one too", () => {
    const lifts = liftsOf(...strength("Espalda baja").routines);
    expect(lifts.filter((lift) => lift.secondary_muscles.includes("Espalda baja"))).toEqual([]);
  });

  it("names the exercises where it could not", () => {
    const { warnings } = generate({ avoid: ["Hombros"], equipment: [] }, home);
    expect(warnings).toContainEqual(expect.stringMatching(/avoided muscle as a secondary one: .*Flexiones/));
  });

  it("warns of an entry that matches nothing", () => {
    expect(strength("knee").warnings).toEqual(['Nothing in the catalogue matches "knee", so it could not be avoided.']);
  });
});

describe("an imported catalogue", () => {
  const imported = (name: string, fields: Partial<Exercise>) => ({
    ...entry(name),
    name_en: null,
    aliases: [],
    ...fields,
  });

  it("is used without difficulties, with a warning", () => {
    const { routines, warnings } = generate(
      {},
      gym.map((exercise) => ({ ...exercise, difficulty: null })),
    );
    expect(undertrained(routines)).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining("gives no difficulty")]);
  });

  it("never puts a repeated name twice in a day", () => {
    const twice = [imported("Remo con barra", {}), imported("Remo con barra", { id: 2, name: "REMO CON BARRA" })];
    expect(generate({ daysPerWeek: 2 }, twice).routines.map(({ exercises }) => exercises.length)).toEqual([1, 1]);
  });

  it("has its own words for muscles and patterns understood", () => {
    const raise = imported("Elevaciones laterales con mancuernas", {
      primary_muscle: "Hombros laterales",
      movement_pattern: "Abducción de hombro",
    });
    const [first] = generate({ daysPerWeek: 2, goal: "strength" }, [raise]).routines;
    expect(first?.exercises).toMatchObject([{ name: raise.name, rep_range: [10, 15] }]);
  });

  it("gives nothing for a mislabelled plank, deadlift or pull-up, and says so", () => {
    const mislabelled = [
      imported("Plancha", { exercise_type: "Fuerza" }),
      imported("Peso muerto con barra", { primary_muscle: "Espalda" }),
      imported("Dominadas", { equipment: "Peso corporal" }),
    ];
    const { routines, warnings } = generate({ daysPerWeek: 2, goal: "strength", equipment: ["Barra"] }, mislabelled);
    expect(routines).toEqual([]);
    expect(warnings).toContainEqual(expect.stringContaining("No day trains the back"));
    expect(warnings).toContainEqual(expect.stringContaining('"Día 1: Cuerpo completo A (fuerza)" was left out'));
  });
});

describe("alternatives", () => {
  const swaps = (name: string, equipment?: string[]) =>
    findAlternatives(entry(name), gym, equipment).map((swap) => swap.name);

  it("are all the other exercises with the same muscle and pattern", () => {
    expect(swaps("Prensa de piernas")).toEqual(["Prensa de piernas horizontal", "Prensa a una pierna"]);
  });

  it("put the same movement before others that share its muscle and pattern", () => {
    const isLateral = swaps("Elevaciones laterales con mancuernas").map((name) => /^Elevaci\S+ lateral/.test(name));
    expect(isLateral.lastIndexOf(true)).toBe(isLateral.indexOf(false) - 1);
  });

  it.each([
    [
      "Press de banca con barra",
      ["Press de banca con mancuernas", "Press de banca en multipower", "Press de pecho en máquina"],
    ],
    ["Peso muerto con barra", ["Peso muerto rumano con barra"]],
    ["Dominadas", ["Dominadas con agarre neutro", "Dominadas supinas", "Jalón al pecho en polea"]],
  ])("to %s start with plain lifts, not its own variations", (name, first) => {
    expect(swaps(name).slice(0, first.length)).toEqual(first);
  });

  it("use only the listed equipment, without assuming bodyweight", () => {
    const withDumbbells = swaps("Press de banca con barra", ["dumbbell"]);
    expect(withDumbbells[0]).toBe("Press de banca con mancuernas");
    expect(new Set(withDumbbells.map((name) => entry(name).equipment))).toEqual(new Set(["Mancuernas"]));
    expect(swaps("Press de banca con barra", [])).toEqual([]);
  });
});
