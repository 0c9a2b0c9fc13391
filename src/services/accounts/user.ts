import { eq, sql } from "drizzle-orm";
import type { Queries } from "../../db/database.ts";
import { users } from "../../db/schema/index.ts";
import { isoText } from "../../db/sql.ts";
import type { Plate } from "../../domain/coaching/plates.ts";
import type { Language } from "../../domain/language.ts";
import type { Visibility } from "../../domain/sharing.ts";
import type { WeightUnit } from "../../domain/units.ts";

/** A user as replies show one. It never holds the password hash. */
export interface User {
  id: number;
  username: string;
  email: string;
  email_verified: boolean;
  full_name: string | null;
  phone: string | null;
  avatar_url: string | null;
  role: string;
  bio: string | null;
  has_completed_quiz: boolean;
  assigned_routine: string | null;
  created_at: string | null;
  disabled: boolean;
  timezone: string | null;
  weight_unit: WeightUnit;
  previous_scope: "routine" | "any";
  language: Language | null;
  prefill: "previous" | "next";
  bar_kilos: number | null;
  plates: Plate[] | null;
  handle: string | null;
  open_profile: boolean;
  default_visibility: Visibility;
}

/** A higher area's part in the transaction that creates or deletes an account. */
export type AccountHook = (tx: Queries, userId: number) => Promise<void>;

/** Makes the account's deletion wait until the transaction ends. */
export const holdAccount = (tx: Queries, userId: number) =>
  tx.orm.select({ id: users.id }).from(users).where(eq(users.id, userId)).for("key share");

export const userFields = {
  id: users.id,
  username: users.username,
  email: users.email,
  email_verified: sql<boolean>`${users.emailVerifiedAt} is not null`,
  full_name: users.fullName,
  phone: users.phone,
  avatar_url: users.avatarUrl,
  role: sql<string>`coalesce(${users.role}, 'user')`,
  bio: users.bio,
  has_completed_quiz: sql<boolean>`coalesce(${users.hasCompletedQuiz}, false)`,
  assigned_routine: users.assignedRoutine,
  created_at: isoText<string | null>(users.createdAt),
  disabled: sql<boolean>`coalesce(${users.disabled}, false)`,
  timezone: users.timezone,
  weight_unit: users.weightUnit,
  previous_scope: users.previousScope,
  language: users.language,
  prefill: users.prefill,
  bar_kilos: users.barKilos,
  plates: users.plates,
  handle: users.handle,
  open_profile: users.openProfile,
  default_visibility: users.defaultVisibility,
};
