// What the recorded accounts do with each other: a gym, coaching, the feed and packs.
import { type EventTemplate, finalizeEvent, generateSecretKey, getPublicKey } from "nostr-tools/pure";
import type { Lifter } from "./lifter.ts";

const GYM = "/gyms/templo";
const TITAN = "El Titán";

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();

async function openGym(admin: Lifter, owner: Lifter, member: Lifter): Promise<string[]> {
  const gym = { slug: "templo", name: "El Templo", timezone: "Europe/Madrid", owner_email: owner.email };
  await admin.send("POST", "/admin/gyms", gym);
  await owner.send("POST", `${GYM}/keys`, { label: "App" });
  await owner.send("POST", `${GYM}/exercises/import`, `id,name,aliases,primary_muscle\n1,${TITAN},Titan,Espalda\n`);
  const { code } = await owner.send<{ code: string }>("POST", `${GYM}/vouchers`, { max_uses: 10 });
  await member.send("POST", "/gyms/join", { code });

  await owner.send("PUT", `${GYM}/timetable`, { cutoff_minutes: 90 });
  const services = [{ name: "Sesión", minutes: 60 }];
  await owner.send("PATCH", `${GYM}/coaches/${owner.id}`, {
    services,
    hours: [{ weekday: 1, from: "09:00", to: "13:00" }],
  });
  const yoga = { title: "Yoga", coach_id: owner.id, starts_at: inDays(2), minutes: 45, capacity: 9 };
  const lesson = await owner.send<{ id: number }>("POST", `${GYM}/classes`, yoga);
  await member.send("POST", `/classes/${lesson.id}/booking`);
  await member.send("POST", "/users/calendar");
  const core = { title: "Core", url: "https://example.com/core.mp4", category: "Core", intensity: "low" };
  const video = await owner.send<{ id: number }>("POST", `${GYM}/videos`, { ...core, duration_seconds: 600 });
  await member.send("PUT", `/videos/${video.id}/position`, { position_seconds: 120 });
  return ["/users/gyms", `${GYM}/videos`, `/classes/${lesson.id}`];
}

async function coach(trainer: Lifter, athlete: Lifter, routineId: number, workoutId: number): Promise<void> {
  const { code } = await trainer.send<{ code: string }>("POST", "/coaching/invitations", {});
  await athlete.send("POST", "/coaching/accept", { code, scopes: ["workouts", "assign"] });
  await trainer.send("POST", "/coaching/invitations", {});
  const url = `/coaching/athletes/${athlete.id}`;
  await trainer.send("POST", `${url}/assignments`, { routine_id: routineId, per_week: 2 });
  await trainer.send("POST", `${url}/workouts/${workoutId}/comments`, { text: "Baja más despacio" });
}

async function follow(follower: Lifter, author: Lifter, workoutId: number): Promise<void> {
  await follower.send("PUT", "/follows/dani");
  await author.send("POST", "/followers/carla/approve");
  await author.send("PUT", "/blocks/moderador");
  await follower.send("PUT", `/feed/${workoutId}/like`);
  await follower.send("POST", `/feed/${workoutId}/comments`, { text: "¡Bien!" });
  await follower.send("POST", "/reports", { workout_id: workoutId });
}

async function publishPack(author: Lifter, routineId: number): Promise<string> {
  const secret = generateSecretKey();
  const sign = (event: EventTemplate) => finalizeEvent(event, secret);
  const { code } = await author.send<{ code: string }>("POST", "/packs", {
    title: "Espalda",
    routine_ids: [routineId],
  });
  const challenge = await author.send<{ event: EventTemplate }>("POST", "/nostr/challenge");
  await author.send("PUT", "/nostr/key", { event: sign(challenge.event) });
  const pack = await author.send<{ events: EventTemplate[] }>(
    "GET",
    `/packs/${code}/nostr?pubkey=${getPublicKey(secret)}`,
  );
  await author.send("POST", "/nostr/publish", { events: pack.events.map(sign) });
  return `/packs/${code}`;
}

/** Carla owns a gym, and coaches and follows Dani. Returns the URLs to record for each. */
export async function trainInCompany(admin: Lifter, carla: Lifter, dani: Lifter) {
  await admin.send("PATCH", "/users/me", { handle: "moderador" });
  await carla.send("PATCH", "/users/me", { handle: "carla" });
  await dani.send("PATCH", "/users/me", { handle: "dani" });
  const atGym = await openGym(admin, carla, dani);
  const routineId = await carla.create("Tirón", [[TITAN, "40x10 40x10"]]);
  const workoutId = await dani.finish("Libre", 3, [[TITAN, "35x10 35x9"]], { visibility: "followers" });
  await coach(carla, dani, routineId, workoutId);
  await follow(carla, dani, workoutId);
  const pack = await publishPack(carla, routineId);
  return {
    carla: [`${GYM}/members`, `${GYM}/audit`, "/feed?scope=following", `/feed/${workoutId}/comments`, pack],
    dani: atGym,
  };
}
