import * as z from "zod";
import { GYM_ROLES, SLUG_PATTERN } from "../../domain/gyms.ts";
import type { Membership } from "../../services/gyms/membership.ts";
import { filledText, Instant, paging, Timezone, text } from "./fields.ts";

export const GymPath = z.object({ slug: z.string().meta({ examples: ["iron-temple"] }) });
export const GymName = filledText(100);
export const GymRole = z.enum(GYM_ROLES);
export const Label = text(100).nullish().describe("For staff to tell it from others");
export const Paging = z.object(paging);

export const NewGym = z
  .object({
    slug: z.string().regex(SLUG_PATTERN, "Must be up to 63 small letters, digits and inner hyphens"),
    name: GymName,
    timezone: Timezone,
    owner_email: text(1000).describe("Of an account that exists"),
  })
  .meta({
    examples: [
      { slug: "iron-temple", name: "Iron Temple", timezone: "Europe/Madrid", owner_email: "lifter@example.com" },
    ],
  });

export const Gym = z
  .object({
    id: z.int32(),
    slug: z.string(),
    name: z.string(),
    timezone: z.string(),
    logo_url: z.string().nullable(),
    splash_url: z.string().nullable(),
    colors: z.record(z.string(), z.string()).describe("By name, such as `primary`"),
    features: z.record(z.string(), z.boolean()).describe("`classes`, `videos`, `coaching`, `feed`, and its own flags"),
    open_signup: z.boolean().describe("Registering through the gym's app joins it"),
  })
  .meta({ title: "Gym" });

export const ShareContact = z.boolean().describe("Lets the gym's staff see one's email and phone");

export const OwnGym = Gym.extend({ role: GymRole, share_contact: ShareContact }).meta({ title: "OwnGym" });

export const toOwnGym = ({ gym, role, shareContact }: Membership) => ({ ...gym, role, share_contact: shareContact });

export const Person = z.object({ user_id: z.int32(), full_name: z.string().nullable() });

export const VoucherCode = z
  .string()
  .max(100)
  .meta({ examples: ["K7M2XQ9RTW"] });

export const AppKeyHeaders = z.looseObject({
  "x-api-key": z.string().optional().describe("Names the gym whose app this is"),
});
export const BAD_APP_KEY = { 403: "The `X-API-Key` is unknown or revoked" };

export const ExportedGyms = {
  gyms: z.array(
    z.object({ slug: z.string(), name: z.string(), role: GymRole, share_contact: z.boolean(), joined_at: Instant }),
  ),
  gym_actions: z
    .array(z.object({ gym: z.string(), action: z.string(), by_user: z.boolean(), created_at: Instant }))
    .describe("The audit entries that name the user, as the one who acted or the one acted on"),
};
