import { fillPlaceholders, type Query, type SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { drizzle, type PgRemoteDatabase } from "drizzle-orm/pg-proxy";
import type { Driver, PoolUse, Send, SendOptions } from "./driver.ts";
import { DatabaseFailure } from "./failures.ts";

const dialect = new PgDialect();

/** The pool, or one transaction. */
export interface Queries {
  /** Drizzle's query builder. */
  readonly orm: PgRemoteDatabase;
  readonly send: Send;
  /** Runs `step` once what has been written so far is visible to others, and never if it is rolled back. */
  afterCommit(step: () => void): void;
}

export interface Database extends Queries {
  transaction<T>(work: (tx: Queries) => Promise<T>): Promise<T>;
  use(): PoolUse;
  close(): Promise<void>;
}

/** SQL with placeholders, built once and prepared where the connection allows: for hot or set-based statements. */
export function statement<Values extends object, Row = never>(query: SQL, rows?: SendOptions["rows"]) {
  let built: Query | undefined;
  return (db: Queries, values: Values, commits = false) => {
    built ??= dialect.sqlToQuery(query);
    const params = fillPlaceholders(built.params, values as Record<string, unknown>);
    return db.send(built.sql, params, { recurring: true, rows, commits }) as Promise<Row[]>;
  };
}

function queriesOn(driverSend: Send, afterCommit: Queries["afterCommit"]): Queries {
  const send: Send = (text, params, options) =>
    driverSend(text, params, options).catch((error: unknown) => {
      throw new DatabaseFailure(error);
    });
  let orm: PgRemoteDatabase | undefined;
  return {
    send,
    afterCommit,
    get orm() {
      orm ??= drizzle(
        async (text, params, method) => ({
          rows: await send(text, params, method === "all" ? { rows: "values" } : {}),
        }),
        {},
        () => dialect,
      );
      return orm;
    },
  };
}

/** Drizzle runs on its driver-neutral adapter, so that rows and errors have one shape under both drivers. */
export function databaseOn(driver: Driver): Database {
  async function transaction<T>(work: (tx: Queries) => Promise<T>): Promise<T> {
    let thrownByWork: unknown;
    const steps: (() => void)[] = [];
    const result = await driver
      .transaction((send) =>
        work(queriesOn(send, (step) => steps.push(step))).catch((error: unknown) => {
          thrownByWork = error;
          throw error;
        }),
      )
      .catch((error: unknown) => {
        throw thrownByWork ?? new DatabaseFailure(error);
      });
    for (const step of steps) step();
    return result;
  }
  return Object.assign(
    queriesOn(driver.send, (step) => step()),
    { transaction, use: driver.use, close: driver.close },
  );
}
