import { and, desc, eq, gt, lte, notExists, sql } from "drizzle-orm";
import type { Queries } from "../../db/database.ts";
import { gyms, coachInvitations as invitations, users } from "../../db/schema/index.ts";
import { isoText, lockFor, only } from "../../db/sql.ts";
import { SCOPES, type Scope, tidyScopes } from "../../domain/coaches/scopes.ts";
import { newCode, tidyCode } from "../../domain/codes.ts";
import { LIMITS } from "../../domain/limits.ts";
import { DAY_MILLIS, isoAfter } from "../../domain/units.ts";
import { ApiError } from "../../errors.ts";
import { holdAccount } from "../accounts/user.ts";
import type { Context } from "../context.ts";
import { audit } from "../gyms/audit.ts";
import { loadMembership, lockGym, membershipsOf, withSlug } from "../gyms/membership.ts";
import { startCoaching } from "./coachings.ts";
import { requireGymCoach } from "./consent.ts";
import { gymNamed, person } from "./people.ts";

const shownFields = {
  coach: person(sql`coach_invitations.coach_id`),
  gym: gymNamed(sql`coach_invitations.gym_id`),
  scopes: invitations.scopes,
  expires_at: isoText(invitations.expiresAt),
};
const ownFields = { code: invitations.code, label: invitations.label, ...shownFields };

const invitationNotFound = () =>
  new ApiError(
    404,
    "invitation_not_found",
    "The code is wrong, used, withdrawn or expired. Ask the coach for a new one",
  );

const isOpen = ({ clock }: Context, code: string) =>
  and(
    eq(invitations.code, tidyCode(code)),
    gt(invitations.expiresAt, clock().toISOString()),
    notExists(sql`(select from ${users} as coach where coach.id = coach_invitations.coach_id and coach.disabled)`),
  );

/** Takes the gym's turn, so that nobody leaves it until commit. */
async function holdGymCoach(tx: Queries, gymId: number, coachId: number) {
  await lockGym(tx, gymId);
  const coach = await loadMembership(tx, coachId, eq(gyms.id, gymId));
  requireGymCoach(coach);
  return coach;
}

export interface InvitationInput {
  scopes?: Scope[] | null;
  label?: string | null;
  /** A gym's slug. */
  gym?: string | null;
}

export const invite = (context: Context, coachId: number, { scopes, label, gym }: InvitationInput) =>
  context.db.transaction(async (tx) => {
    const now = context.clock();
    const gymId = gym ? (await loadMembership(tx, coachId, withSlug(gym))).gym.id : undefined;
    if (gymId) await audit(context, tx, await holdGymCoach(tx, gymId, coachId), { action: "coaching.invited" });
    await lockFor(tx, `invitations of ${coachId}`);
    const own = eq(invitations.coachId, coachId);
    await tx.orm.delete(invitations).where(and(own, lte(invitations.expiresAt, now.toISOString())));
    if ((await tx.orm.$count(invitations, own)) >= LIMITS.open_invitations) {
      const detail = `A coach may have at most ${LIMITS.open_invitations} open invitations. Withdraw one first`;
      throw new ApiError(409, "too_many_invitations", detail);
    }
    const values = {
      ...{ code: newCode(), coachId, gymId, label, scopes: tidyScopes(scopes ?? SCOPES) },
      ...{ createdAt: now.toISOString(), expiresAt: isoAfter(now, LIMITS.invitation_days * DAY_MILLIS) },
    };
    return only(await tx.orm.insert(invitations).values(values).returning(ownFields));
  });

export const openInvitations = ({ db, clock }: Context, coachId: number) =>
  db.orm
    .select(ownFields)
    .from(invitations)
    .where(and(eq(invitations.coachId, coachId), gt(invitations.expiresAt, clock().toISOString())))
    .orderBy(desc(invitations.createdAt), invitations.code);

export async function withdrawInvitation(db: Queries, coachId: number, code: string): Promise<void> {
  const withdrawn = await db.orm
    .delete(invitations)
    .where(and(eq(invitations.coachId, coachId), eq(invitations.code, tidyCode(code))))
    .returning({ code: invitations.code });
  if (withdrawn.length === 0) throw invitationNotFound();
}

/** Who asks, and for what. */
export async function previewInvitation(context: Context, code: string) {
  const [invitation] = await context.db.orm.select(shownFields).from(invitations).where(isOpen(context, code));
  if (!invitation) throw invitationNotFound();
  return invitation;
}

async function checkGym(tx: Queries, gymId: number, coachId: number, athleteId: number): Promise<void> {
  const coach = await holdGymCoach(tx, gymId, coachId);
  if ((await membershipsOf(tx, athleteId, eq(gyms.id, gymId))).length > 0) return;
  throw new ApiError(403, "membership_required", `This invitation is for members of ${coach.gym.name}. Join it first`);
}

/** Deleting the code is what makes it one-time, even in a race. A refusal keeps it. */
export const acceptInvitation = (context: Context, athleteId: number, code: string, scopes: Scope[]) =>
  context.db.transaction(async (tx) => {
    const [invitation] = await tx.orm.select().from(invitations).where(isOpen(context, code));
    if (!invitation) throw invitationNotFound();
    const { coachId, gymId, label } = invitation;
    if (coachId === athleteId)
      throw new ApiError(409, "own_invitation", "This invitation is yours. Give it to an athlete");
    if (gymId !== null) await checkGym(tx, gymId, coachId, athleteId);
    // The gym, the coach, then the code: the order in which the deletion of an account takes them.
    await holdAccount(tx, coachId);
    await withdrawInvitation(tx, coachId, code);
    return startCoaching(context, tx, { coachId, athleteId, gymId, label, scopes: tidyScopes(scopes) });
  });
