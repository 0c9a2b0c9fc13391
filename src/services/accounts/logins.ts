import { randomUUID } from "node:crypto";
import { and, desc, eq, gt, inArray, ne, sql } from "drizzle-orm";
import type { Queries } from "../../db/database.ts";
import { logins, users } from "../../db/schema/index.ts";
import { isoText } from "../../db/sql.ts";
import type { Language } from "../../domain/language.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { Following } from "../../domain/programmes/upcoming.ts";
import { DAY_MILLIS, isoAfter } from "../../domain/units.ts";
import { ApiError, accountDisabled } from "../../errors.ts";
import type { Context } from "../context.ts";
import { type RefreshClaim, readRefreshToken } from "./refresh-tokens.ts";
import { type User, userFields } from "./user.ts";

export const LOGINS_PER_ACCOUNT = 200;

/** A user on one device. */
export interface Login extends RefreshClaim {
  user: User;
  /** Changes whenever the user's training data does. Only requests about that data have it. */
  revision?: string | null;
  /** Set on the same requests, while the user is enrolled in a programme. */
  following?: Following | null;
  /** What the route read with the login, for as long as that is current. */
  ahead?: object | null;
}

export interface Device {
  address: string;
  userAgent: string | null;
  /** The one that its browser prefers, if that is one of ours. */
  language?: Language;
}

const expiryFrom = ({ config, clock }: Context) =>
  isoAfter(clock(), Math.max(LIMITS.login_idle_days * DAY_MILLIS, config.accessTokenSeconds * 1000));

export async function startLogin(context: Context, tx: Queries, user: User, { userAgent }: Device): Promise<Login> {
  const [id, now] = [randomUUID(), context.clock().toISOString()];
  await tx.orm
    .insert(logins)
    .values({ id, userId: user.id, userAgent, createdAt: now, refreshedAt: now, expiresAt: expiryFrom(context) });
  return { user, loginId: id, refreshCount: 0 };
}

/** Ends the stalest logins of the user agent that has most, so that a script that keeps logging in spares the phone. */
export function makeRoomForLogin({ orm }: Queries, userId: number) {
  const rank = sql`row_number() over (partition by ${logins.userAgent} order by ${logins.refreshedAt} desc)`;
  const surplus = orm
    .select({ id: logins.id })
    .from(logins)
    .where(eq(logins.userId, userId))
    .orderBy(rank, desc(logins.refreshedAt))
    .offset(LOGINS_PER_ACCOUNT - 1);
  return orm.delete(logins).where(inArray(logins.id, surplus));
}

export async function refreshLogin(context: Context, refreshToken: string): Promise<Login> {
  const claim = readRefreshToken(context.config.secretKey, refreshToken);
  const now = context.clock().toISOString();
  const login =
    claim &&
    (await context.db.transaction(async ({ orm }) => {
      const thisLogin = eq(logins.id, claim.loginId);
      const [row] = await orm
        .select({ user: userFields, refreshCount: logins.refreshCount })
        .from(logins)
        .innerJoin(users, eq(users.id, logins.userId))
        .where(and(thisLogin, gt(logins.expiresAt, now)))
        .for("update", { of: logins });
      if (!row) return undefined;
      if (row.user.disabled) throw accountDisabled();
      // The previous token is a phone that lost our reply. An older one has been copied by someone.
      const refreshCount = claim.refreshCount + 1;
      if (refreshCount < row.refreshCount) return void (await orm.delete(logins).where(thisLogin));
      await orm
        .update(logins)
        .set({ refreshCount, refreshedAt: now, expiresAt: expiryFrom(context) })
        .where(thisLogin);
      return { user: row.user, loginId: claim.loginId, refreshCount };
    }));
  if (!login) throw new ApiError(401, "invalid_refresh_token", "The refresh token is not valid. Log in again");
  return login;
}

export async function listLogins({ db, clock }: Context, { user, loginId }: Login) {
  const rows = await db.orm
    .select({
      id: logins.id,
      user_agent: logins.userAgent,
      created_at: isoText(logins.createdAt),
      refreshed_at: isoText(logins.refreshedAt),
      expires_at: isoText(logins.expiresAt),
    })
    .from(logins)
    .where(and(eq(logins.userId, user.id), gt(logins.expiresAt, clock().toISOString())))
    .orderBy(desc(logins.createdAt))
    .limit(LOGINS_PER_ACCOUNT);
  return rows.map((row) => ({ ...row, current: row.id === loginId }));
}

export async function endLogin({ db }: Context, userId: number, loginId: string): Promise<void> {
  const ended = await db.orm
    .delete(logins)
    .where(and(eq(logins.userId, userId), eq(sql`${logins.id}::text`, loginId.toLowerCase())))
    .returning({ id: logins.id });
  if (ended.length === 0) throw new ApiError(404, "session_not_found", "Session not found");
}

export const endLoginsOf = (tx: Queries, userId: number, except?: string) =>
  tx.orm.delete(logins).where(and(eq(logins.userId, userId), except ? ne(logins.id, except) : undefined));
