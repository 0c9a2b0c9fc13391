import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import postgres from "postgres";
import { coach } from "./coaches.ts";
import { emailOf, seedOriginal, VETERAN } from "./data.ts";
import { emptyDatabase } from "./database.ts";
import { feed } from "./feed.ts";
import { gym } from "./gym.ts";
import { hardCases } from "./hard-cases.ts";
import { latency } from "./latency.ts";
import { type Headers, peakMegabytes, startServer, type Workspace } from "./processes.ts";
import { adoption, authorize, coldStart, growth, imports, interference, throughput } from "./scenarios.ts";
import { today } from "./today.ts";

const SCENARIOS = {
  growth,
  today,
  latency,
  throughput,
  interference,
  imports,
  coldStart,
  hardCases,
  coach,
  gym,
  feed,
};

const { values, positionals: wanted } = parseArgs({ options: { server: { type: "string" } }, allowPositionals: true });
const unknown = wanted.find((name) => !(name in SCENARIOS));
if (unknown) throw new Error(`There is no scenario "${unknown}". There are: ${Object.keys(SCENARIOS).join(", ")}`);

const folder = mkdtempSync(join(tmpdir(), "kern-bench-"));
const workspace: Workspace = {
  folder,
  env: { SECRET_KEY: randomBytes(32).toString("hex"), RATE_LIMIT: "off" },
  cleanups: [() => rmSync(folder, { recursive: true })],
};

async function cleanUp(): Promise<void> {
  for (const step of workspace.cleanups.splice(0).reverse()) await step();
}
process.on("SIGINT", () => cleanUp().then(() => process.exit(1)));

try {
  const url = await emptyDatabase(workspace, values.server);
  workspace.env.DATABASE_URL = url;
  const sql = postgres(url, { max: 1 });
  workspace.cleanups.push(() => sql.end());
  const [database] = await sql`select current_setting('server_version') as version, pg_jit_available() as jit`;
  const machine = `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`;
  console.log(`${machine}, Postgres ${database?.version}, JIT ${database?.jit ? "on" : "off"}`);

  await seedOriginal(sql);
  await adoption(workspace);
  // Otherwise autovacuum and a checkpoint would run during whichever measurement came first.
  await sql`vacuum analyze`;
  await sql`checkpoint`.catch(() =>
    console.log("This role may not run a checkpoint, so one may fall in a measurement."),
  );

  const server = await startServer(workspace, ["dist/cli.js", "serve"], "/health");
  const headers: Headers[] = [];
  for (let user = 1; user <= VETERAN; user++) headers[user] = await authorize(server.url, "/login", emailOf(user));
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    await scenario({ workspace, server, headersOf: (user) => headers[user] ?? {} });
    console.log(`\nPeak resident memory of the server so far: ${peakMegabytes(server.pid)} MB`);
  }
} finally {
  await cleanUp();
}
