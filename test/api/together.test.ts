import { sql } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { connect } from "../../src/db/connect.ts";
import { asked, lookup } from "../../src/db/lookup.ts";
import { sharedTransaction } from "../../src/db/shared-transaction.ts";
import { configFor, startApi } from "../support/api.ts";
import { atEnd } from "../support/cleanup.ts";
import { workoutBody } from "../support/client.ts";
import { unreliable } from "../support/relay.ts";

const api = await startApi();
const rowing = (kilos) => [["Remo", [[kilos, 5]]]];

const lifters = [];
for (let kilos = 31; kilos <= 40; kilos++) {
  const user = await api.signUp();
  lifters.push({ ...user, kilos, routineId: await user.create("A", rowing(kilos)) });
  await user.finish("A", rowing(kilos), api.daysAgo(9));
}

const atOnce = (request) => Promise.all(lifters.map(request));
const sent = (pattern) => api.statements.filter((text) => pattern.test(text));

/** The number of workouts by the quota's counter, and by their rows. */
const stored = ({ id }) =>
  api.sql`
  select workouts as counted, (select count(*)::int from workout_sessions where user_id = ${id}) as rows
  from change_counters where user_id = ${id}`.then(([row]) => [row.counted, row.rows]);

describe("reads that arrive together", () => {
  it("share statements, and each user gets the answer that they get alone", async () => {
    for (const urlOf of [() => "/users/me", () => "/users/my-routines", (user) => `/routines/${user.routineId}`]) {
      const alone = [];
      for (const user of lifters) alone.push(await user.get(urlOf(user)));
      api.statements.length = 0;
      expect(await atOnce((user) => user.get(urlOf(user)))).toEqual(alone);
      expect(api.statements.length).toBeLessThan(lifters.length);
    }
  });

  it("refuse only the ended login, and only the routine that is another's", async () => {
    const [first, second, third] = lifters;
    const ended = await api.logIn(first.email);
    await ended.ok("POST", "/auth/logout");
    const asks = [ended, first, second, first].map((user) => user.status("GET", `/routines/${first.routineId}`));
    asks.push(third.status("GET", `/routines/${third.routineId}`));
    expect(await Promise.all(asks)).toEqual([401, 200, 404, 200, 200]);
  });

  it("fail only the caller whose value Postgres refuses", async () => {
    const divide = lookup({ by: "int" }, sql`select 12 / ${asked("by")} as result`);
    const outcomes = await Promise.allSettled([3, 0, 4].map((by) => divide(api.db, { by })));
    expect(outcomes.map(({ value, reason }) => value?.[0].result ?? reason.code)).toEqual([4, "22012", 3]);
  });
});

describe("finishes that arrive together", () => {
  it("share transactions that lock before they read, and each sets its own lifter's records", async () => {
    api.statements.length = 0;
    const replies = await atOnce((user) => user.finish("A", rowing(user.kilos + 20), api.daysAgo(8)));
    const transactions = sent(/^begin/).length;
    expect(transactions).toBeLessThan(lifters.length / 2);
    expect(sent(/with turn as/)).toHaveLength(transactions);
    let locksAhead = 0;
    for (const text of sent(/with turn as|as taps/)) {
      locksAhead += text.includes("as taps") ? -1 : 1;
      expect(locksAhead).toBeGreaterThanOrEqual(0);
    }

    for (const [index, user] of lifters.entries()) {
      const { workout_id, routine_id, new_records } = replies[index];
      expect(new_records[0]).toMatchObject({ record: "heaviest", value: user.kilos + 20, previous: user.kilos });
      expect([routine_id, (await user.get(`/workouts/${workout_id}`)).user_id]).toEqual([user.routineId, user.id]);
      expect(await user.previous(user.routineId)).toEqual([[`${user.kilos + 20}.0kg x 5`]]);
    }
  });

  it("store the others once when one is refused and one is a repeat", async () => {
    const [refused, repeating] = lifters;
    const finish = (user, more) =>
      user.status("POST", "/workouts/finish", workoutBody("A", rowing(45), more), { "idempotency-key": "k" });
    await finish(repeating);
    const before = await atOnce(stored);
    const statuses = await atOnce((user) => finish(user, user === refused ? { routine_id: repeating.routineId } : {}));
    expect(statuses).toEqual(lifters.map((user) => (user === refused ? 404 : 200)));
    expect(await atOnce(stored)).toEqual(before.map((counts, index) => counts.map((count) => count + (index > 1))));
  });

  it("do not wait for a lock that another instance holds on one of the lifters", async () => {
    const [locked] = lifters;
    const before = await atOnce(stored);
    const finishes = [];
    await api.sql.begin(async (other) => {
      await other`select from change_counters where user_id = ${locked.id} for update`;
      finishes.push(...lifters.map((user) => user.finish("A", rowing(46), api.daysAgo(7))));
      await Promise.all(finishes.slice(1));
    });
    await finishes[0];
    expect(await atOnce(stored)).toEqual(before.map((counts) => counts.map((count) => count + 1)));
  });
});

it("repeats nothing when the answer to a shared COMMIT is lost", async () => {
  await api.sql`create table marks (name text)`;
  const relay = await unreliable(api.database.url);
  const db = await connect((await configFor(relay.url)).database);
  atEnd(db.close);
  relay.cutAfter = "commit";
  const mark = (name) => sharedTransaction(db, (tx) => tx.send("insert into marks values ($1)", [name], {}));
  const outcomes = await Promise.allSettled(["a", "b"].map(mark));
  expect(outcomes.map(({ reason }) => reason.unavailable)).toEqual([true, true]);
  expect(await api.sql`select name from marks order by name`).toEqual([{ name: "a" }, { name: "b" }]);
});

it("commits nothing when the statement that carries COMMIT fails, and sends nothing after one", async () => {
  await api.sql`create table counts (n int check (n > 0))`;
  const add = (tx, n, commits) => tx.send("insert into counts values ($1)", [n], { commits });
  const failing = api.db.transaction((tx) => Promise.all([add(tx, 1), add(tx, 0, true)]));
  await expect(failing).rejects.toMatchObject({ code: "23514" });
  await api.db.transaction(async (tx) => {
    await add(tx, 2, true);
    await expect(add(tx, 3)).rejects.toThrow("The transaction has ended");
  });
  expect(await api.sql`select n from counts`).toEqual([{ n: 2 }]);
});
