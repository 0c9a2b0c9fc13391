import postgres from "postgres";
import type { DatabaseAddress } from "./address.ts";
import {
  type Driver,
  type DriverOptions,
  type Lease,
  POOL_SIZE,
  type Pool,
  type Send,
  type Statement,
  TIMESTAMP_TYPES,
} from "./driver.ts";
import { recoveringDriver } from "./recovery.ts";

type Connection = Pick<postgres.Sql, "unsafe">;

const JSON_TYPES = [114, 3802];

/** A statement that selects `pg_backend_pid()` under this name tells the driver whether a pooler is in the way. */
export const BACKEND_PID = "backend_pid";

function openClient(address: DatabaseAddress, { timeoutSeconds, connectSeconds, idleSeconds }: DriverOptions) {
  const client = postgres({
    host: [address.host],
    port: address.port,
    user: address.user,
    password: address.password,
    database: address.database,
    ssl: address.tls !== "off" && { ca: address.ca, rejectUnauthorized: address.tls === "verify" },
    channel_binding: address.requireChannelBinding ? "require" : "prefer",
    connection: { application_name: "kern-api", ...(address.options && { options: address.options }) },
    max: POOL_SIZE,
    max_pipeline: 1,
    idle_timeout: idleSeconds,
    connect_timeout: connectSeconds,
    queue_timeout: timeoutSeconds && Math.max(timeoutSeconds, connectSeconds),
    query_timeout: timeoutSeconds,
    cancel_timeout: 1,
    // The default grows to 20 s, which would keep refusing requests long after Postgres is back.
    backoff: () => 0.2,
    fetch_types: false,
    onnotice: () => {},
  });
  const unchanged = (value: unknown) => value;
  for (const type of TIMESTAMP_TYPES) client.options.parsers[type] = unchanged;
  for (const type of [...TIMESTAMP_TYPES, ...JSON_TYPES]) client.options.serializers[type] = unchanged;
  return client;
}

export function postgresDriver(address: DatabaseAddress, options: DriverOptions): Driver {
  // A pooler may lose prepared statements, and may hand its connection on in the middle of a pipeline. So both wait
  // until the connection has proved direct: a pooler announces a process id of its own. Neon's keeps statements.
  let mayPrepare = address.host.endsWith(".neon.tech");
  let isDirect = false;

  function openPool(): Pool {
    const client = openClient(address, options);
    options.onPool?.(client);
    function trustConnection(): void {
      [isDirect, mayPrepare] = [true, true];
      Object.assign(client.options, { max_pipeline: 100 });
    }
    if (isDirect) trustConnection();

    function queryOn(connection: Connection, [text, params, { rows, recurring }]: Statement, simple: boolean) {
      const query = connection.unsafe(text, params as string[], { prepare: mayPrepare && Boolean(recurring), simple });
      return rows === "values" ? query.values() : rows === "bytes" ? query.raw() : query;
    }

    const sendOn =
      (connection: Connection): Send =>
      async (...statement) => {
        const rows = await queryOn(connection, statement, statement[1].length === 0);
        const pid: unknown = (rows[0] as postgres.Row | undefined)?.[BACKEND_PID];
        if (pid && pid === rows.state.pid) trustConnection();
        return rows;
      };

    const leaseOf = (connection: postgres.ReservedSql): Lease => ({
      send: sendOn(connection),
      // A batch has one Sync, so unlike a pipeline it is safe through a pooler.
      async sendTogether(statements) {
        const queries = statements.map((each) => queryOn(connection, each, false) as postgres.PendingQuery<[]>);
        // The client keeps a batch until the next full collection, so the rows are taken out of it.
        return (await connection.batch(queries)).map((rows) => (rows as unknown[]).splice(0));
      },
      release: connection.release,
    });

    return {
      send: sendOn(client),
      lease: () => client.reserve().then(leaseOf),
      isDirect: () => isDirect,
      use() {
        const { connections: open, idle, waiting } = client.stats;
        return { open, idle, waiting };
      },
      close: (timeout) => client.end({ timeout }),
    };
  }
  return recoveringDriver(openPool, options);
}
