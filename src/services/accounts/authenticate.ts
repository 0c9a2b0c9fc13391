import { type SQL, sql } from "drizzle-orm";
import type { Queries } from "../../db/database.ts";
import { asked, lookup } from "../../db/lookup.ts";
import { AWAITS_INDEXING, changeCounters, logins, routines, users, workoutTable } from "../../db/schema/index.ts";
import type { SqlType } from "../../db/sql.ts";
import type { Following } from "../../domain/programmes/upcoming.ts";
import { accountDisabled, invalidToken } from "../../errors.ts";
import type { Login } from "./logins.ts";
import { type User, userFields } from "./user.ts";

// Loads the user of a token, in one statement that also finds its login.

interface Claims {
  loginId: string;
  userId: number;
}

type LoginRow = User & {
  asker: number;
  refreshCount: number;
  unindexed: boolean;
  changes: [revision: string, Following | null] | null;
  ahead?: Login["ahead"];
};

/** `unindexed` says that another program has written rows since this server started. */
export type Authenticator = (db: Queries, claims: Claims) => Promise<{ login: Login; unindexed: boolean }>;

const CLAIM_TYPES = { loginId: "uuid", userId: "int" } as const;

const loginQuery = ({ unindexed = sql`false`, changes = sql`null`, more = sql`` }) => sql`
  select ${sql.join(
    Object.entries(userFields).map(([name, field]) => sql`${field} as ${sql.identifier(name)}`),
    sql`, `,
  )}, ${logins.refreshCount} as "refreshCount", ${unindexed} as unindexed, ${changes} as changes${more}
  from ${logins} join ${users} on ${users.id} = ${logins.userId}
  where ${logins.id} = ${asked("loginId")} and ${logins.userId} = ${asked("userId")}`;

const training = {
  unindexed: sql`
    exists(select from ${workoutTable} where user_id = ${users.id} and ${AWAITS_INDEXING})
    or exists(select from ${routines} where user_id = ${users.id} and ${AWAITS_INDEXING})`,
  changes: sql`coalesce((
    select json_build_array(version || '-' || stamp, following) from ${changeCounters} where user_id = ${users.id}), '["0"]')`,
};

function authenticator<Values extends object>(
  select: (db: Queries, asking: Claims & Values) => Promise<LoginRow[]>,
  values: Values,
): Authenticator {
  return async (db, { loginId, userId }) => {
    const [row] = await select(db, Object.assign({ loginId, userId }, values));
    if (!row) throw invalidToken();
    const { asker: _, refreshCount, unindexed, changes, ahead, ...user } = row;
    const [revision = null, following] = changes ?? [];
    if (user.disabled) throw accountDisabled();
    const login = { user, loginId, refreshCount, following, revision, ahead };
    // Indexing is about to change what both were read from.
    return { login: unindexed ? { ...login, revision: null, ahead: undefined } : login, unindexed };
  };
}

export const authenticate = authenticator(lookup<Claims, LoginRow>(CLAIM_TYPES, loginQuery({})), {});

/** For a request about training data. */
export const authenticateLifter = authenticator(lookup<Claims, LoginRow>(CLAIM_TYPES, loginQuery(training)), {});

/**
 * A lookup of at most one row of training data, which can travel in the statement that checks the login. That saves a
 * round trip, and the row and `unindexed` are of one moment.
 */
export function readAhead<Values extends object, Row>(types: Record<keyof Values | "userId", SqlType>, query: SQL) {
  const more = sql`, (select row_to_json(found) from (${query}) found) as ahead`;
  const select = lookup<Values & Claims, LoginRow>({ ...types, ...CLAIM_TYPES }, loginQuery({ ...training, more }));
  return {
    asking: (values: Values) => authenticator(select, values),
    /** Null if there is no such row, and undefined where the caller must ask for itself. */
    foundFor: (login: Login) => login.ahead as Row | null | undefined,
  };
}
