import { emailKey } from "../../domain/names.ts";
import { ApiError } from "../../errors.ts";
import type { Context } from "../context.ts";
import { Places } from "../places.ts";
import { type Counter, clear, count, counterKey, giveBack, type Tally } from "./counters.ts";

export const THROTTLES = {
  failed_passwords_per_account_and_address: { limit: 10, minutes: 15 },
  failed_passwords_per_address: { limit: 100, minutes: 15 },
  registrations_per_address: { limit: 150, minutes: 60 },
  username_changes_per_account: { limit: 20, minutes: 60 },
  username_changes_per_address: { limit: 100, minutes: 60 },
  unknown_vouchers_per_address: { limit: 30, minutes: 15 },
  unknown_packs_per_address: { limit: 30, minutes: 15 },
  pack_readings_per_address: { limit: 600, minutes: 15 },
  mails_per_recipient: { limit: 5, minutes: 60 },
  mails_per_account: { limit: 10, minutes: 60 },
  mails_per_address: { limit: 30, minutes: 60 },
} as const;

export const ATTEMPTS_WAITING = 512;

const tooManyAttempts = (seconds: number) =>
  new ApiError(429, "too_many_attempts", `Too many attempts. Try again in ${seconds} seconds`, seconds);

// A burst from one address holds few connections. And since an attempt counts as wrong until it proves right, those
// on one account must go a few at a time, or many right ones at once would be refused.
const waiting = { line: ATTEMPTS_WAITING, refusal: () => tooManyAttempts(2) };
const turns = new Places({ places: 2, ...waiting });
// Strangers' guesses are counted in a line apart, or members and newcomers would wait behind every write of a burst.
const strangers = new Places({ places: 1, ...waiting });

export const inTurn = <T>(address: string, work: () => Promise<T>) => turns.run(`address ${address}`, work);

/** Keeps a burst on one account from being looked up faster than it can be checked. */
export const inLoginTurn = <T>(address: string, account: string, work: () => Promise<T>) =>
  turns.run(`login ${address} ${account}`, work);

const counter = (context: Context, name: keyof typeof THROTTLES, ...subject: string[]): Counter => ({
  key: counterKey(context, name, ...subject),
  ...THROTTLES[name],
});

const isOver = (tally: Tally) => tally.count > tally.limit;

async function spend(context: Context, name: keyof typeof THROTTLES, subject: string): Promise<void> {
  if (!context.config.rateLimit) return;
  const tally = await count(context, counter(context, name, subject));
  if (isOver(tally)) throw tooManyAttempts(tally.secondsLeft);
}

export const throttleRegistration = (context: Context, address: string) =>
  spend(context, "registrations_per_address", address);

export const throttlePackReading = (context: Context, address: string) =>
  inTurn(address, () => spend(context, "pack_readings_per_address", address));

/** Usernames are mostly emails, so asking for one tells whether that email has an account. */
export async function throttleUsernameChange(context: Context, userId: number, address: string): Promise<void> {
  await spend(context, "username_changes_per_account", String(userId));
  await spend(context, "username_changes_per_address", address);
}

/** Runs a search for a code, which fails by returning nothing. Only failures count: a whole gym may share an address. */
export async function throttleLookUp<T>(
  context: Context,
  name: keyof typeof THROTTLES,
  address: string,
  find: () => Promise<T | undefined>,
): Promise<T | undefined> {
  if (!context.config.rateLimit) return find();
  return inTurn(address, async () => {
    await spend(context, name, address);
    const found = await find();
    if (found !== undefined) await giveBack(context, counter(context, name, address));
    return found;
  });
}

/** Counts alike whether or not the recipient has an account. Purposes count apart, so none can use up another's. */
export function throttleMail(
  context: Context,
  mail: { purpose: string; email: string; address: string; userId?: number },
) {
  return inTurn(mail.address, async () => {
    await spend(context, "mails_per_address", mail.address);
    if (mail.userId) await spend(context, "mails_per_account", String(mail.userId));
    await spend(context, "mails_per_recipient", `${mail.purpose} ${emailKey(mail.email)}`);
  });
}

export const forgiveGuesses = (context: Context, account: string, address: string) =>
  clear(context, counter(context, "failed_passwords_per_account_and_address", account, address));

export interface Guess {
  account: string;
  address: string;
  /** The account has logged in from this address, so the failures of its neighbours do not lock it out. */
  isFamiliar: boolean;
}

/** Counts a guess as wrong, or refuses it and counts nothing. */
async function countGuess(context: Context, { account, address, isFamiliar }: Guess) {
  const everyones = await count(context, counter(context, "failed_passwords_per_address", address));
  const own =
    isOver(everyones) && !isFamiliar
      ? undefined
      : await count(context, counter(context, "failed_passwords_per_account_and_address", account, address));
  if (own && !isOver(own)) return { everyones, own };
  await giveBack(context, everyones);
  throw tooManyAttempts((own ?? everyones).secondsLeft);
}

/** Runs a password check, which fails by returning nothing. It is counted first, so a burst is refused unhashed. */
export async function throttleGuesses<T>(
  context: Context,
  guess: Guess,
  check: () => Promise<T | undefined>,
): Promise<T | undefined> {
  if (!context.config.rateLimit) return check();
  return turns.run(`account ${guess.address} ${guess.account}`, async () => {
    const counting = () => countGuess(context, guess);
    const { everyones, own } = await (guess.isFamiliar
      ? inTurn(guess.address, counting)
      : strangers.run(guess.address, counting));
    const result = await check().catch(async (error: unknown) => {
      // The line for hashing was full, so nothing was guessed.
      if (error instanceof ApiError) for (const tally of [everyones, own]) await giveBack(context, tally);
      throw error;
    });
    if (result !== undefined) {
      await clear(context, own);
      await giveBack(context, everyones);
    } else if (isOver(everyones)) {
      // As a stranger would be told, or the reply would show who logs in from here.
      await giveBack(context, everyones);
      throw tooManyAttempts(everyones.secondsLeft);
    }
    return result;
  });
}
