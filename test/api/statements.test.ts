import { expect, it } from "vitest";
import { startApi } from "../support/api.ts";
import { workoutBody } from "../support/client.ts";

const api = await startApi();
const gym = await api.get("/exercises/gym");

// On Neon each statement is a round trip. The counts include authentication, and any BEGIN and COMMIT.
it.each([
  [1, 1],
  [12, 25],
])("sends the same few statements with %i exercises and %i workouts", async (exerciseCount, workoutCount) => {
  const user = await api.signUp();
  const exercises = gym.slice(0, exerciseCount).map(({ name }) => [name, Array(3).fill([50, 8])]);
  const id = await user.create("A", exercises);
  await user.create("B", exercises);
  for (let day = 1; day <= workoutCount; day++) await user.finish("A", exercises, api.daysAgo(day));

  const statementsFor = async (...request) => {
    api.statements.length = 0;
    await user.ok(...request);
    return api.statements.length;
  };
  const counts = {};
  const reads = {
    "/users/me": 1,
    [`/routines/${id}`]: 1,
    [`/routines/${id}?previous=any`]: 1,
    "/users/my-routines": 2,
    "/users/stats": 2,
    "/users/my-history": 2,
    "/workouts": 2,
    "/users/records": 2,
    "/users/summary": 3,
    "/exercises/gym": 0,
  };
  for (const url of Object.keys(reads)) counts[url] = await statementsFor("GET", url);
  expect(counts).toEqual(reads);
  expect(await statementsFor("POST", "/workouts/finish", workoutBody("A", exercises))).toBe(6);
  expect(await statementsFor("POST", "/workouts/finish", workoutBody("A", exercises), { "idempotency-key": "k" })).toBe(
    6,
  );
});

it("needs no more for an account's very first workout", async () => {
  const user = await api.signUp();
  api.statements.length = 0;
  await user.finish("A", []);
  expect(api.statements).toHaveLength(6);
});

it("refuses a routine in the statement that checks the login, and a bad login before a bad id", async () => {
  const [user, other, disabled] = [await api.signUp(), await api.signUp(), await api.signUp()];
  const [id, ended] = [await disabled.create("A", []), await api.logIn(user.email)];
  await ended.ok("POST", "/auth/logout");
  await api.sql`update users set disabled = true where id = ${disabled.id}`;
  const outcomes = [];
  for (const [who, path] of [
    [other, id],
    [disabled, id],
    [user, 2 ** 40],
    [user, "one"],
    [user, "1?previous=some"],
    [ended, "one"],
  ]) {
    api.statements.length = 0;
    outcomes.push([await who.status("GET", `/routines/${path}`), api.statements.length]);
  }
  expect(outcomes).toEqual([404, 400, 404, 422, 422, 401].map((status) => [status, 1]));
});

it("answers an unchanged history with a 304 in one statement, and a changed one in full", async () => {
  const user = await api.signUp();
  const { workout_id } = await user.finish("A", []);
  const { etag } = (await user.send("GET", "/users/my-history")).headers;
  const status = () => user.status("GET", "/users/my-history", undefined, { "if-none-match": etag });
  api.statements.length = 0;
  expect([await status(), api.statements.length]).toEqual([304, 1]);
  await api.sql`update workout_sessions set routine_name = 'B' where id = ${workout_id}`;
  expect([await status(), await status()]).toEqual([200, 200]);
});
