import { eq } from "drizzle-orm";
import { gyms } from "../../db/schema/index.ts";
import { only } from "../../db/sql.ts";
import { GYM_LIMITS, STANDARD_FEATURES } from "../../domain/gyms.ts";
import { tidyTimezone } from "../../domain/timezones.ts";
import { invalid } from "../../errors.ts";
import type { Context } from "../context.ts";
import { audit } from "./audit.ts";
import { changeGym, type Gym, gymFields, type Membership } from "./membership.ts";

type Patch<Value> = Record<string, Value | null>;

export interface GymChanges
  extends Partial<Pick<Gym, "name" | "timezone" | "logo_url" | "splash_url" | "open_signup">> {
  colors?: Patch<string>;
  features?: Patch<boolean>;
}

/** Absent keys are kept, and null removes one. */
function patched<Value>(field: string, most: number, current: Record<string, Value>, patch: Patch<Value> = {}) {
  const kept = Object.entries({ ...current, ...patch }).filter((entry): entry is [string, Value] => entry[1] !== null);
  if (kept.length > most) throw invalid(["body", field], `Must not hold more than the limit of ${most} keys`);
  return Object.fromEntries(kept);
}

export const updateGym = (context: Context, membership: Membership, changes: GymChanges) =>
  changeGym(context, membership, "admin", async (tx, actor) => {
    const { gym } = actor;
    if (Object.keys(changes).length === 0) return actor;
    const columns = {
      name: changes.name,
      timezone: changes.timezone && tidyTimezone(changes.timezone),
      logoUrl: changes.logo_url,
      splashUrl: changes.splash_url,
      openSignup: changes.open_signup,
      colors: patched("colors", GYM_LIMITS.gym_colors, gym.colors, changes.colors),
      features: { ...STANDARD_FEATURES, ...patched("features", GYM_LIMITS.gym_flags, gym.features, changes.features) },
    };
    const updated = only(await tx.orm.update(gyms).set(columns).where(eq(gyms.id, gym.id)).returning(gymFields));
    await audit(context, tx, actor, { action: "gym.updated", details: { ...changes } });
    return { ...actor, gym: updated };
  });
