import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createReadStream, createWriteStream } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { gzipSync } from "node:zlib";
import { MEBIBYTE } from "../src/domain/limits.ts";
import { groupBy } from "../src/domain/lists.ts";
import { EXPORT_HEADER } from "../src/formats/account-export.ts";
import { strongExport, VETERAN, workoutOf } from "./data.ts";
import { printRow, printTable, timed } from "./load.ts";
import { type Headers, peakMegabytes, serveWith } from "./processes.ts";
import { authorize, type Bench, JSON_TYPE } from "./scenarios.ts";

const IMPORT = "/imports?unit=lb&timezone=UTC";

type Body = string | Buffer | Readable;
const discard = () => new Writable({ write: (_bytes, _encoding, done) => done() });

function callerOn(url: string, headers: Headers) {
  /** Resolves to the status, once the reply has gone into `sink`. */
  function send(method: string, path: string, body?: Body, sink: Writable = discard()) {
    return new Promise<number | string>((done) => {
      const type = path.startsWith("/imports") ? {} : JSON_TYPE;
      const sent = request(url + path, { method, headers: { ...headers, ...type }, agent: false }, (reply) =>
        pipeline(reply, sink).then(
          () => done(reply.statusCode ?? 0),
          () => done("cut"),
        ),
      ).on("error", () => done("cut"));
      if (body instanceof Readable) body.pipe(sent);
      else sent.end(body);
    });
  }
  const json = async (path: string, body?: unknown) => {
    const sending = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
    return JSON.parse((await timed(url + path, { headers: { ...headers, ...JSON_TYPE }, ...sending })).text);
  };
  return { send, json, headers };
}

interface Stage {
  url: string;
  folder: string;
  user: ReturnType<typeof callerOn>;
  veteran: ReturnType<typeof callerOn>;
  signUp(): Promise<ReturnType<typeof callerOn>>;
}

/** Prepares a case, and returns the part that is measured. */
type Case = (stage: Stage) => Promise<() => Promise<(number | string)[]>>;

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
const setsOf = (count: number) => times(count, (index) => ({ numSerie: index + 1, kilos: 50, reps: 5 }));
const exportWith = (lists: string) => `${JSON.stringify({ ...EXPORT_HEADER, user: {} }).slice(0, -1)},${lists}}`;

const importing =
  (make: () => string | Buffer): Case =>
  async ({ user }) => {
    const file = make();
    return async () => [await user.send("POST", IMPORT, file)];
  };

const CASES: Record<string, Case> = {
  "A 19 MB import": importing(() => strongExport(12_000)),
  "A gzipped export of 32 MiB of `{},`": importing(() =>
    gzipSync(exportWith(`"routines":[],"workouts":[${"{},".repeat((32 * MEBIBYTE) / 3 - 100)}{}]`)),
  ),
  "`{` and 32 MiB of newlines": importing(() => gzipSync(`{${"\n".repeat(32 * MEBIBYTE - 1)}`)),
  "An export with a 30,000-set exercise": importing(() =>
    exportWith(
      `"workouts":[],"routines":${JSON.stringify([{ name: "A", exercises: [{ name: "B", series: setsOf(30_000) }] }])}`,
    ),
  ),
  "An export nested 50,000 deep": importing(() => {
    const workout = JSON.stringify({ ...workoutOf(0, 50), created_at: "2020-01-01T10:00:00Z", data_json: "nested" });
    const nested = workout.replace('"nested"', "[".repeat(50_000) + "]".repeat(50_000));
    return exportWith(`"routines":[],"workouts":[${nested}]`);
  }),

  async "Reading a 28,000-set routine 10 times"({ user }) {
    const ejercicios = times(140, (index) => ({ nombre: `Lift ${index}`, series: setsOf(200) }));
    const { routine_id: id } = await user.json("/routines/create", { nombre: "A", ejercicios });
    return () => Promise.all(times(10, () => user.send("GET", `/routines/${id}`)));
  },

  async "200 workouts of 1 MB: sync, history, export and its import"({ user, folder, signUp }) {
    const filler = "x".repeat(1_000_000);
    for (let index = 0; index < 200; index++) {
      const workout = workoutOf(0, 20 + index);
      await user.json("/workouts/finish", { ...workout, data_json: [{ ...workout.data_json[0], filler }] });
    }
    const [file, other] = [join(folder, "export.json"), await signUp()];
    return async () => [
      await user.send("GET", "/sync"),
      await user.send("GET", "/users/my-history"),
      await user.send("GET", "/users/export", undefined, createWriteStream(file)),
      await other.send("POST", IMPORT, createReadStream(file)),
    ];
  },

  async "An import and 30 of the same user's finishes"({ user }) {
    const file = strongExport(6000);
    const finish = (index: number) =>
      sleep(1000 + index * 50).then(() =>
        user.send("POST", "/workouts/finish", JSON.stringify(workoutOf(0, 20 + index))),
      );
    return () => Promise.all([user.send("POST", IMPORT, file), ...times(30, finish)]);
  },

  "60 exports of 2,000 workouts at once":
    async ({ veteran }) =>
    () =>
      Promise.all(times(60, () => veteran.send("GET", "/users/export"))),

  async "20 uploads that stall after 30 MB"({ url, signUp }) {
    const [users, bytes] = [await Promise.all(times(20, signUp)), Buffer.alloc(30e6, "a,b\n")];
    async function stall({ headers }: Stage["user"]) {
      const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
      const head = `Host: bench\r\nAuthorization: ${headers.authorization}\r\nContent-Length: ${bytes.length + 1}`;
      socket.write(`POST ${IMPORT} HTTP/1.1\r\n${head}\r\n\r\n`);
      socket.write(bytes);
      await sleep(5000);
      socket.destroy();
      return "held";
    }
    return () => Promise.all(users.map(stall));
  },

  "4,500 spellings of a time zone":
    async ({ user }) =>
    async () => {
      const statuses = [];
      for (let bits = 0; bits < 4500; bits++) {
        const zone = "america/argentina/cordoba".replace(/./g, (letter, at) =>
          (bits >> at) & 1 ? letter.toUpperCase() : letter,
        );
        statuses.push(await user.send("GET", `/exports/workouts.csv?timezone=${zone}`));
      }
      return statuses;
    },

  async "Renaming a routine with 20,000 workouts"({ user }) {
    const routine = (nombre: string) => ({ nombre, ejercicios: [{ nombre: "Remo", series: setsOf(3) }] });
    const { routine_id: id } = await user.json("/routines/create", routine("Day"));
    await user.send(
      "POST",
      IMPORT,
      gzipSync(
        strongExport(20_000)
          .replace(/"Day \d"/g, "Day")
          .replace(/\.0,/g, ","),
      ),
    );
    if ((await user.json("/users/stats")).total_workouts !== 20_000) throw new Error("The import failed");
    return async () => [await user.send("PUT", `/routines/${id}`, JSON.stringify(routine("Renamed")))];
  },

  // Last, since it leaves this address throttled.
  "400 wrong passwords at once":
    async ({ user }) =>
    () =>
      Promise.all(times(400, () => user.send("POST", "/login", '{"email":"lifter7@example.com","password":"wrong"}'))),
};

async function besideBystander<T>(url: string, headers: Headers, work: () => Promise<T>) {
  const worker = new Worker("./bench/bystander.js", { workerData: { url, headers } });
  try {
    await once(worker, "message");
    const started = performance.now();
    const timedWork = work().then((result) => ({ result, seconds: (performance.now() - started) / 1000 }));
    // At least 100 requests, so that there is a p99.
    const [outcome] = await Promise.all([timedWork, sleep(1100)]);
    worker.postMessage("stop");
    const [answers] = (await once(worker, "message")) as [{ ok: boolean; millis: number; connected: boolean }[]];
    const timesOf = (connected: boolean) =>
      answers.flatMap((answer) => (answer.connected === connected ? answer.millis : [])).sort((a, b) => a - b);
    const sorted = timesOf(true);
    return {
      ...outcome,
      p99: sorted[Math.floor(sorted.length * 0.99)] ?? 0,
      slowestNew: timesOf(false).at(-1) ?? 0,
      failures: answers.filter(({ ok }) => !ok).length,
    };
  } finally {
    await worker.terminate();
  }
}

/** Each on a new server with a heap of 512 MB. */
export async function hardCases({ workspace, headersOf }: Bench): Promise<void> {
  printTable("Hard cases", [
    ["Case", "Replies", "Seconds", "Bystander's p99, ms", "Slowest new connection, ms", "Its failures", "Peak MB"],
  ]);
  for (const [name, prepare] of Object.entries(CASES)) {
    const throttles = name.includes("passwords") ? "on" : "off";
    const server = await serveWith(workspace, { NODE_OPTIONS: "--max-old-space-size=512", RATE_LIMIT: throttles });
    const { url } = server;
    const signUp = async () => callerOn(url, await authorize(url, "/register", `${randomUUID()}@example.com`));
    const veteran = callerOn(url, headersOf(VETERAN));
    const work = await prepare({ url, folder: workspace.folder, user: await signUp(), veteran, signUp });
    const { result, seconds, p99, slowestNew, failures } = await besideBystander(url, headersOf(1), work);
    const outcome = [...groupBy(result, String)].map(([status, all]) => `${all.length} × ${status}`).join(", ");
    printRow([
      name,
      outcome,
      seconds.toFixed(1),
      Math.round(p99),
      Math.round(slowestNew),
      failures,
      peakMegabytes(server.pid),
    ]);
    await server.stop();
  }
}
