import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/domain/random.ts";
import { fromKilos } from "../../src/domain/units.ts";
import { SAMPLE_PROGRAMME } from "../../src/routes/schemas/programme.ts";
import { DAY, startApi } from "../support/api.ts";
import { PASSWORD, routineBody } from "../support/client.ts";
import { lifts, strongFile } from "../support/notation.ts";

const api = await startApi({ env: { ACCESS_TOKEN_TTL: "1000d" } });
const SQUAT = "Sentadilla trasera con barra";

const working = ({ series }) => series.filter(({ type }) => type !== "warmup");
const withoutIds = ({ enrolment_id, routine_id, ...rest }) => rest;

/** A workout as the Android app sends it: by name, with untyped sets. */
const asDone = ({ name, exercises }, more = 0) => ({
  ...{ routine_name: name, duration_seconds: 3600, total_volume: 0 },
  data_json: exercises.map(({ name, series }) => ({
    name,
    series: series.map(({ numSerie, kilos, reps }) => ({ numSerie, kilos, reps: reps + more, isDone: true })),
  })),
});

function following(user, enrolment) {
  const today = () => user.get("/users/today");
  const upload = async (body) => (await user.ok("POST", "/workouts/finish", body)).workout_id;
  return {
    ...{ ...user, enrolment, today, upload, url: `/enrolments/${enrolment?.id}` },
    /** The name of the next workout, and its first working weight. */
    due: () => today().then(({ name, exercises }) => `${name} ${working(exercises[0])[0].kilos}`),
    async train(more = 0) {
      api.time.now += DAY;
      const id = await upload(asDone(await today(), more));
      api.time.now += 1000;
      return id;
    },
  };
}

async function enrolled(programme = "5x5", start = { squat: 60 }, user = undefined) {
  user ??= await api.signUp();
  return following(user, await user.ok("POST", "/enrolments", { programme, start, weekdays: [1, 3, 5] }));
}

async function statementsFor(user, ...request) {
  api.statements.length = 0;
  await user.ok(...request);
  return api.statements.length;
}

describe("programmes", async () => {
  const [user, admin] = [await api.signUp(), await api.signUpAdmin()];

  it("lists the bundled five, and previews their weeks", async () => {
    expect((await user.get("/programmes")).map(({ id }) => id)).toEqual([
      "5x5",
      "531-bbb",
      "gzclp",
      "ppl",
      "bodyweight",
    ]);
    expect((await user.get("/programmes?lang=en")).at(-1).name).toBe("Bodyweight");
    const { weeks } = await user.get("/programmes/5x5/preview?weeks=2&squat=60&lang=en");
    expect(weeks[0].days[0].exercises[1].name).toBe("Barbell Bench Press");
    expect(weeks.map(({ days }) => days.map((day) => working(day.exercises[0])[0].kilos))).toEqual([
      [60, 62.5, 65],
      [67.5, 70, 72.5],
    ]);
  });

  it("stores a changed copy, whose enrolment outlives it", async () => {
    const { id } = await user.ok("POST", "/programmes", { ...(await user.get("/programmes/5x5")), name: "Mío" });
    const lifter = await enrolled(id, { squat: 60 }, user);
    await user.ok("PUT", `/programmes/${id}`, SAMPLE_PROGRAMME);
    await lifter.train();
    await user.ok("DELETE", `/programmes/${id}`);
    expect([await lifter.due(), await user.status("GET", `/programmes/${id}`)]).toEqual(["Mío: B 62.5", 404]);
    expect((await user.get("/sync")).deleted.programmes).toEqual([id]);
  });

  it("names the place of a fault", async () => {
    const [slot] = SAMPLE_PROGRAMME.slots;
    const places = async (url, body) =>
      (await user.send("POST", url, body)).json.detail.map(({ loc }) => loc.join("."));
    const faults = (change) => places("/programmes", { ...SAMPLE_PROGRAMME, ...change });
    expect(await faults({ slots: [{ ...slot, rule: { ...slot.rule, sets: 0 } }] })).toEqual(["body.slots.0.rule.sets"]);
    expect(await faults({ days: [{ name: "A", slots: ["bench", "curl"] }] })).toEqual(["body.days.0.slots.1"]);
    expect(await faults({ slots: [slot, slot] })).toEqual(["body.slots.1.id"]);
    expect(await places("/enrolments", { programme: "5x5", start: { sqaut: 60 } })).toEqual(["body.start.sqaut"]);
  });

  it("imports for everyone, whole or not at all, with a dry run", async () => {
    const file = [{ id: "banca", ...SAMPLE_PROGRAMME }];
    const send = (body, query = "") =>
      admin.send("POST", `/admin/programmes/import${query}`, body).then(({ json }) => json);
    expect(await send(file, "?dry_run=true")).toMatchObject({ added: 1 });
    expect((await send([...file, { ...file[0], id: "b", days_per_week: 9 }])).detail[0].loc).toEqual([
      "body",
      1,
      "days_per_week",
    ]);
    expect(await user.status("GET", "/programmes/banca")).toBe(404);
    await send(file);
    expect((await user.get("/programmes/banca")).source).toBe("everyone");
    expect(await user.status("DELETE", "/programmes/banca")).toBe(404);
    expect(await send(await admin.get("/admin/programmes/export"))).toMatchObject({
      added: 0,
      updated: 0,
      unchanged: 1,
    });
    expect(await send([], "?mode=replace")).toMatchObject({ removed: 1 });
  });

  it("generates one to enrol in, with starting weights and a lighter week", async () => {
    await admin.finish("Antes", lifts({ [SQUAT]: "100x5 100x5" }));
    const request = { level: "beginner", days_per_week: 3, goal: "strength", seed: 1, programme: true, save: true };
    const { programme, start, routines } = await admin.ok("POST", "/routines/generate", request);
    const squat = routines.flatMap(({ exercises }) => exercises).find(({ name }) => name === SQUAT);
    expect(squat.series[0].kilos).toBe(90);
    expect((await enrolled(programme.id, start, admin)).enrolment.slots).toContainEqual(
      expect.objectContaining({ lift: "squat", kilos: 90 }),
    );
    const { weeks } = await admin.get(`/programmes/${programme.id}/preview?weeks=9`);
    expect(weeks.filter(({ days }) => days[0].light).map(({ week }) => week)).toEqual([8]);
  });
});

describe("today", () => {
  it("offers nulls, then the routine that has waited longest", async () => {
    const user = await api.signUp();
    expect(await user.get("/users/today")).toMatchObject({
      enrolment_id: null,
      routine_id: null,
      name: null,
      week: null,
      day: null,
      exercises: [],
    });
    const [a, b] = [
      await user.create("A", lifts({ [SQUAT]: "80x5" })),
      await user.create("B", lifts({ Dominadas: "5" })),
    ];
    await user.finish("A", lifts({ [SQUAT]: "100x5" }), api.daysAgo(3));
    expect((await user.get("/users/today")).routine_id).toBe(b);
    await user.finish("B", [], api.daysAgo(1));
    const { routine_id, exercises } = await user.get("/users/today");
    expect([routine_id, exercises[0].series[0]]).toMatchObject([a, { kilos: 20, type: "warmup" }]);
    expect(working(exercises[0])[0].kilos).toBeGreaterThanOrEqual(100);

    const { slots } = (await enrolled("531-bbb", {}, user)).enrolment;
    expect(slots.filter(({ lift }) => lift).map(({ kilos }) => Math.round(kilos))).toEqual([20, 20, 20, 105]);
  });

  it("follows corrections, deletions, late uploads and an undone import", async () => {
    const lifter = await enrolled();
    const first = await lifter.today();
    expect(first).toMatchObject({ enrolment_id: lifter.enrolment.id, name: "5x5: A", week: 1, day: 1 });
    const id = await lifter.train();
    expect(await lifter.due()).toBe("5x5: B 62.5");
    await lifter.ok("PUT", `/workouts/${id}`, asDone(first, -1));
    expect(await lifter.due()).toBe("5x5: B 60");
    await lifter.ok("DELETE", `/workouts/${id}`);
    await lifter.ok("POST", `${lifter.url}/skip`);
    expect(await lifter.due()).toBe("5x5: B 60");
    await lifter.upload({ ...asDone(first), ...api.daysAgo(0.5) });
    expect(await lifter.due()).toBe("5x5: B 62.5");

    api.time.now += DAY;
    const start = new Date(api.time.now).toISOString().slice(0, 16).replace("T", " ");
    const file = strongFile(
      [start, "5x5: B", "Deadlift (Barbell)", 20, 5],
      ...["2020", "2090"].map((year) => [`${year}-01-01 10:00`, "5x5: A", SQUAT, 20, 5]),
    );
    const { import_id } = await lifter.ok("POST", "/imports?unit=kg", file);
    expect([await lifter.due(), (await lifter.get(lifter.url)).workouts_done]).toEqual(["5x5: A 62.5", 2]);
    await lifter.ok("DELETE", `/imports/${import_id}`);
    expect(await lifter.due()).toBe("5x5: B 62.5");
  });

  it("gives pound plates after a change of unit, and fails no workout from before it", async () => {
    const lifter = await enrolled();
    const first = await lifter.train();
    await lifter.train();
    await lifter.ok("PATCH", "/users/me", { weight_unit: "lb", language: "en" });
    const [squat] = (await lifter.today()).exercises;
    expect(squat.series.map(({ kilos }) => fromKilos(kilos, "lb") % 5)).toEqual(squat.series.map(() => 0));
    await lifter.ok("PUT", `/workouts/${first}`, { notes: "Bien" });
    expect((await lifter.today()).exercises[0].prescription).toMatch(/^Today, week 1: 5 × 5 at 145 lb \(65.77 kg\)/);
  });

  it.each(["gzclp", "531-bbb"])("comes to the same %s in any order of upload, at the same cost", async (programme) => {
    const [random, bodies] = [seededRandom(programme), []];
    const [steady, late] = [await enrolled(programme), await enrolled(programme)];
    const costs = [];
    for (let count = 0; count < 24; count++) {
      api.time.now += DAY;
      bodies.push({ ...asDone(await steady.today(), random() < 0.3 ? -1 : 0), ...api.daysAgo(0) });
      await steady.upload(bodies.at(-1));
      api.statements.length = 0;
      await steady.today();
      costs.push(api.statements.filter((text) => text.includes("workout_sessions")).length);
    }
    expect(new Set(costs.slice(14)).size).toBe(1);

    const [oldest, ...rest] = bodies;
    for (const [, body] of rest.map((body) => [random(), body]).sort(([a], [b]) => a - b)) {
      await late.upload(body);
      if (random() < 0.4) await late.today();
    }
    await late.today();
    const id = await late.upload(oldest);
    const standing = async (lifter) => {
      const { slots, workouts_done, next } = await lifter.get(lifter.url);
      return [slots, workouts_done, withoutIds(next)];
    };
    const expected = await standing(steady);
    expect(await standing(late)).toEqual(expected);

    // Each of these reaches behind the checkpoint.
    await late.ok("PUT", `/workouts/${id}`, { routine_name: "Otra" });
    expect((await standing(late))[1]).toBe(23);
    await late.ok("PUT", `/workouts/${id}`, oldest);
    expect(await standing(late)).toEqual(expected);
    await late.ok("DELETE", `/workouts/${id}`);
    expect((await standing(late))[1]).toBe(23);
  });

  it("shows no old weight as today's while the database takes no writes, and still exports", async () => {
    const lifter = await enrolled();
    await lifter.train();
    const url = `${api.database.url}?options=-c%20default_transaction_read_only%3Don`;
    const readOnly = await startApi({
      env: { ACCESS_TOKEN_TTL: "1000d" },
      database: { ...api.database, url },
      expectedFailure: 503,
    });
    const user = readOnly.as(lifter.token);
    expect(await user.status("GET", "/users/today")).toBe(503);
    expect((await user.get(`/routines/${lifter.enrolment.routine_ids[1]}`)).exercises[0].next_reason).not.toBe(
      "programme",
    );
    expect((await user.get("/users/export")).enrolments).toHaveLength(1);
  });

  it("adds no statement to a finish, or to reading an ordinary routine", async () => {
    const lifter = await enrolled();
    const ordinary = await lifter.create("Otra", lifts({ Dominadas: "5" }));
    expect(await statementsFor(lifter, "POST", "/workouts/finish", asDone(await lifter.today()))).toBe(6);
    expect(await statementsFor(lifter, "GET", `/routines/${ordinary}`)).toBe(1);
    await lifter.today();
    expect([
      await statementsFor(lifter, "GET", "/users/today"),
      await statementsFor(lifter, "GET", "/users/my-routines"),
    ]).toEqual([2, 2]);
  });
});

describe("enrolments", () => {
  it("fills the Android app's inputs, and takes its edits", async () => {
    const lifter = await enrolled();
    const [a, b] = lifter.enrolment.routine_ids;
    await lifter.train();
    const { exercises } = await lifter.get(`/routines/${b}`);
    expect(exercises[0].pro_tips[0]).toMatch(/^Hoy, semana 1: 5 × 5 con 62.5 kg/);
    expect(exercises[0].series.at(-1)).toMatchObject({ prev_kilos: 62.5, prev_reps: 5, kilos: 0, anterior: "--" });

    const shown = exercises.map(({ name, series }) => [name, series.map(({ kilos, reps }) => [kilos, reps])]);
    await lifter.ok("PUT", `/routines/${b}`, routineBody("Martes", [shown[0], shown[2], ["Dominadas", [[0, 8]]]]));
    expect((await lifter.today()).exercises.map(({ slot }) => slot)).toEqual(["squat", "deadlift", null]);
    expect(await lifter.due()).toBe("Martes 62.5");
    shown[0][1].at(-1)[0] = 70;
    await lifter.ok("PUT", `/routines/${b}`, routineBody("Martes", shown));
    expect([await lifter.due(), (await lifter.today()).exercises[1].slot]).toEqual(["Martes 70", "press"]);

    await lifter.ok("POST", "/users/exercises/rename", { from: SQUAT, to: "Mi sentadilla" });
    await lifter.train();
    expect([await lifter.due(), (await lifter.today()).exercises[0].name]).toEqual(["5x5: A 72.5", "Mi sentadilla"]);
    await lifter.ok("DELETE", `/routines/${a}`);
    expect([await lifter.due(), (await lifter.get(lifter.url)).workouts_done]).toEqual(["Martes 72.5", 2]);
    await lifter.ok("DELETE", `/routines/${b}`);
    expect([(await lifter.today()).enrolment_id, (await lifter.get(lifter.url)).ended_at]).toEqual([
      null,
      expect.any(String),
    ]);
  });

  it("keeps a workout's working sets when the routine has since gained or lost warm-ups", async () => {
    const lifter = await enrolled("5x5", { squat: 37.5 });
    const volumes = async () => (await lifter.get(`/users/progress?exercise=${SQUAT}`)).points.map((at) => at.volume);
    const weigh = (kilos) => lifter.ok("POST", `${lifter.url}/weight`, { slot: "squat", kilos }).then(lifter.today);
    const light = asDone(await lifter.today());
    const heavy = asDone(await weigh(100));
    await lifter.upload(light);
    api.time.now += DAY;
    const id = await lifter.upload(heavy);
    await weigh(25);
    heavy.data_json[0].series.push({ numSerie: 0, kilos: 100, reps: 5 });
    await lifter.ok("PUT", `/workouts/${id}`, { data_json: heavy.data_json });
    expect(await volumes()).toEqual([37.5 * 25, 100 * 30]);
  });

  it("starts lighter from an old history, and reads weekdays by name", async () => {
    const lifter = following(await api.signUp());
    const exercises = [{ name: SQUAT, series: [{ kilos: 140, reps: 5 }] }];
    await lifter.upload({
      ...asDone({ name: "Old", exercises }),
      finished_at: new Date(api.time.now - 1000 * DAY).toISOString(),
    });
    const { weekdays } = await lifter.ok("POST", "/enrolments", { programme: "5x5", weekdays: ["Sunday", "tue", 4] });
    expect([weekdays, await lifter.due()]).toEqual([[2, 4, 7], "5x5: A 87.5"]);
  });

  it("fills the reps of unweighted sets, and a hold's seconds", async () => {
    const lifter = await enrolled("bodyweight");
    const detail = () => lifter.get(`/routines/${lifter.enrolment.routine_ids[0]}`);
    expect((await detail()).exercises[1].instructions).toMatch(/^Sujétate a un marco/);
    await lifter.train(3);
    const { exercises } = await detail();
    expect([exercises[0].name, exercises[0].series[0], exercises[2].series[0]]).toMatchObject([
      "Dominadas negativas",
      { prev_kilos: 0, reps: 5 },
      { reps: 10, seconds: 10 },
    ]);
  });

  it("skips, swaps, corrects, ends, restarts and deletes", async () => {
    const lifter = await enrolled();
    const post = (action, body, headers) => lifter.ok("POST", `${lifter.url}/${action}`, body, headers);
    for (const _ of [1, 2]) await post("skip", undefined, { "idempotency-key": "k" });
    await post("weight", { slot: "squat", kilos: 81 });
    expect(await lifter.due()).toBe("5x5: B 80");
    await post("swap", { slot: "squat", exercise: "Prensa de piernas", kilos: 120 });
    await lifter.train();
    expect([await lifter.due(), (await lifter.today()).exercises[0].name]).toEqual([
      "5x5: A 122.5",
      "Prensa de piernas",
    ]);
    expect(await lifter.status("POST", `${lifter.url}/swap`, { slot: "squat", exercise: "Plancha" })).toBe(422);

    expect(await post("end")).toMatchObject({ next: null, workouts_done: 1 });
    expect(await lifter.status("POST", `${lifter.url}/skip`)).toBe(409);
    const second = await enrolled("5x5", {}, lifter);
    expect(await second.due()).toBe("5x5 (2): A 20");
    await post("restart", { start: { squat: 100 } });
    expect([await lifter.due(), (await lifter.today()).exercises[0].name]).toEqual(["5x5: A 100", "Prensa de piernas"]);
    expect((await lifter.get("/enrolments")).map(({ ended_at }) => ended_at === null)).toEqual([false, true]);

    for (const { url } of [lifter, second]) await lifter.ok("DELETE", url);
    expect([await lifter.get("/users/my-routines"), (await lifter.get("/workouts")).items.length]).toEqual([[], 1]);
    const [{ charged, held }] = await api.sql`
      select bytes::int as charged, (select sum(bytes)::int from workout_sessions where user_id = ${lifter.id}) as held
      from change_counters where user_id = ${lifter.id}`;
    expect(charged).toBe(held);
  });

  it("syncs today's weights, moves through an export, and goes with its import and its account", async () => {
    const lifter = await enrolled();
    await lifter.ok("POST", "/programmes", SAMPLE_PROGRAMME);
    const { next_cursor, programmes } = await lifter.get("/sync");
    await lifter.train();
    const changes = await lifter.get(`/sync?cursor=${next_cursor}`);
    const { date, ...today } = await lifter.today();
    expect([programmes.length, changes.enrolments[0].next]).toEqual([1, today]);
    expect(changes.routines.map(({ exercises }) => working(exercises[0])[0].kilos)).toEqual([62.5, 62.5]);
    expect((await lifter.get(`/sync?cursor=${changes.next_cursor}`)).enrolments).toEqual([]);

    await lifter.ok("POST", `${lifter.url}/swap`, {
      slot: "press",
      exercise: "Press inclinado con mancuernas",
      kilos: 14,
    });
    await lifter.ok("POST", `${lifter.url}/skip`);
    await lifter.train();
    const file = (await lifter.send("GET", "/users/export")).text;
    expect((await lifter.ok("POST", "/imports", file)).import_id).toBe(null);
    const moved = following(await api.signUp());
    const report = await moved.ok("POST", "/imports", file);
    expect(report).toMatchObject({ programmes_imported: 1, enrolments_imported: 1, warnings: [] });
    expect(withoutIds(await moved.today())).toEqual(withoutIds(await lifter.today()));
    await moved.ok("DELETE", `/imports/${report.import_id}`);
    expect([
      await moved.get("/enrolments"),
      (await moved.get("/programmes")).length,
      (await moved.today()).name,
    ]).toEqual([[], 5, null]);

    const damaged = await moved.ok(
      "POST",
      "/imports",
      file.replace('"type":"swap","slot":3', '"type":"swap","slot":30'),
    );
    expect([damaged.enrolments_imported, damaged.warnings[0].message]).toEqual([
      0,
      expect.stringContaining("enrolments[0]"),
    ]);
    await lifter.ok("DELETE", "/users/me", { password: PASSWORD });
    expect(
      await api.sql`select from enrolments where user_id = ${lifter.id} union all select from programmes where user_id = ${lifter.id}`,
    ).toHaveLength(0);
  });
});
