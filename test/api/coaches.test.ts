import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/domain/limits.ts";
import { isHiddenByApp } from "../../src/domain/training/routine-names.ts";
import { DAY, startApi } from "../support/api.ts";
import { PASSWORD, routineBody } from "../support/client.ts";
import { consent } from "../support/coaching.ts";
import { PROGRAMMES_FILE, staffedGym } from "../support/gyms.ts";
import { overtaken } from "../support/races.ts";

const api = await startApi();
const BENCH = "Press de banca con barra";
const bench = (kilos, reps = 5) => [[BENCH, [[kilos, reps]]]];
const refusal = ({ status, json }) => [status, json.code];
const invite = async (coach, body = {}) => (await coach.ok("POST", "/coaching/invitations", body)).code;
const accept = (athlete, code) => athlete.send("POST", "/coaching/accept", { code, scopes: ["workouts"] });

async function pair(scopes = undefined) {
  const [coach, athlete] = await Promise.all([
    api.signUp({ full_name: "Marta" }),
    api.signUp({ username: randomUUID() }),
  ]);
  const { id, url } = await consent(coach, athlete, scopes);
  const assign = (body, headers) => coach.ok("POST", `${url}/assignments`, body, headers);
  return { coach, athlete, id, url, assign };
}

describe("consent", () => {
  it("shows who asks, takes a code once in a race, and shows neither side an email", async () => {
    const [coach, ...athletes] = await Promise.all(
      ["Marta", "a@b.es", "c@d.es", "e@f.es"].map((full_name) => ({ full_name })).map(api.signUp),
    );
    const code = await invite(coach, { scopes: ["assign", "workouts"], label: "Tuesday's" });
    expect(await athletes[0].get(`/coaching/invitations/${code.toLowerCase()}`)).toEqual({
      ...{ coach: { user_id: coach.id, name: "Marta" }, gym: null, scopes: ["workouts", "assign"] },
      expires_at: "2026-09-30T18:00:00.000000+00:00",
    });
    expect(refusal(await accept(coach, code))).toEqual([409, "own_invitation"]);
    const replies = await Promise.all(athletes.map((athlete) => accept(athlete, code)));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 404, 404]);
    const listed = await coach.send("GET", "/coaching/athletes");
    expect(listed.json.items).toMatchObject([{ name: null, label: "Tuesday's", scopes: ["workouts"] }]);
    expect(listed.text + replies.map(({ text }) => text)).not.toContain("@");
    expect(await coach.get("/coaching/invitations")).toEqual([]);
  });

  it("refuses a code that is withdrawn or expired, or whose coach is disabled", async () => {
    const { coach, athlete } = await pair();
    const { code: withdrawn } = await coach.ok("POST", "/coaching/invitations");
    const [expired, orphaned] = [await invite(coach), await invite(coach)];
    await coach.ok("DELETE", `/coaching/invitations/${withdrawn}`);
    await api.sql`update coach_invitations set expires_at = ${new Date(api.time.now)} where code = ${expired}`;
    for (const code of [withdrawn, expired])
      expect(refusal(await accept(athlete, code))).toEqual([404, "invitation_not_found"]);
    await api.sql`update users set disabled = true where id = ${coach.id}`;
    expect((await accept(athlete, orphaned)).status).toBe(404);
  });

  it("opens nothing while the athlete is disabled, and so cannot end it", async () => {
    const { coach, athlete, url } = await pair();
    await api.sql`update users set disabled = true where id = ${athlete.id}`;
    expect(refusal(await coach.send("GET", `${url}/measurements`))).toEqual([404, "athlete_not_found"]);
    expect((await coach.get("/coaching/athletes")).items).toEqual([]);
    await api.sql`update users set disabled = false where id = ${athlete.id}`;
    await coach.get(`${url}/measurements`);
  });

  it("is narrowed by the athlete, renewed by a second code, and ended by either side", async () => {
    const { coach, athlete, id, url } = await pair();
    await athlete.ok("PATCH", `/coaching/${id}`, { scopes: ["assign"] });
    expect(await athlete.get("/coaching/coaches")).toMatchObject([{ id, scopes: ["assign"], paused: false }]);
    expect(refusal(await coach.send("GET", `${url}/workouts`))).toEqual([403, "scope_required"]);
    expect(await coach.get(url)).toMatchObject({ last_workout: null, weeks: null, new_records: null, stalls: null });
    expect((await consent(coach, athlete, ["workouts"])).id).toBe(id);
    await coach.get(`${url}/workouts`);
    await coach.ok("DELETE", `/coaching/${id}`);
    expect(refusal(await coach.send("GET", `${url}/workouts`))).toEqual([404, "athlete_not_found"]);
  });

  it("keeps the code when the athlete is at the limit of coaches", async () => {
    const [coach, athlete] = await Promise.all([api.signUp(), api.signUp()]);
    await api.sql`
      with made as (
        insert into users (username, email, hashed_password)
        select 'coach ' || n, n || '@example.org', '' from generate_series(1, ${LIMITS.coaches}::int) n returning id)
      insert into coachings (coach_id, athlete_id, scopes, created_at) select id, ${athlete.id}, '{assign}', now() from made`;
    const code = await invite(coach);
    expect(refusal(await accept(athlete, code))).toEqual([409, "too_many_coaches"]);
    expect(await coach.get("/coaching/invitations")).toMatchObject([{ code }]);
  });

  it("in a gym's name needs its staff, its members and its feature, for as long as it lasts", async () => {
    const { owner, coach, member, admin, siteAdmin: outsider, slug, url: gym } = await staffedGym(api);
    const inviteAs = async (user) => refusal(await user.send("POST", "/coaching/invitations", { gym: slug }));
    expect([await inviteAs(member), await inviteAs(outsider)]).toEqual([
      [403, "gym_role_required"],
      [404, "gym_not_found"],
    ]);
    const code = await invite(coach, { gym: slug });
    expect(refusal(await accept(outsider, code))).toEqual([403, "membership_required"]);
    const { url } = await consent(coach, member, undefined, { gym: slug });
    async function expectPaused(cause) {
      expect(refusal(await coach.send("GET", `${url}/workouts`))).toEqual([403, cause]);
      expect([await inviteAs(coach), refusal(await accept(admin, code))]).toEqual([
        [403, cause],
        [403, cause],
      ]);
      expect((await coach.get("/coaching/athletes")).items).toEqual([]);
      expect(await member.get("/coaching/coaches")).toMatchObject([{ paused: true, gym: { slug } }]);
    }
    await owner.ok("PATCH", gym, { features: { coaching: false } });
    await expectPaused("feature_disabled");
    await owner.ok("PATCH", gym, { features: { coaching: true } });
    await coach.get(`${url}/workouts`);
    await owner.ok("PATCH", `${gym}/members/${coach.id}`, { role: "member" });
    await expectPaused("gym_role_required");
    await member.ok("DELETE", `${gym}/members/${member.id}`);
    expect(await member.get("/coaching/coaches")).toEqual([]);
  });
});

describe("accepting at the moment of a deletion", () => {
  const during = async (deletion, request) => refusal(await overtaken(api.sql, deletion, request));

  it("is refused to someone who is leaving the gym, and keeps the code", async () => {
    const { coach, member, slug } = await staffedGym(api);
    const code = await invite(coach, { gym: slug });
    async function leave(tx) {
      await tx`select from gyms where slug = ${slug} for no key update`;
      await tx`delete from gym_members where user_id = ${member.id}`;
    }
    expect(await during(leave, () => accept(member, code))).toEqual([403, "membership_required"]);
    expect(await coach.get("/coaching/invitations")).toMatchObject([{ code }]);
  });

  it("is refused when either account is going", async () => {
    const [coach, gone, athlete] = await Promise.all([api.signUp(), api.signUp(), api.signUp()]);
    const code = await invite(coach);
    const without = (user) => (tx) => tx`delete from users where id = ${user.id}`;
    expect(await during(without(gone), () => accept(gone, code))).toEqual([409, "deleted_meanwhile"]);
    expect(await during(without(coach), () => accept(athlete, code))).toEqual([404, "invitation_not_found"]);
  });
});

describe("an athlete's training", () => {
  it("reads as the athlete's own, and gives away body weight only with that scope", async () => {
    const { coach, athlete, id, url } = await pair();
    await athlete.ok("PATCH", "/users/me", { timezone: "Pacific/Auckland" });
    await athlete.ok("POST", "/users/measurements", { date: "2026-09-01", body_kilos: 77.7 });
    for (const [days, reps] of [
      [9, 1],
      [2, 3],
    ]) {
      await athlete.finish(
        "A",
        [...bench(60 + reps), ["Dominadas", [[0, reps]]], ["Assisted pull up", [[20, reps]]]],
        api.daysAgo(days),
      );
    }
    const paths = ["records", "summary", "progress?exercise=Dominadas", "progress?exercise=Assisted pull up"];
    for (const path of [...paths, "measurements"])
      expect(await coach.get(`${url}/${path}`)).toEqual(await athlete.get(`/users/${path}`));
    expect(await coach.get(`${url}/workouts?limit=1`)).toEqual(await athlete.get("/workouts?limit=1"));

    const [latest] = (await athlete.get("/workouts")).items;
    expect(await coach.get(`${url}/workouts/${latest.id}`)).toEqual({
      ...latest,
      load_types: { [BENCH]: "weight", Dominadas: "bodyweight", "Assisted pull up": "assisted" },
    });

    const urls = [...paths.map((path) => `${url}/${path}`), `${url}/workouts`, url, "/coaching/athletes"];
    const seen = async () => JSON.stringify(await Promise.all(urls.map(coach.get)));
    for (const figure of ["77.7", "85.47", "63.47"]) expect(await seen()).toContain(figure);
    await athlete.ok("PATCH", `/coaching/${id}`, { scopes: ["workouts"] });
    const before = await seen();
    expect(before).toContain("73.5");
    await athlete.ok("DELETE", "/users/measurements/2026-09-01");
    expect(await seen()).toBe(before);
  });

  it("lists the last workout, done against planned, new records and stalls", async () => {
    const { coach, athlete, url, assign } = await pair();
    const routine_id = await coach.create("Fuerza", bench(60));
    api.time.now -= 7 * DAY;
    const { id } = await assign({ routine_id, per_week: 3 }).finally(() => (api.time.now += 7 * DAY));
    await athlete.finish("Old", [["Barbell bench press", [[70, 5]]]], api.daysAgo(200));
    let last: { workout_id: number };
    for (const [index, days] of [16, 9, 8, 1].entries()) {
      const climbing = ["Peso muerto", [[[150, 100, 110, 120][index], 5]]];
      const first = index === 3 ? [["Zancadas", [[20, 8]]]] : [];
      const sets = [
        ...bench(60 + index * 2.5),
        ["Sentadilla", [[100, 5]]],
        climbing,
        ["Remo", [[50, 8 + index]]],
        ...first,
      ];
      last = await athlete.finish("A", sets, api.daysAgo(days));
    }
    const [shown] = (await coach.get("/coaching/athletes")).items;
    expect(shown.last_workout).toMatchObject({ id: last.workout_id, routine_name: "A" });
    expect(shown.weeks.map(Object.values)).toEqual([
      ["2026-08-24", 0, 0],
      ["2026-08-31", 1, 0],
      ["2026-09-07", 2, 3],
      ["2026-09-14", 1, 3],
    ]);
    // The bench press is still short of what it was under its other name.
    expect(shown.new_records.map(({ exercise, record }) => `${exercise} ${record}`)).toEqual([
      "Remo best_e1rm",
      "Remo most_reps",
      "Remo best_volume",
    ]);
    expect(shown.stalls).toEqual([{ exercise: "Sentadilla", kilos: 100, reps: 5 }]);

    await coach.ok("DELETE", `${url}/assignments/${id}`);
    expect((await coach.get(url)).weeks.map(({ planned }) => planned)).toEqual([0, 0, 3, 0]);
  });

  it("takes as many statements for six athletes as for one, and pages", async () => {
    const { coach } = await pair();
    async function statements() {
      api.statements.length = 0;
      await coach.get("/coaching/athletes");
      return api.statements.length;
    }
    const forOne = await statements();
    for (let more = 0; more < 5; more++) {
      const athlete = await api.signUp();
      await Promise.all([consent(coach, athlete), athlete.finish("A", bench(50))]);
    }
    expect([forOne, await statements()]).toEqual([4, 4]);
    const { items, next_cursor } = await coach.get("/coaching/athletes?limit=4");
    expect([items.length, (await coach.get(`/coaching/athletes?cursor=${next_cursor}`)).items.length]).toEqual([4, 2]);
  });

  it("includes what the original server wrote", async () => {
    const { coach, athlete } = await pair();
    await api.sql`
      insert into workout_sessions (user_id, routine_name, duration_seconds, created_at, data_json)
      values (${athlete.id}, 'Antigua', 60, '2026-09-15Z', '[]')`;
    expect((await coach.get("/coaching/athletes")).items[0].last_workout.routine_name).toBe("Antigua");
  });
});

describe("an assignment", () => {
  it("syncs, carries no history of either side, and stays the athlete's", async () => {
    const { coach, athlete, id, assign } = await pair(["assign"]);
    const source = await coach.create("Torso", [[BENCH, [[60, 8]], { notes: "Pause", rest_seconds: 120 }]]);
    await coach.finish("Torso", bench(140));
    const { workout_id } = await athlete.finish("torso", [["Remo", [[50, 5]]]]);
    const { next_cursor: cursor } = await athlete.get("/sync");
    const assignment = await assign({ routine_id: source });
    const { routine_id } = assignment;
    expect(assignment.name).toBe("Torso");
    expect((await athlete.get(`/sync?cursor=${cursor}`)).routines).toMatchObject([
      {
        id: routine_id,
        name: "Torso (2)",
        exercises: [{ notes: "Pause", rest_seconds: 120, series: [{ kilos: 60, reps: 8 }] }],
      },
    ]);
    expect(await athlete.previous(routine_id)).toEqual([["--"]]);
    expect((await athlete.get(`/workouts/${workout_id}`)).routine_id).toBe(null);
    expect((await athlete.get("/coaching/assignments")).items).toEqual([assignment]);
    await athlete.ok("DELETE", `/coaching/${id}`);
    await coach.ok("DELETE", `/routines/${source}`);
    expect(await athlete.routine(routine_id)).toBeDefined();
  });

  it("has a name that the Android app lists, within the limit", async () => {
    const { coach, athlete, assign } = await pair();
    const long = `Full Body ${"💪".repeat(245)}`;
    const wanted = ["PPL Inicial", "Plan Especial torso-pierna", "Rutina Predeterminada", long, long];
    for (const name of wanted) await assign({ routine_id: await coach.create(name, bench(60)) });
    const names = (await athlete.get("/users/my-routines")).map(({ name }) => name);
    expect(names.filter(isHiddenByApp)).toEqual([]);
    expect(names.slice(0, 3).map((name) => name.replaceAll("\u2060", ""))).toEqual(wanted.slice(0, 3));
    expect([[...names[4]].length, names[4].slice(-4)]).toEqual([255, " (2)"]);
  });

  it("is copied again only when the original has changed or the copy is gone", async () => {
    const { coach, athlete, url, assign } = await pair();
    const routine_id = await coach.create("Pierna", bench(60));
    const [first, ...repeats] = await Promise.all([1, 2, 3].map(() => assign({ routine_id })));
    expect(repeats).toEqual([first, first]);
    const keyed = () => assign({ routine_id, per_week: 2 }, { "idempotency-key": "k" });
    const oftener = await keyed();
    expect(oftener.routine_id).toBe(first.routine_id);

    await coach.ok("PUT", `/routines/${routine_id}`, routineBody("Pierna", bench(65)));
    expect(await keyed()).toEqual(oftener);
    await athlete.ok("DELETE", `/routines/${(await assign({ routine_id })).routine_id}`);
    await assign({ routine_id });
    expect((await athlete.get("/users/my-routines")).map(({ name }) => name)).toEqual(["Pierna", "Pierna (2)"]);
    expect((await coach.get(`${url}/assignments`)).items.map(({ withdrawn_at }) => !withdrawn_at)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  it("of a programme enrols the athlete once, at their own weights, and plans its days", async () => {
    const { coach, athlete, url, assign } = await pair();
    await coach.finish("A", bench(140));
    const wanted = { programme: "5x5", start: { squat: 80 }, weekdays: [1, 3, 5] };
    const [first, second] = await Promise.all([assign(wanted), assign(wanted)]);
    expect([second, first.programme, first.per_week]).toEqual([first, "5x5", 3]);
    expect(await athlete.get("/enrolments")).toMatchObject([{ id: first.enrolment_id }]);
    const [dayA] = await athlete.get("/users/my-routines");
    expect(dayA.exercises.slice(0, 2).map(({ series }) => series.at(-1).kilos)).toEqual([80, 20]);
    // It began on a Wednesday.
    expect((await coach.get(url)).weeks.map(({ planned }) => planned)).toEqual([0, 0, 0, 2]);

    await assign({ programme: "gzclp", weekdays: [6] });
    expect((await coach.get(url)).weeks.at(-1).planned).toBe(1);
    expect((await assign(wanted)).enrolment_id).not.toBe(first.enrolment_id);
    for (const body of [{}, { programme: "5x5", routine_id: 1 }, { programme: "5x5", per_week: 2 }]) {
      expect(await coach.status("POST", `${url}/assignments`, body)).toBe(422);
    }
  });

  it("of a gym's programme is for its members alone", async () => {
    const { admin, coach, member, siteAdmin: outsider, url: gym } = await staffedGym(api);
    await admin.ok("POST", `${gym}/programmes/import`, PROGRAMMES_FILE);
    const { id: programme } = (await coach.get("/programmes")).find(({ source }) => source.startsWith("gym"));
    const assignTo = async (athlete) =>
      coach.status("POST", `${(await consent(coach, athlete)).url}/assignments`, { programme });
    expect([await assignTo(member), await assignTo(outsider)]).toEqual([200, 404]);
  });

  it("takes only the coach's own routine, and meets the athlete's quota", async () => {
    const { coach, athlete, url } = await pair();
    const send = async (routine_id) => refusal(await coach.send("POST", `${url}/assignments`, { routine_id }));
    expect(await send(await athlete.create("Mía", bench(60)))).toEqual([404, "routine_not_found"]);
    await api.sql`update change_counters set routines = ${LIMITS.routines} where user_id = ${athlete.id}`;
    expect(await send(await coach.create("Pierna", bench(60)))).toEqual([413, "quota_exceeded"]);
    expect((await coach.get(`${url}/assignments`)).items).toEqual([]);
  });
});

it("shows a comment to its athlete and its author alone, once, and keeps it after the coaching", async () => {
  const { coach, athlete, id, url } = await pair();
  const other = await api.signUp();
  await consent(other, athlete);
  const [{ workout_id }, own] = [await athlete.finish("A", bench(60)), await coach.finish("A", bench(60))];
  const comment = (workout) => coach.send("POST", `${url}/workouts/${workout}/comments`, { text: "Bien" });
  const [first, second] = await Promise.all([comment(workout_id), comment(workout_id)]);
  expect(second.json).toEqual(first.json);
  expect((await comment(own.workout_id)).status).toBe(404);
  expect((await coach.get(`${url}/comments?workout_id=${workout_id}`)).items).toEqual([first.json]);
  expect((await other.get(`${url}/comments`)).items).toEqual([]);
  await athlete.ok("DELETE", `/coaching/${id}`);
  expect((await athlete.get(`/workouts/${workout_id}/comments`)).items).toMatchObject([
    { text: "Bien", coach: { name: "Marta" } },
  ]);
  await athlete.ok("DELETE", `/workouts/${workout_id}`);
  expect((await athlete.get("/coaching/comments")).items).toEqual([]);
});

it.each(["coach", "athlete"])("exports both sides, and goes with the %s's account", async (side) => {
  const people = await pair();
  const { coach, athlete, url, assign } = people;
  await assign({ routine_id: await coach.create("Pierna", bench(60)) });
  const { workout_id } = await athlete.finish("Privada", bench(60));
  await coach.ok("POST", `${url}/workouts/${workout_id}/comments`, { text: "Bien" });
  await invite(coach);
  async function exported(user) {
    const file = await user.get("/users/export");
    return ["coaches", "athletes", "coach_invitations", "assignments", "coach_comments", "routines"].map(
      (list) => file[list].length,
    );
  }
  expect([await exported(coach), await exported(athlete)]).toEqual([
    [0, 1, 1, 1, 1, 1],
    [1, 0, 0, 1, 1, 1],
  ]);
  expect(JSON.stringify(await coach.get("/users/export"))).not.toContain("Privada");
  await people[side].ok("DELETE", "/users/me", { password: PASSWORD });
  expect(await exported(side === "coach" ? athlete : coach)).toEqual([0, 0, side === "coach" ? 0 : 1, 0, 0, 1]);
});
