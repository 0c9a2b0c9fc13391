import type { IncomingMessage, ServerResponse } from "node:http";
import { setImmediate } from "node:timers/promises";
import { attachDatabasePool } from "@vercel/functions/db-connections";
import { loadConfig } from "./config.ts";
import { connect } from "./db/connect.ts";
import { PublicSetupError } from "./errors.ts";
import { databaseUnavailable } from "./http/failures.ts";
import { logLine } from "./http/logging.ts";
import { bringUpToDate } from "./startup.ts";
import { createContext } from "./wiring.ts";

function readConfig() {
  const { secretKey, ...config } = loadConfig();
  const { address } = config.database;
  if (!address || !secretKey) {
    throw new PublicSetupError(
      "DATABASE_URL is not set. The function has no embedded Postgres: add DATABASE_URL and SECRET_KEY to the project's environment variables.",
    );
  }
  // Keeps the instance awake until its idle connections have closed, since a suspended one cannot close them.
  const database = { ...config.database, onPool: attachDatabasePool };
  return { config: { ...config, secretKey, database }, address };
}

async function start({ config, address }: ReturnType<typeof readConfig>, { method, url }: IncomingMessage) {
  const db = await connect({ ...config.database, address });
  async function buildFirstApp() {
    const appFor = (await import("./staged-app.ts")).stagedApp(createContext({ config, db }));
    // Lets the connection send its first statement, for Postgres to work on.
    await setImmediate();
    await appFor(method, url);
    return appFor;
  }
  // Connecting is mostly waiting, so the app that the first request needs is built meanwhile.
  const [appFor] = await Promise.all([buildFirstApp(), bringUpToDate(db, config, address)]);
  return { appFor, config };
}

function refuse(response: ServerResponse, error: unknown, body: { detail: unknown; code: string }): void {
  const msg = error instanceof Error ? error.message : "unknown failure";
  console.error(logLine("error", msg));
  response.writeHead(503, { "content-type": "application/json; charset=utf-8", "retry-after": "5" });
  response.end(JSON.stringify(body));
}

type RequestContext = { get?(): { waitUntil?(work: Promise<unknown>): void } | undefined } | undefined;

/** That of @vercel/functions, which is exported only with an OIDC client that would slow every cold start. */
function waitUntil(work: Promise<unknown>): void {
  const platform: RequestContext = Reflect.get(globalThis, Symbol.for("@vercel/request-context"));
  platform?.get?.()?.waitUntil?.(work);
}

let starting: ReturnType<typeof start> | undefined;

export default async function handler(request: IncomingMessage, response: ServerResponse): Promise<void> {
  try {
    starting ??= start(readConfig(), request);
  } catch (error) {
    // A wrong setting's message quotes its value, so only the log gets that.
    const detail =
      error instanceof PublicSetupError ? error.message : "A setting is wrong. The function's log names it.";
    return refuse(response, error, { detail, code: "not_configured" });
  }
  const attempt = starting;
  try {
    const { appFor, config } = await attempt;
    const app = await appFor(request.method, request.url);
    const finished = new Promise((resolve) => response.once("close", resolve));
    // A preview that may be on production's database leaves the messages to production, which has the settings.
    if (config.mayMigrate) waitUntil(finished.then(() => app.courier.drainIfDue(app.log)));
    app.routing(request, response);
    if (!response.destroyed) await finished;
  } catch (error) {
    // The next request tries again, so an instance that starts during an outage recovers.
    if (starting === attempt) starting = undefined;
    const { detail, code } =
      error instanceof PublicSetupError ? { detail: error.message, code: "not_configured" } : databaseUnavailable();
    refuse(response, error, { detail, code });
  }
}
