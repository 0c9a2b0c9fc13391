import { and, desc, eq, gt, inArray, ne, or } from "drizzle-orm";
import type { Queries } from "../../db/database.ts";
import { pushDevices as devices, logins } from "../../db/schema/index.ts";
import { isoText, lockFor } from "../../db/sql.ts";
import { LIMITS } from "../../domain/limits.ts";
import type { PushProvider } from "../../domain/notices/notice.ts";
import { invalid, invalidToken } from "../../errors.ts";
import type { Login } from "../accounts/logins.ts";
import { holdAccount } from "../accounts/user.ts";
import type { Context } from "../context.ts";

const providerOf = (token: string): PushProvider => (/^Expo(nent)?PushToken\[.+\]$/.test(token) ? "expo" : "fcm");

/** Those of the logins that have not expired, newest first. */
export const devicesOf = ({ db, clock }: Context, userId: number) =>
  db.orm
    .select({
      session_id: devices.loginId,
      provider: devices.provider,
      token: devices.token,
      registered_at: isoText(devices.registeredAt),
    })
    .from(devices)
    .innerJoin(logins, eq(logins.id, devices.loginId))
    .where(and(eq(devices.userId, userId), gt(logins.expiresAt, clock().toISOString())))
    .orderBy(desc(devices.registeredAt));

/** Without the tokens, with which anyone can push to a phone. */
export const listDevices = async (context: Context, userId: number) =>
  (await devicesOf(context, userId)).map(({ token: _, ...device }) => ({
    ...device,
    enabled: context.config.push[device.provider] !== undefined,
  }));

/** A token belongs to its latest login, so a phone that changes hands stops getting the last user's news. */
export async function registerDevice(
  context: Context,
  { user, loginId }: Login,
  token: string,
  stated?: PushProvider | null,
) {
  const provider = stated ?? providerOf(token);
  if (provider === "fcm" && providerOf(token) === "expo") throw invalid(["body", "provider"], "This is an Expo token");
  const registeredAt = context.clock().toISOString();
  await context.db.transaction(async (tx) => {
    const { orm } = tx;
    await lockFor(tx, `push token ${token}`);
    // The account before its login: the order in which its deletion takes them.
    await holdAccount(tx, user.id);
    const [login] = await orm.select({ id: logins.id }).from(logins).where(eq(logins.id, loginId)).for("no key update");
    if (!login) throw invalidToken();
    const oldest = orm
      .select({ id: devices.loginId })
      .from(devices)
      .where(and(eq(devices.userId, user.id), ne(devices.loginId, loginId), ne(devices.token, token)))
      .orderBy(desc(devices.registeredAt))
      .offset(LIMITS.push_devices - 1);
    await orm
      .delete(devices)
      .where(or(eq(devices.token, token), eq(devices.loginId, loginId), inArray(devices.loginId, oldest)));
    await orm.insert(devices).values({ loginId, userId: user.id, provider, token, registeredAt });
  });
  return { provider, enabled: context.config.push[provider] !== undefined };
}

export const unregisterDevice = (db: Queries, { loginId }: Login) =>
  db.orm.delete(devices).where(eq(devices.loginId, loginId));

export const forgetToken = (db: Queries, token: string) => db.orm.delete(devices).where(eq(devices.token, token));
