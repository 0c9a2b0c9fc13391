import { eq, gt } from "drizzle-orm";
import type { Queries } from "../../db/database.ts";
import { gymMembers, gyms } from "../../db/schema/index.ts";
import { type GymRole, STANDARD_FEATURES } from "../../domain/gyms.ts";
import { tidyTimezone } from "../../domain/timezones.ts";
import { ApiError, invalid } from "../../errors.ts";
import { accountsWithEmail } from "../accounts/sign-in.ts";
import type { Context } from "../context.ts";
import { idInCursor, type PageQuery, pageById } from "../cursor.ts";
import { audit } from "./audit.ts";
import { settleBorrowed } from "./borrowed.ts";
import { addMember } from "./joining.ts";
import { type Farewell, keepAnOwner } from "./members.ts";
import { type Gym, gymFields, memberRow, scopeOf, withSlug } from "./membership.ts";

export interface NewGym {
  slug: string;
  name: string;
  timezone: string;
  owner_email: string;
}

/** Anyone may register any email, so nothing waits for an address to be registered: whoever came first would get the gym. */
async function existingAccount(db: Queries, email: string, field: string) {
  const [account, other] = await accountsWithEmail(db, email);
  if (!account) throw invalid(["body", field], "No account has this email. Its owner must register first");
  if (other) throw invalid(["body", field], "Several accounts have this email. Spell it exactly as the account does");
  const { id: user_id, username, full_name, email_verified, created_at } = account.user;
  return { user_id, username, full_name, email_verified, created_at };
}

/** `adminId` is null on the command line. The reply shows the owner's account, for the admin to recognise. */
export const createGym = (context: Context, adminId: number | null, { slug, name, timezone, owner_email }: NewGym) =>
  context.db.transaction(async (tx) => {
    const owner = await existingAccount(tx, owner_email, "owner_email");
    const defaults = { colors: {}, features: STANDARD_FEATURES, createdAt: context.clock().toISOString() };
    const [gym] = await tx.orm
      .insert(gyms)
      .values({ slug, name, timezone: tidyTimezone(timezone), ...defaults })
      .onConflictDoNothing()
      .returning(gymFields);
    if (!gym) throw new ApiError(409, "slug_taken", `Another gym has the slug ${slug}`);
    await addMember(context, tx, { gymId: gym.id, userId: owner.user_id, role: "owner" });
    await audit(context, tx, { gym, userId: adminId }, { action: "gym.created", subjectId: owner.user_id });
    return { ...gym, owner };
  });

export async function pageOfGyms({ orm }: Queries, { limit, cursor }: PageQuery) {
  const rows = await orm
    .select({ ...gymFields, members: orm.$count(gymMembers, eq(gymMembers.gymId, gyms.id)) })
    .from(gyms)
    .where(gt(gyms.id, idInCursor(cursor) ?? 0))
    .orderBy(gyms.id)
    .limit(limit + 1);
  return pageById(rows, limit, ({ id }) => id);
}

async function lockedGym(tx: Queries, slug: string): Promise<Gym> {
  const [gym] = await tx.orm.select(gymFields).from(gyms).where(withSlug(slug)).for("no key update");
  if (!gym) throw new ApiError(404, "gym_not_found", "No gym has this slug. See: kern gym list");
  return gym;
}

/** The operator's way to replace an owner, whom nobody in the gym outranks. */
export const appoint = (context: Context, slug: string, userId: number, role: GymRole, leaveStaff?: Farewell) =>
  context.db.transaction(async (tx) => {
    const gym = await lockedGym(tx, slug);
    if (!(await addMember(context, tx, { gymId: gym.id, userId, role }))) {
      if (role !== "owner") await keepAnOwner(tx, gym, userId);
      if (role === "member") await leaveStaff?.(tx, { gym, userId });
      await tx.orm.update(gymMembers).set({ role }).where(memberRow(gym.id, userId));
    }
    await audit(
      context,
      tx,
      { gym, userId: null },
      { action: "member.appointed", subjectId: userId, details: { role } },
    );
  });

/** Its members keep their accounts and their training. */
export async function deleteGym(context: Context, slug: string): Promise<void> {
  const catalogue = await context.catalogues.current();
  await context.db.transaction(async (tx) => {
    const { emptyScope } = await import("../programmes/scopes.ts");
    const gym = await lockedGym(tx, slug);
    await settleBorrowed(context, tx, catalogue, gym.id);
    // No foreign key reaches them, and a new gym may take the slug.
    await emptyScope(tx, scopeOf(gym));
    await tx.orm.delete(gyms).where(eq(gyms.id, gym.id));
  });
}
