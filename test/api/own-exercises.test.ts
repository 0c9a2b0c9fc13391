import { describe, expect, it } from "vitest";
import { startApi } from "../support/api.ts";
import { lifts, strongFile } from "../support/notation.ts";

const api = await startApi();
const { daysAgo } = api;

const [bench] = await api.get("/exercises/gym");
const define = (user, body) => user.ok("PUT", "/users/exercises", body);
const upload = (user, ...rows) => user.ok("POST", "/imports?unit=kg", strongFile(...rows));
const heaviest = async (user) =>
  (await user.get("/users/records")).map((record) => record.heaviest.value).sort((a, b) => a - b);

it("lists what was lifted or defined, with null for what is unknown", async () => {
  const user = await api.signUp();
  await user.finish(
    "A",
    lifts({ "Bench Press (Barbell)": "60x5 60x5", "Banded Tempo Bench Press": "50x5" }),
    daysAgo(2),
  );
  await user.finish("A", lifts({ [bench.name]: "60x5" }), daysAgo(1));
  await define(user, { name: "Zzyzx", notes: "Asiento en el 4" });
  expect(await user.get("/users/exercises")).toMatchObject([
    { name: "Banded Tempo Bench Press", catalogue_id: null, primary_muscle: "Pecho", load_type: "weight", sets: 1 },
    { name: bench.name, catalogue_id: bench.id, catalogue: "gym", sets: 3, workouts: 2, last_date: "2026-09-15" },
    { name: "Zzyzx", catalogue_id: null, primary_muscle: null, load_type: null, sets: 0, notes: "Asiento en el 4" },
  ]);
});

it("uses the lifter's muscle and weights, keeps absent fields, and clears them on null", async () => {
  const user = await api.signUp();
  const id = await user.create("A", [["Zzyzx", [[52, 8]], { rep_range: [8, 10] }]]);
  await user.finish("A", lifts({ Zzyzx: "52x14" }), daysAgo(1));
  await define(user, { name: "Zzyzx", primary_muscle: "BICEPS", weights: [56, 45, 52] });
  expect(await define(user, { name: "zzyzx", notes: "Lento" })).toMatchObject({
    primary_muscle: "Bíceps",
    unit: "kg",
    weights: [45, 52, 56],
  });
  expect((await user.get("/users/summary?weeks=1")).weeks[0].sets_per_muscle).toEqual({ Bíceps: 1 });
  expect((await user.next(id))[0][0][0]).toBe(56);
  expect(await define(user, { name: "Zzyzx", primary_muscle: null })).toMatchObject({
    primary_muscle: null,
    notes: "Lento",
  });
});

it("joins a name to a catalogue exercise, or parts it, on the lifter's word", async () => {
  const user = await api.signUp();
  const id = await user.create("A", lifts({ [bench.name]: "5" }));
  await user.finish("A", lifts({ [bench.name]: "60x5" }), daysAgo(3));
  await user.finish("A", lifts({ "Bench Press (Barbell)": "65x5" }), daysAgo(2));
  await user.finish("A", lifts({ Zzyzx: "70x5" }), daysAgo(1));
  await define(user, { name: "Zzyzx", catalogue_id: bench.id });
  expect([await user.previous(id), await heaviest(user)]).toEqual([[["70.0kg x 5"]], [70]]);
  expect((await user.finish("B", lifts({ [bench.name]: "68x5" }))).new_records).toEqual([]);

  for (const name of ["Zzyzx", "Bench Press (Barbell)"]) await define(user, { name, catalogue_id: null });
  expect([await user.previous(id), await heaviest(user)]).toEqual([[["60.0kg x 5"]], [65, 68, 70]]);
  expect(await user.status("PUT", "/users/exercises", { name: "Zzyzx", catalogue_id: 999_999 })).toBe(404);
});

it("finds a history that was logged under a name of the same meaning", async () => {
  const user = await api.signUp();
  const id = await user.create("A", lifts({ [bench.name]: "5" }));
  await user.finish("A", lifts({ "bench presses, BB": "60x5" }), daysAgo(2));
  expect(await user.previous(id)).toEqual([["60.0kg x 5"]]);
  api.statements.length = 0;
  await user.previous(id);
  expect((await user.finish("A", lifts({ [bench.name]: "65x5" }))).new_records[0]).toMatchObject({
    value: 65,
    previous: 60,
  });
  expect(api.statements).toHaveLength(1 + 6);
});

describe("two names that one lifter uses for different lifts", () => {
  const [ONE, OTHER] = ["Bench Press (Barbell)", "Barbell Bench Press"];

  it("stay apart in a history, and are joined when only progress parts them", async () => {
    const [user, veteran] = [await api.signUp(), await api.signUp()];
    const id = await user.create("A", lifts({ [ONE]: "5", [OTHER]: "5" }));
    await user.finish("A", lifts({ [ONE]: "25x5" }), daysAgo(7));
    expect((await user.finish("A", lifts({ [OTHER]: "70x5" }))).new_records).toEqual([]);
    expect([await user.previous(id), await heaviest(user)]).toEqual([
      [["25.0kg x 5"], ["70.0kg x 5"]],
      [25, 70],
    ]);

    await veteran.finish("A", lifts({ [ONE]: "25x5" }), daysAgo(700));
    await veteran.finish("A", lifts({ [OTHER]: "70x5" }));
    expect(await heaviest(veteran)).toEqual([70]);
  });

  it("stay apart at close weights once they stand in one workout", async () => {
    const user = await api.signUp();
    await user.finish("A", lifts({ [ONE]: "60x5", [OTHER]: "65x5" }));
    expect(await heaviest(user)).toEqual([60, 65]);
  });

  it("are told from a change of the app's language, which renames many at once", async () => {
    const user = await api.signUp();
    const day = (date, ...names) => names.map((name) => [`${date} 10:00`, "A", name, 60, 5]);
    await upload(
      user,
      ...day("2026-09-01", ONE, "Squat (Barbell)", "Deadlift (Barbell)"),
      ...day("2026-09-08", "Press de Banca (Barra)", "Sentadilla (Barra)", "Peso Muerto (Barra)"),
    );
    expect((await user.get("/users/exercises")).map(({ sets }) => sets)).toEqual([2, 2, 2]);
  });

  it("stay apart in a file, and the same way round in the next file", async () => {
    const user = await api.signUp();
    await upload(user, ["2026-09-01 10:00", "A", ONE, 70, 5], ["2026-09-02 10:00", "A", OTHER, 60, 5]);
    await upload(
      user,
      ["2026-09-03 10:00", "A", OTHER, 62, 5],
      ["2026-09-04 10:00", "A", OTHER, 64, 5],
      ["2026-09-05 10:00", "A", ONE, 72, 5],
    );
    expect(await user.get("/users/exercises")).toMatchObject([
      { name: OTHER, catalogue_id: null, primary_muscle: "Pecho", sets: 3 },
      { name: bench.name, catalogue_id: bench.id, sets: 2 },
    ]);
  });
});

describe("a rename", () => {
  const rename = (user, from, to) => user.ok("POST", "/users/exercises/rename", { from, to });

  it.each(["Pin Squat (Barbell)", "Squat (Barbell)"])(
    "of %s is remembered by the next import, and keeps the muscle",
    async (name) => {
      const user = await api.signUp();
      await upload(user, ["2026-09-01 10:00", "A", name, 80, 5]);
      await rename(user, name, "Zzyzx");
      await rename(user, "Zzyzx", "La mía");
      const report = await upload(user, ["2026-09-01 10:00", "A", name, 80, 5], ["2026-09-08 10:00", "A", name, 90, 5]);
      expect(report).toMatchObject({ workouts_imported: 1, warnings: [] });
      expect(await user.get("/users/exercises")).toMatchObject([
        { name: "La mía", primary_muscle: "Cuádriceps", sets: 2 },
      ]);
    },
  );

  it("takes the settings along, and can be reversed", async () => {
    const user = await api.signUp();
    await upload(user, ["2026-09-01 10:00", "A", "Zzyzx", 80, 5]);
    await define(user, { name: "Zzyzx", load_type: "assisted" });
    await rename(user, "Zzyzx", "Otro");
    await rename(user, "Otro", "Zzyzx");
    await upload(user, ["2026-09-08 10:00", "A", "Zzyzx", 70, 5]);
    expect(await user.get("/users/exercises")).toMatchObject([{ name: "Zzyzx", load_type: "assisted", sets: 2 }]);
  });
});
