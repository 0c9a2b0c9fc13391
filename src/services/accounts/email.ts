import type { Queries } from "../../db/database.ts";
import { lockFor } from "../../db/sql.ts";
import { emailKey } from "../../domain/names.ts";
import { ApiError, invalid, invalidToken } from "../../errors.ts";
import type { Context } from "../context.ts";
import { isMailable, queueMail, requireMail } from "../mail/queue.ts";
import { authenticate } from "./authenticate.ts";
import { addressKey } from "./known-addresses.ts";
import { LETTERS } from "./letters.ts";
import { type Link, languageFor, lockAccount, mailLink, redeemLink, voidLinks } from "./links.ts";
import type { Device, Login } from "./logins.ts";
import { confirmPassword, updateUser } from "./profile.ts";
import { accountsWithEmail } from "./sign-in.ts";
import { inTurn, throttleMail } from "./throttles.ts";

async function sendLink(context: Context, login: Login, { purpose, email }: Omit<Link, "user">, device: Device) {
  await throttleMail(context, { purpose, email, address: device.address, userId: login.user.id });
  await context.db.transaction(async (tx) => {
    const user = await lockAccount(tx, login.user.id);
    // A reset or a change of address may have come first, and this link must not outlive it.
    await authenticate(tx, { loginId: login.loginId, userId: login.user.id });
    if (user?.email !== login.user.email) throw invalidToken();
    // The last one may have gone to a mistyped address.
    if (purpose === "confirm-email") await voidLinks(tx, user.id, [purpose]);
    await mailLink(context, tx, { purpose, user, email }, device);
  });
}

export async function requestVerification(context: Context, login: Login, device: Device): Promise<void> {
  requireMail(context);
  const { email, email_verified } = login.user;
  if (email_verified) throw new ApiError(409, "email_already_verified", "The email is already verified");
  if (!isMailable(email)) throw new ApiError(409, "email_not_mailable", "That email cannot take mail. Change it first");
  await sendLink(context, login, { purpose: "verify-email", email }, device);
}

export const verifyEmail = (context: Context, token: string, { address }: Device) =>
  inTurn(address, () =>
    redeemLink(context, { purpose: "verify-email", token }, (tx, { user }) =>
      updateUser(tx, user, { emailVerifiedAt: context.clock().toISOString() }),
    ),
  );

/** Only whoever reads the new mailbox learns whether another account has it. */
export async function requestEmailChange(
  context: Context,
  login: Login,
  { new_email: email, password }: { new_email: string; password: string },
  device: Device,
): Promise<void> {
  requireMail(context);
  if (!isMailable(email)) throw invalid(["body", "new_email"], "Must be an email address");
  if (email === login.user.email) throw invalid(["body", "new_email"], "Must differ from the current email");
  await confirmPassword(context, login.user, password, device);
  await sendLink(context, login, { purpose: "confirm-email", email }, device);
}

async function changeEmail(context: Context, tx: Queries, { user, email }: Link, device: Device): Promise<void> {
  const key = emailKey(email);
  // As in registration: no unique index can guard the key.
  await lockFor(tx, `email:${key}`);
  if ((await accountsWithEmail(tx, email)).some((other) => other.user.id !== user.id)) {
    throw new ApiError(409, "email_taken", "Another account has that email");
  }
  const emailVerifiedAt = context.clock().toISOString();
  // The hashes of known addresses depend on the email.
  const knownAddresses = [addressKey(context, key, device.address)];
  await updateUser(tx, user, { email, emailKey: key, emailVerifiedAt, knownAddresses });
  await voidLinks(tx, user.id, ["reset-password", "verify-email"]);
  const notice = LETTERS["email-changed"][languageFor(user, device)](email);
  await queueMail(context, tx, user.email, notice, { userId: user.id });
}

export const confirmEmail = (context: Context, token: string, device: Device) =>
  inTurn(device.address, () =>
    redeemLink(context, { purpose: "confirm-email", token }, (tx, link) => changeEmail(context, tx, link, device)),
  );
