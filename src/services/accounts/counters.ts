import { createHmac } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { statement } from "../../db/database.ts";
import { throttles } from "../../db/schema/index.ts";
import { epochMillis, only, param } from "../../db/sql.ts";
import { isoAfter } from "../../domain/units.ts";
import type { Context } from "../context.ts";

/** So many times in a window, which opens with the first. */
export interface Allowance {
  limit: number;
  minutes: number;
}

export interface Counter extends Allowance {
  key: string;
}

export interface Tally extends Counter {
  count: number;
  secondsLeft: number;
}

/** Keys are hashed, so that the table holds no email or address. */
export const counterKey = ({ config }: Context, ...subject: (string | number)[]) =>
  createHmac("sha256", config.secretKey).update(JSON.stringify(subject)).digest("base64url");

// Prepared, since a burst of guesses sends these hundreds of times.
const expired = sql`counter.expires_at <= ${param("now")}`;
const addOne = statement<{ key: string; now: string; expiresAt: string }, { count: number; expiresAt: number }>(sql`
  insert into ${throttles} as counter (key, count, expires_at) values (${param("key")}, 1, ${param("expiresAt")})
  on conflict (key) do update set
    count = case when ${expired} then 1 else counter.count + 1 end,
    expires_at = case when ${expired} then excluded.expires_at else counter.expires_at end
  returning count, ${epochMillis(sql`expires_at`)} as "expiresAt"`);

const takeOne = statement<{ key: string; now: string }>(sql`
  update ${throttles} set count = count - 1, expires_at = case when count > 1 then expires_at else ${param("now")} end
  where key = ${param("key")} and count > 0`);

/** Adds one to a counter that every instance shares, in one statement. */
export async function count({ db, clock }: Context, counter: Counter): Promise<Tally> {
  const now = clock();
  const window = { now: now.toISOString(), expiresAt: isoAfter(now, counter.minutes * 60_000) };
  const { count, expiresAt } = only(await addOne(db, { key: counter.key, ...window }));
  return { ...counter, count, secondsLeft: Math.max(1, Math.ceil((expiresAt - now.getTime()) / 1000)) };
}

/** Takes back one count. A window that is left empty ends. */
export const giveBack = ({ db, clock }: Context, { key }: Counter) => takeOne(db, { key, now: clock().toISOString() });

export const clear = ({ db }: Context, { key }: Counter) => db.orm.delete(throttles).where(eq(throttles.key, key));
