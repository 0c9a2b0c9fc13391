const field = (error: unknown, name: string): string | undefined => {
  const value: unknown = typeof error === "object" && error !== null ? Reflect.get(error, name) : undefined;
  return typeof value === "string" && value !== "" ? value : undefined;
};

/** Postgres's own five-character code, where it was Postgres that refused. */
export const sqlState = (error: unknown) => (field(error, "severity") ? field(error, "code") : undefined);

// Connection, login, missing database, deadlock, resources, shutdown or cancel, lock wait, read-only, idle too long.
const PASSING_STATES = /^(08|28|3D|40|53|57|55P03|25006|25P03)/;

// Postgres or a pooler ended the connection, or the network did. The last two are the Neon client's words.
const LOST_CODES = /^(08...|57P0[125]|CONNECTION_CLOSED|ECONNRESET|EPIPE|ETIMEDOUT)$/;
const LOST_MESSAGES = /^(Connection terminated unexpectedly|Client has encountered a connection error)/;

/** The connection had been open, and is gone. Whether its last statement ran is unknown. */
export const lostConnection = (error: unknown) =>
  LOST_CODES.test(field(error, "code") ?? "") || LOST_MESSAGES.test(field(error, "message") ?? "");

/** A statement ran out of time, and the client dropped its connection since that gave no sign of life. */
export const wentUnanswered = (error: unknown) =>
  field(error instanceof Error && error.cause, "code") === "CANCEL_UNANSWERED" ||
  field(error, "message") === "Query read timeout";

/** What either driver threw, without the statement's parameters: they may hold password hashes. */
export class DatabaseFailure extends Error {
  readonly code: string | undefined;
  readonly constraint: string | undefined;
  /** The database could not be reached or did not answer, so the same request may succeed later. */
  readonly unavailable: boolean;
  readonly timedOut: boolean;
  readonly lost: boolean;
  /** It gave up on a lock that another transaction held. */
  readonly metLock: boolean;
  /** It is read-only, or its disk is full. */
  readonly refusesWrites: boolean;
  /** A write refers to a row that is not there. */
  readonly dangles: boolean;

  constructor(error: unknown) {
    const state = sqlState(error);
    // Messages about bad data (class 22) quote the value.
    super(state?.startsWith("22") ? `data exception ${state}` : (field(error, "message") ?? field(error, "code")));
    this.name = "DatabaseFailure";
    this.code = field(error, "code");
    this.constraint = field(error, "constraint_name") ?? field(error, "constraint");
    this.unavailable = state ? PASSING_STATES.test(state) : !(error instanceof TypeError);
    this.timedOut = this.code === "QUERY_TIMEOUT" || this.message === "Query read timeout";
    this.lost = lostConnection(error);
    this.metLock = state === "55P03" || state === "40P01";
    this.refusesWrites = state === "25006" || state === "53100";
    this.dangles = state === "23503";
  }
}

/** Drizzle wraps a failure in an error whose message lists the parameters. This digs it out. */
export function databaseFailure(error: unknown): DatabaseFailure | undefined {
  if (error instanceof DatabaseFailure) return error;
  return error instanceof Error && error.cause instanceof DatabaseFailure ? error.cause : undefined;
}

export const violates = (error: unknown, constraint: string) => databaseFailure(error)?.constraint === constraint;
