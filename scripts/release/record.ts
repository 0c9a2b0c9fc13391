// Saves what a release offers and stores, for test/api/releases.test.ts. See docs/development.md.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { callerAt } from "./caller.ts";
import { playStory } from "./story.ts";

const SECRET_KEY = "a key that only signs the recorded releases' tokens";

const [checkout, databaseUrl] = process.argv.slice(2);
if (!checkout || !databaseUrl) {
  console.error("Usage: npm run record-release -- <built checkout of the release> <URL of an empty database>");
  process.exit(2);
}

const cli = resolve(checkout, "dist/cli.js");

// Stands in for a mail server and a relay. It hangs up, so their messages stay in the outbox.
const deaf = createServer((socket) => socket.destroy()).unref();
await once(deaf.listen(0, "127.0.0.1"), "listening");
const nowhere = `127.0.0.1:${(deaf.address() as AddressInfo).port}`;
const messages = { SMTP_URL: `smtp://${nowhere}`, MAIL_FROM: "kern@example.com", NOSTR_RELAYS: `ws://${nowhere}` };

const env = { DATABASE_URL: databaseUrl, SECRET_KEY, PORT: "0", PUBLIC_URL: "https://example.com", ...messages };
const options = { cwd: tmpdir(), env };
const kern = (...args: string[]) => execFileSync(process.execPath, [cli, ...args], { ...options, encoding: "utf8" });

/** Plain SQL that any driver can run on any Postgres: no psql commands, and no settings. */
const dumpOf = (url: string) =>
  execFileSync("pg_dump", ["--column-inserts", "--no-owner", "--no-privileges", url], { encoding: "utf8" })
    .replace(/^(--|\\(un)?restrict |SET |SELECT pg_catalog\.set_config).*\n/gm, "")
    .replace(/;\n\n+/g, ";\n")
    .trimStart();

const server = spawn(process.execPath, [cli, "serve"], { ...options, stdio: ["ignore", "pipe", "inherit"] });

async function address(): Promise<string> {
  for await (const line of createInterface(server.stdout)) {
    const port = /"port":(\d+)/.exec(line)?.[1];
    if (port) return `http://127.0.0.1:${port}`;
  }
  throw new Error("The release did not start");
}

try {
  const nobody = callerAt(await address());
  server.stdout.resume();
  const story = await playStory(nobody, kern);
  const folder = join("test/fixtures/releases", kern("--version").trim());
  const asJson = (value: unknown) => `${JSON.stringify(value, null, 1)}\n`;
  const files = {
    "openapi.json": `${JSON.stringify(await nobody.send("GET", "/openapi.json"))}\n`,
    "recording.json": asJson({ recorded_at: new Date().toISOString(), secret_key: SECRET_KEY, ...story }),
    "database.sql": dumpOf(databaseUrl),
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content, { flag: "wx" });
  console.log(`Recorded ${folder}`);
} finally {
  if (server.kill("SIGINT")) await once(server, "close");
}
