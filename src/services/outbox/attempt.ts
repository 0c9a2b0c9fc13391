import { databaseFailure } from "../../db/failures.ts";
import { toStorable } from "../../domain/json-values.ts";
import { isoAfter } from "../../domain/units.ts";
import type { Context } from "../context.ts";
import type { Claimed, Outcome } from "./queue.ts";
import { PermanentFailure, type Senders, TryLater } from "./sender.ts";

const SEND_SECONDS = 20;
const FIRST_PAUSE_SECONDS = 5;
const LONGEST_PAUSE_SECONDS = 3600;
const LONGEST_ERROR = 500;

async function withinTime<T>(job: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const aborter = new AbortController();
  const { signal } = aborter;
  const late = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const timer = setTimeout(() => aborter.abort(new Error(`No answer in ${SEND_SECONDS} seconds`)), SEND_SECONDS * 1000);
  return Promise.race([job(signal), late]).finally(() => clearTimeout(timer));
}

export function describeFailure(thrown: unknown): string {
  // Drizzle's own message lists the statement's parameters.
  const error = databaseFailure(thrown) ?? thrown;
  return toStorable((error instanceof Error ? error.message || error.name : String(error)).slice(0, LONGEST_ERROR));
}

function afterFailure({ clock, random }: Context, { attempt, expiresMillis }: Claimed, error: unknown): Outcome {
  const lastError = describeFailure(error);
  if (error instanceof PermanentFailure) return { status: "failed", lastError };
  // Spread out, so that messages that failed together do not all come back together.
  const backOff = Math.min(LONGEST_PAUSE_SECONDS, FIRST_PAUSE_SECONDS * 2 ** (attempt - 1)) * (1 - random() / 5);
  const pauseMillis = (error instanceof TryLater && error.seconds > backOff ? error.seconds : backOff) * 1000;
  const now = clock();
  if (now.getTime() + pauseMillis >= expiresMillis) return { status: "expired", lastError };
  return { status: "pending", lastError, dueAt: isoAfter(now, pauseMillis) };
}

/** Tries a message once. */
export async function attemptToSend(context: Context, load: Senders[string], message: Claimed): Promise<Outcome> {
  const { id, userId, attempt, expiresMillis } = message;
  if (expiresMillis <= context.clock().getTime()) return { status: "expired", attempts: attempt - 1 };
  try {
    // Each area writes the payloads that its own sender reads.
    const payload = message.payload as never;
    const result = await withinTime(async (signal) =>
      (await load())(context, { id, payload, userId, attempt, signal }),
    );
    return { status: "sent", result: result ?? null, lastError: null };
  } catch (error) {
    return afterFailure(context, message, error);
  }
}
