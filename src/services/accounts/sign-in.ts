import { randomBytes } from "node:crypto";
import { and, eq, isNull, or } from "drizzle-orm";
import type { Queries } from "../../db/database.ts";
import { users } from "../../db/schema/index.ts";
import { lockFor } from "../../db/sql.ts";
import { LIMITS } from "../../domain/limits.ts";
import { emailKey } from "../../domain/names.ts";
import { ApiError, accountDisabled } from "../../errors.ts";
import type { Context } from "../context.ts";
import { addressKey, withAddress } from "./known-addresses.ts";
import { type Device, type Login, makeRoomForLogin, startLogin } from "./logins.ts";
import { hashPassword, isCurrentHash, verifyPassword } from "./passwords.ts";
import { sweepExpiredRows } from "./sweep.ts";
import { inLoginTurn, inTurn, throttleGuesses, throttleRegistration } from "./throttles.ts";
import { type AccountHook, userFields } from "./user.ts";

export interface Registration {
  username: string;
  email: string;
  password: string;
  full_name?: string | null;
  phone?: string | null;
}

const wrongCredentials = () => new ApiError(401, "invalid_credentials", "Email o contraseña incorrectos");

/** The original let emails differ only in case or padding. Then the closest spelling picks the account. */
export async function accountsWithEmail(db: Queries, email: string) {
  const rows = await db.orm
    .select({ user: userFields, hash: users.hashedPassword, knownAddresses: users.knownAddresses })
    .from(users)
    // A row without a key was written by the original after this server started.
    .where(or(eq(users.emailKey, emailKey(email)), isNull(users.emailKey)))
    .orderBy(users.id);
  for (const spelling of [(text: string) => text, (text: string) => text.trim(), emailKey]) {
    const matching = rows.filter(({ user }) => spelling(user.email) === spelling(email));
    if (matching.length > 0) return matching;
  }
  return [];
}

/** The Android app sends the email as the username. Whoever took that name must not keep the email's owner out. */
function usernamesFor({ username, email }: Registration): string[] {
  if (emailKey(username) !== emailKey(email)) return [username];
  const stem = [...username.trim()].slice(0, LIMITS.username_length - 9).join("");
  return [username, `${stem}-${randomBytes(4).toString("hex")}`];
}

/** If `onCreated` fails, there is no account. */
export async function register(
  context: Context,
  registration: Registration,
  device: Device,
  onCreated?: AccountHook,
): Promise<Login> {
  const { email, password, full_name: fullName, phone } = registration;
  await inTurn(device.address, async () => {
    await sweepExpiredRows(context);
    await throttleRegistration(context, device.address);
  });
  const key = emailKey(email);
  const account = {
    ...{ email, emailKey: key, fullName, phone, role: "user", hasCompletedQuiz: false, disabled: false },
    hashedPassword: await hashPassword(password, `registration ${device.address}`),
    knownAddresses: [addressKey(context, key, device.address)],
    createdAt: context.clock().toISOString(),
  };
  return context.db.transaction(async (tx) => {
    // No unique index can guard the key, since old accounts may share one.
    await lockFor(tx, `email:${key}`);
    const taken = (await accountsWithEmail(tx, email)).length > 0;
    for (const username of taken ? [] : usernamesFor(registration)) {
      const [user] = await tx.orm
        .insert(users)
        .values({ ...account, username })
        .onConflictDoNothing()
        .returning(userFields);
      if (!user) continue;
      await onCreated?.(tx, user.id);
      return startLogin(context, tx, user, device);
    }
    throw new ApiError(400, "account_exists", "El usuario o email ya existe");
  });
}

async function findByPassword(context: Context, email: string, password: string, address: string) {
  const accounts = await inTurn(address, () => accountsWithEmail(context.db, email));
  const here = addressKey(context, emailKey(email), address);
  const isFamiliar = accounts.some(({ knownAddresses }) => knownAddresses?.includes(here));
  const party = isFamiliar ? `member ${here}` : `stranger ${address}`;
  return throttleGuesses(context, { account: emailKey(email), address, isFamiliar }, async () => {
    if (accounts.length === 0) await verifyPassword(password, "", party);
    for (const account of accounts) if (await verifyPassword(password, account.hash, party)) return account;
    return undefined;
  });
}

export async function logIn(context: Context, email: string, password: string, device: Device): Promise<Login> {
  for (;;) {
    const account = await inLoginTurn(device.address, emailKey(email), () =>
      findByPassword(context, email, password, device.address),
    );
    if (!account) throw wrongCredentials();
    const { user, hash } = account;
    if (user.disabled) throw accountDisabled();
    await sweepExpiredRows(context);
    const hashedPassword = isCurrentHash(hash) ? hash : await hashPassword(password, `user ${user.id}`);
    const knownAddresses = withAddress(addressKey(context, emailKey(email), device.address));
    const login = await context.db.transaction(async (tx) => {
      const unchanged = await tx.orm
        .update(users)
        .set({ hashedPassword, knownAddresses })
        .where(and(eq(users.id, user.id), eq(users.hashedPassword, hash)))
        .returning({ id: users.id });
      if (unchanged.length === 0) return undefined;
      await makeRoomForLogin(tx, user.id);
      return startLogin(context, tx, user, device);
    });
    // Otherwise the hash changed during the check: a new password, or an upgrade of this one. So check again.
    if (login) return login;
  }
}
