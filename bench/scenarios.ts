import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type autocannon from "autocannon";
import { emailOf, PASSWORD, ROUTINES, routineIdOf, strongExport, USERS, VETERAN, workoutOf } from "./data.ts";
import { load, median, printTable, timed, withOneBuffer } from "./load.ts";
import {
  type Headers,
  launch,
  peakMegabytes,
  type Server,
  serveWith,
  startServer,
  type Workspace,
} from "./processes.ts";

export interface Bench {
  workspace: Workspace;
  server: Server;
  headersOf(user: number): Headers;
}

const SECONDS = 3;
const ROUNDS = 5;
// V8 is still compiling a route after its first 10,000 requests.
const WARM_UP_SECONDS = 8;
const CATALOGUE = "GET /exercises/gym";
export const JSON_TYPE = { "content-type": "application/json" };
const everyUser = Array.from({ length: USERS }, (_, index) => index + 1);

const credentials = (email: string) => JSON.stringify({ username: email, email, password: PASSWORD });

export async function authorize(url: string, path: "/login" | "/register", email: string): Promise<Headers> {
  const { text } = await timed(url + path, { method: "POST", headers: JSON_TYPE, body: credentials(email) });
  return { authorization: `Bearer ${JSON.parse(text).accessToken}`, "accept-encoding": "identity" };
}

type Call = { path: string; method?: "POST"; body?: string; headers: Headers };

let workoutsSent = 0;

const WORKOUTS = Array.from({ length: ROUTINES }, (_, routine) => JSON.stringify(workoutOf(routine, 62.5)));

/** Each has one weight of its own, or it would be taken for a double tap. */
const nextWorkout = (user: number) =>
  WORKOUTS[user % ROUTINES]?.replace('"kilos":62.5', `"kilos":${(5000 + (workoutsSent++ % 1009)) / 100}`);

export function callsOf({ headersOf }: Bench) {
  const get =
    (path: string) =>
    (user: number): Call => ({ path, headers: headersOf(user) });
  return {
    get,
    detail: (user: number) => get(`/routines/${routineIdOf(user, user % ROUTINES)}`)(user),
    finish: (user: number): Call => ({
      ...{ path: "/workouts/finish", method: "POST", body: nextWorkout(user) },
      headers: { ...headersOf(user), ...JSON_TYPE },
    }),
  };
}

export async function adoption(workspace: Workspace): Promise<void> {
  const started = performance.now();
  const { pid, ended } = launch(workspace, ["dist/cli.js", "migrate"]);
  let peak = 0;
  const watch = setInterval(() => {
    peak = peakMegabytes(pid) || peak;
  }, 100);
  await ended.finally(() => clearInterval(watch));
  printTable("Adoption", [
    ["Workouts", "Seconds", "Peak MB"],
    [USERS * 200 + 2000, ((performance.now() - started) / 1000).toFixed(1), peak],
  ]);
}

export async function growth(bench: Bench): Promise<void> {
  const { get, detail, finish } = callsOf(bench);
  const routes = {
    "Routine detail": detail,
    "A page of /workouts": get("/workouts"),
    Records: get("/users/records"),
    Summary: get("/users/summary"),
    Finish: finish,
  };
  const rows = [];
  for (const [name, callFor] of Object.entries(routes)) {
    const [few, many]: [number[], number[]] = [[], []];
    for (let round = 0; round < 200; round++) {
      // Each finish adds a workout, so the short history is a different user's each time.
      for (const [user, times] of [
        [name === "Finish" ? round + 1 : 3, few],
        [VETERAN, many],
      ] as const) {
        const call = callFor(user);
        times.push((await timed(bench.server.url + call.path, call)).millis);
      }
    }
    rows.push([name, median(few).toFixed(2), median(many).toFixed(2), (median(many) / median(few)).toFixed(2)]);
  }
  printTable("Growth", [["Route", "200 workouts, ms", "2,000 workouts, ms", "Ratio"], ...rows]);
}

export async function throughput(bench: Bench): Promise<void> {
  const { get, detail, finish } = callsOf(bench);
  const floor = await startServer(bench.workspace, ["bench/floor.js"], "/rows/1");
  const routes: [string, (user: number) => autocannon.Request][] = [
    ["GET /users/me", get("/users/me")],
    ["GET /routines/{id}", detail],
    ["GET /users/my-routines", get("/users/my-routines")],
    ["GET /users/stats", get("/users/stats")],
    ["GET /users/my-history", get("/users/my-history")],
    [CATALOGUE, () => ({ path: "/exercises/gym", headers: { "accept-encoding": "gzip" } })],
    // Last, since it lengthens the histories.
    [
      "POST /workouts/finish",
      (user) => ({ ...finish(user), setupRequest: (request) => ({ ...request, body: nextWorkout(user) }) }),
    ],
  ];
  const floorRequests = everyUser.map((user) => ({ path: `/rows/${user}` }));
  await load(floor.url, floorRequests, 2);
  const rows = [];
  for (const [name, requestFor] of routes) {
    const requests = everyUser.map(requestFor);
    const run: typeof load = name === CATALOGUE ? (...given) => withOneBuffer(() => load(...given)) : load;
    await run(bench.server.url, requests, WARM_UP_SECONDS);
    // A shared machine's speed drifts, so each round measures the floor again.
    const rounds: { floor: number; perSecond: number; p99: number }[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const { perSecond } = await run(floor.url, floorRequests, 2);
      rounds.push({ floor: perSecond, ...(await run(bench.server.url, requests, SECONDS)) });
    }
    const middle = (figure: (round: (typeof rounds)[number]) => number) => median(rounds.map(figure));
    const share = `${middle((round) => (100 * round.perSecond) / round.floor).toFixed(1)}%`;
    rows.push([
      name,
      Math.round(middle((round) => round.perSecond)),
      Math.round(middle((round) => round.floor)),
      share,
      middle((round) => round.p99),
    ]);
  }
  await floor.stop();
  printTable("Throughput", [["Route", "Requests/s", "Floor", "Share of floor", "p99, ms"], ...rows]);
}

async function importInto(url: string, file: string): Promise<number> {
  const headers = await authorize(url, "/register", `${randomUUID()}@example.com`);
  return (await timed(`${url}/imports?unit=lb&timezone=Europe/Madrid`, { method: "POST", headers, body: file })).millis;
}

export async function interference(bench: Bench): Promise<void> {
  const { url } = bench.server;
  const reads = everyUser.map(callsOf(bench).get("/users/me"));
  const logins = everyUser.map((user) => ({
    method: "POST" as const,
    path: "/login",
    headers: JSON_TYPE,
    body: credentials(emailOf(user)),
  }));
  const file = strongExport(1200);
  const neighbours = {
    Nothing: () => sleep(0),
    "Logins on 8 connections": () => load(url, logins, SECONDS, 8),
    "2 MB imports, back to back": async () => {
      for (const until = performance.now() + SECONDS * 1000; performance.now() < until; ) await importInto(url, file);
    },
  };
  const rows = [];
  for (const [name, neighbour] of Object.entries(neighbours)) {
    const [{ perSecond, p99 }] = await Promise.all([load(url, reads, SECONDS), neighbour()]);
    rows.push([name, Math.round(perSecond), p99]);
  }
  printTable("GET /users/me beside other work", [["Beside", "Requests/s", "p99, ms"], ...rows]);
}

/** Each on a new server, so that the time includes loading the importers, and the memory is the import's own. */
export async function imports({ workspace }: Bench): Promise<void> {
  const rows = [];
  for (const workouts of [1200, 12_000]) {
    const server = await serveWith(workspace, {});
    const file = strongExport(workouts);
    const millis = await importInto(server.url, file);
    rows.push([
      workouts,
      (Buffer.byteLength(file) / 1e6).toFixed(1),
      (millis / 1000).toFixed(1),
      peakMegabytes(server.pid),
    ]);
    await server.stop();
  }
  printTable("Import", [["Workouts", "File, MB", "Seconds", "Peak MB"], ...rows]);
}

export async function coldStart({ workspace, headersOf }: Bench): Promise<void> {
  const [bare, bundle]: [number[], number[]] = [[], []];
  for (let round = 0; round < 25; round++) {
    for (const [script, times] of [
      ["bench/bare.js", bare],
      ["scripts/function-host.js", bundle],
    ] as const) {
      const server = await startServer(workspace, [script], "/users/me", headersOf(1));
      times.push(server.startMillis);
      await server.stop();
    }
  }
  printTable("Cold start", [
    ["Bare Fastify, ms", "Vercel bundle, ms", "Ratio"],
    [Math.round(median(bare)), Math.round(median(bundle)), (median(bundle) / median(bare)).toFixed(2)],
  ]);
}
