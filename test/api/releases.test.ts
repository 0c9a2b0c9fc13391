import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { startApi } from "../support/api.ts";
import { breakingChanges } from "../support/breaking-changes.ts";
import { createEmptyDatabase, dump, fixture } from "../support/database.ts";
import { comparable } from "../support/released-answers.ts";

const versions = readdirSync(new URL("../fixtures/releases", import.meta.url));

describe.each(versions)("release %s", async (version) => {
  const file = (name) => fixture(`releases/${version}/${name}`).toString();
  const { recorded_at, secret_key, accounts } = JSON.parse(file("recording.json"));
  const database = await createEmptyDatabase();
  await database.sql.unsafe(file("database.sql"));
  const tables = await dump(database.sql);
  const api = await startApi({ database, env: { SECRET_KEY: secret_key, PUBLIC_URL: "https://example.com" } });
  api.time.now = Date.parse(recorded_at);

  it("was recorded with rows in every table", () => {
    expect(Object.keys(tables).filter((name) => tables[name].length === 0)).toEqual([]);
  });

  it("still has every route, parameter and field, and requires no more", () => {
    expect(breakingChanges(JSON.parse(file("openapi.json")), api.document)).toEqual([]);
  });

  // The reads come first: the tests after them write.
  const reads = accounts.flatMap(({ email, login, answers }) =>
    Object.entries(answers).map(([url, answer]) => [email, url, login.accessToken, answer]),
  );
  it.each(reads)("answers %s at %s as it did", async (_, url, token, answer) => {
    const reply = await api.as(token).send("GET", url);
    expect(reply.status, reply.text).toBe(200);
    expect(comparable(url, reply.text)).toMatchObject(comparable(url, answer));
  });

  describe.each(accounts)("$email", ({ email, password, login, ended_login, attempts, answers }) => {
    const user = api.as(login.accessToken);
    const exported = answers["/users/export"];
    const { routines, workouts } = JSON.parse(exported);
    const counts = async () => [
      (await user.get("/users/my-routines")).length,
      (await user.get("/users/my-history")).length,
    ];

    it.each(attempts)("stores nothing on a retry with the key $key", async ({ url, key, body, reply }) => {
      expect(await user.ok("POST", url, body, { "idempotency-key": key })).toMatchObject(reply);
      expect(await counts()).toEqual([routines.length, workouts.length]);
    });

    it("finds nothing new in its own export", async () => {
      expect(await user.ok("POST", "/imports", exported)).toMatchObject({ workouts_imported: 0, routines_imported: 0 });
      expect(await counts()).toEqual([routines.length, workouts.length]);
    });

    it("moves to a new account through its export", async () => {
      const moved = await api.signUp();
      await moved.ok("POST", "/imports", exported);
      // An imported workout is always private.
      const withoutIds = (text) =>
        JSON.parse(text, (key, value) => (/^(\w+_)?id$|^(source_key|visibility)$/.test(key) ? undefined : value));
      const { routines, workouts } = withoutIds(exported);
      expect(withoutIds((await moved.send("GET", "/users/export")).text)).toMatchObject({ routines, workouts });
    });

    it("hears of a new workout through its latest sync cursor", async () => {
      const { next_cursor } = JSON.parse(answers["/sync"]);
      const { workout_id } = await user.finish("Después", [["Remo con barra", [[55, 10]]]]);
      expect((await user.get(`/sync?cursor=${next_cursor}`)).workouts.map(({ id }) => id)).toEqual([workout_id]);
    });

    it("keeps its password and its refresh token, and its ended login stays ended", async () => {
      const refreshed = await api.ok("POST", "/auth/refresh", { refreshToken: login.refreshToken });
      expect((await api.as(refreshed.accessToken).get("/users/me")).email).toBe(email);
      expect((await api.logIn(email, password)).id).toBe(refreshed.user.id);
      expect(await api.as(ended_login.accessToken).status("GET", "/users/me")).toBe(401);
      expect(await api.status("POST", "/auth/refresh", { refreshToken: ended_login.refreshToken })).toBe(401);
    });
  });
});
