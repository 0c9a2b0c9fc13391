import type { AddressInfo } from "node:net";
import { setFlagsFromString } from "node:v8";
import { buildAppOn } from "../app.ts";
import type { Config } from "../config.ts";
import { SetupError } from "../errors.ts";
import { batchedStdout } from "../http/logging.ts";
import { createContext } from "../wiring.ts";
import { withDatabase } from "./with-database.ts";

const GRACE_MILLIS = 20_000;
const OUTBOX_TICK_MILLIS = 200;

function explainListenFailure({ host, port }: Config, { code }: NodeJS.ErrnoException): SetupError {
  if (code === "EADDRINUSE")
    return new SetupError(`Port ${port} is in use. Stop the program that holds it, or set PORT to another.`);
  if (code === "EACCES") return new SetupError(`This user may not listen on port ${port}. Set PORT to 1024 or above.`);
  return new SetupError(`Cannot listen on ${host} (${code}). Set HOST to an address of this machine, such as 0.0.0.0.`);
}

export async function serve(): Promise<void> {
  // Where memory is plentiful, V8 lets the heap quadruple between collections, and an import's garbage stays resident.
  setFlagsFromString("--heap-growing-percent=50");
  // V8 would learn from a burst that requests are long-lived, and leave their garbage to full collections.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // The listeners stay, because npm forwards a Ctrl-C that the terminal has already delivered.
  const stopRequested = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });

  await withDatabase(
    async ({ config, db }, { migrationsApplied, workoutsIndexed }) => {
      const context = createContext({ config, db });
      const app = await buildAppOn(context, batchedStdout());
      // Nearly every request needs the catalogue's names, and indexing them would stall the first ones.
      await context.catalogues.current().then(
        (catalogue) => catalogue.identify(""),
        () => {},
      );
      await app.ready();
      try {
        await app.listen({
          port: config.port,
          host: config.host,
          listenTextResolver: (url) => `KERN API is listening at ${url}`,
        });
      } catch (error) {
        throw explainListenFailure(config, error as NodeJS.ErrnoException);
      }
      const { port } = app.server.address() as AddressInfo;
      // For links, when PORT=0 left the choice to the system.
      config.port = port;
      const storage = config.database.address
        ? { database: config.database.address.host }
        : { dataDir: config.dataDir };
      app.log.info({ port, ...storage, migrationsApplied, workoutsIndexed }, "ready");
      if (config.secretKey.length < 32)
        app.log.warn("SECRET_KEY is short enough to guess. Use 32 or more random characters");

      const draining = setInterval(() => app.courier.drainIfDue(app.log), OUTBOX_TICK_MILLIS);
      await stopRequested;
      clearInterval(draining);
      app.log.info("stopping after the requests in flight");
      // A kept-alive connection goes idle once its reply is sent, and would hold the server open.
      const closeIdle = setInterval(() => app.server.closeIdleConnections(), 50);
      const giveUp = setTimeout(() => app.server.closeAllConnections(), GRACE_MILLIS);
      await Promise.all([app.close(), app.courier.stop()]);
      clearInterval(closeIdle);
      clearTimeout(giveUp);
    },
    { serving: true },
  );
}
