// What the recorded accounts do. Before recording a release, add a use of each table and feature that it brings.
import { readFileSync } from "node:fs";
import type { Caller } from "./caller.ts";
import { trainInCompany } from "./company.ts";
import { type Lifter, routineBody, signUp } from "./lifter.ts";

const BENCH = "Press de banca con barra";
const SQUAT = "Sentadilla trasera con barra";

const sample = (name: string) => readFileSync(`test/fixtures/imports/${name}.csv`, "utf8");
const progressOf = (exercise: string) => `/users/progress?exercise=${encodeURIComponent(exercise)}`;

async function trainInTheApp(ana: Lifter) {
  await ana.send("PATCH", "/users/me", { full_name: "Ana Muñoz", bio: "Fuerza 💪", timezone: "America/Mexico_City" });
  await ana.send("PUT", "/users/avatar", { avatar_url: "https://example.com/ana.jpg" });
  const details = { rest_seconds: 120, superset: "A", notes: "Pausa abajo", rep_range: [6, 10] };
  const torso = await ana.create("Empuje", [[BENCH, "40x10w 60x8 60x8", details]], "routine-1");
  await ana.finish("Empuje", 21, [[BENCH, "40x10w 60x8 60x7@9.5"]], {}, "workout-1");
  await ana.finish("Empuje", 14, [["Bench Press (Barbell)", "40x10w 62.5x8 61.25x6"]], {}, '"abc"');
  await ana.send("PUT", `/routines/${torso}`, routineBody("Torso", [[BENCH, "0x0 62.5x8 0x0"]]));

  // Namesakes, which only their exercises tell apart.
  await ana.create("Pierna", [[SQUAT, "80x5 80x5"]], '"quoted routine"');
  await ana.create("Pierna", [["Peso muerto con barra", "100x5"]]);
  await ana.finish("Pierna", 13, [[SQUAT, "80x5 82.5x5"]], { steps: 900, notes: 'Dijo "vale",\ny siguió' });
  const corrected = await ana.finish("pierna", 11, [["Peso muerto con barra", "100x5"]]);

  const dropped = await ana.create("Verano", [["Remo con barra", "50x10"]]);
  await ana.finish("Verano", 40, [
    ["Remo con barra", "50x10"],
    ["Invento de Anna", "12x12"],
  ]);
  const mistake = await ana.finish("Torso", 9, [[BENCH, "600x8"]]);
  await ana.keepCursor("/sync", 200);

  await ana.send("DELETE", `/routines/${dropped}`);
  await ana.send("DELETE", `/workouts/${mistake}`);
  await ana.send("PUT", `/workouts/${corrected}`, { duration_seconds: 2400, notes: "Corregido" });
  await ana.send("POST", "/users/exercises/rename", { from: "Invento de Anna", to: "Invento de Ana" });
  await ana.finish("Sin rutina", 5, [["Tirón de toalla", "10x8.25 10x8", { colour: { of: ["another client"] } }]]);
  await ana.finish("Torso", "now", [[BENCH, "40x10w 65x8t 65x6t"]], { steps: 1200 });
  await ana.keepCursor("/workouts", 3);
  return ana.record([`/workouts/${corrected}`, ...[BENCH, "Invento de Ana", "Remo con toalla"].map(progressOf)]);
}

async function moveFromOtherApps(ben: Lifter) {
  await ben.send("PATCH", "/users/me", { weight_unit: "lb", previous_scope: "any", timezone: "Europe/London" });
  await ben.send("POST", "/imports?unit=lb&create_routines=true", sample("strong-comma-lb"));
  // This cursor stops among rows that one import wrote together.
  await ben.keepCursor("/sync", 2);
  await ben.send("POST", "/users/complete-quiz", { assigned_routine: "Full Body" });
  return ben.record([progressOf("Squat (Barbell)")]);
}

async function followProgramme(eva: Lifter) {
  await eva.send("POST", "/users/measurements", { date: "2026-03-04", body_kilos: 72.4, girths: { waist: 81 } });
  await eva.send("PUT", "/users/exercises", { name: "Remo del sótano", primary_muscle: "Espalda", weights: [45, 52] });
  const slot = { id: "a", exercise: BENCH, rule: { type: "double", sets: 2, reps: [8, 12], step: 2.5 } };
  const plan = { name: "De Eva", days_per_week: 2, slots: [slot], days: [{ name: "A", slots: ["a"] }] };
  const { id } = await eva.send<{ id: string }>("POST", "/programmes", plan);
  await eva.send("POST", "/enrolments", { programme: id, start: { a: 40 } });
  const [day] = await eva.send<{ name: string }[]>("GET", "/users/my-routines");
  await eva.finish(day?.name ?? "", "now", [[BENCH, "40x12 40x12"]], { duration_seconds: 0 });

  await eva.send("PUT", "/users/devices", { token: "ExponentPushToken[of-a-recorded-release]" });
  await eva.send("PATCH", "/users/notifications", { reminder: false });
  await eva.send("POST", "/auth/send-verification");
  return eva.record([
    "/users/measurements",
    "/users/exercises",
    `/programmes/${id}`,
    "/enrolments",
    "/users/notifications",
  ]);
}

async function editCatalogue(admin: Lifter) {
  const home = "/admin/catalogues/home";
  const header = "id,name,primary_muscle,aliases\n";
  await admin.send("POST", `${home}/import?mode=replace`, `${header}901,Remo con toalla,Espalda,Tirón de toalla\n`);
  await admin.send("POST", `${home}/import`, `${header}902,Empuje de pared,Pecho,Pared\n`);
  await admin.send("POST", `${home}/rollback`, { version: 0 });
  await admin.send("POST", `${home}/rollback`, { version: 2 });
  return admin.record([`${home}/versions`, `${home}/export`, "/exercises/home"]);
}

export async function playStory(nobody: Caller, kern: (...args: string[]) => string) {
  const admin = await signUp(nobody, "admin@example.com");
  kern("user", "promote", admin.email);
  const [carla, dani] = [await signUp(nobody, "carla@example.com"), await signUp(nobody, "dani@example.com")];
  const urls = await trainInCompany(admin, carla, dani);
  const accounts = [
    await editCatalogue(admin),
    await trainInTheApp(await signUp(nobody, "ana@example.com")),
    await moveFromOtherApps(await signUp(nobody, "ben@example.com")),
    await followProgramme(await signUp(nobody, "eva@example.com")),
    await carla.record(urls.carla),
    await dani.record(urls.dani),
  ];
  await nobody.request("POST", "/login", { email: "nobody@example.com", password: "a wrong guess" });
  return { accounts };
}
