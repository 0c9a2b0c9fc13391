import type { DbPool } from "@vercel/functions/db-connections";

export interface SendOptions {
  /** Rows as arrays, of values or of Postgres's undecoded text. By default they are objects. */
  rows?: "values" | "bytes";
  /** The same text is sent often, so it is worth preparing. */
  recurring?: boolean;
  /** Ends its transaction: COMMIT travels with it. */
  commits?: boolean;
}

export type Send = (text: string, params: unknown[], options: SendOptions) => Promise<unknown[]>;

export type Statement = Parameters<Send>;

export interface PoolUse {
  open: number;
  idle: number;
  /** Statements and transactions that have no connection yet. */
  waiting: number;
}

/** A connection that is the holder's alone. */
export interface Lease {
  send: Send;
  /** In one round trip, where the client can. After a failure Postgres skips the rest. */
  sendTogether?(statements: Statement[]): Promise<unknown[][]>;
  release(): void;
}

/** What both Postgres clients are reduced to. Timestamps, and JSON parameters, pass through as text. */
export interface Pool {
  send: Send;
  /** Waits for a connection, for up to the time that connecting may take. */
  lease(): Promise<Lease>;
  /** True once it is known that no pooler shares the connections with other programs. */
  isDirect?(): boolean;
  use(): PoolUse;
  /** Closes each connection once it is idle, and after `graceSeconds` whether or not it is. */
  close(graceSeconds?: number): Promise<void>;
}

export interface Driver {
  send: Send;
  transaction<T>(work: (send: Send) => Promise<T>): Promise<T>;
  use(): PoolUse;
  close(): Promise<void>;
}

export interface DriverOptions {
  /** How long a statement, or the wait for a busy pool, may take. 0 leaves both unlimited. */
  timeoutSeconds: number;
  /** How long the first connection may take, which includes waking a database that sleeps. */
  connectSeconds: number;
  idleSeconds: number;
  /** Is shown each pool of the underlying client. */
  onPool?(pool: DbPool): void;
}

export const POOL_SIZE = 10;
export const TIMESTAMP_TYPES = [1082, 1114, 1184];
