import * as z from "zod";
import { PLATE_LIMITS } from "../../domain/coaching/plates.ts";
import { LANGUAGES } from "../../domain/language.ts";
import { LIMITS } from "../../domain/limits.ts";
import { tidyTimezone } from "../../domain/timezones.ts";
import { WEIGHT_UNITS } from "../../domain/units.ts";
import { loginReply } from "../../http/authentication.ts";
import { deviceOf } from "../../http/device.ts";
import type { Routes } from "../../http/types.ts";
import {
  changePassword,
  changeUsername,
  deleteAccount,
  updateProfile,
  updateUser,
} from "../../services/accounts/profile.ts";
import { Done, done, list, numeric, Timezone, text, webUrl } from "../schemas/fields.ts";
import {
  FullName,
  Login,
  laterPassword,
  NewHandle,
  Phone,
  Prefill,
  PreviousScope,
  THROTTLED,
  User,
  Username,
  Visibility,
} from "../schemas/user.ts";

const tags = ["Account"];
const config = { access: "account" } as const;
const NEEDS_PASSWORD = { 403: "The password is not correct", ...THROTTLED };

const Plate = z.object({
  kilos: numeric(z.number().min(PLATE_LIMITS.lightest_kilos).max(PLATE_LIMITS.heaviest_kilos)),
  pairs: numeric(z.int().min(0).max(PLATE_LIMITS.pairs)),
});

const Profile = z
  .object({
    full_name: FullName,
    phone: Phone,
    bio: text(LIMITS.bio_length).nullish(),
    timezone: Timezone.nullish(),
    weight_unit: z.enum(WEIGHT_UNITS).optional(),
    previous_scope: PreviousScope.optional(),
    language: z.enum(LANGUAGES).nullish(),
    prefill: Prefill.optional(),
    bar_kilos: numeric(z.number().min(0).max(PLATE_LIMITS.bar_kilos)).nullish(),
    plates: list(Plate, PLATE_LIMITS.sizes).nullish().describe("Unset, a gym's usual plates in one's unit"),
    handle: NewHandle.nullish(),
    open_profile: z.boolean().optional(),
    default_visibility: Visibility.optional(),
  })
  .meta({ examples: [{ timezone: "Europe/Madrid", weight_unit: "kg" }] });

const Avatar = z
  .object({
    avatar_url: webUrl(255),
  })
  .meta({ examples: [{ avatar_url: "https://example.com/avatar.jpg" }] });

const Quiz = z.object({ assigned_routine: text(100) }).meta({ examples: [{ assigned_routine: "Full Body" }] });

export const userRoutes: Routes = async (app, { context }) => {
  app.get(
    "/users/me",
    { config, schema: { tags, operationId: "getProfile", summary: "The logged-in user", response: { 200: User } } },
    ({ login }) => login.user,
  );

  app.patch(
    "/users/me",
    {
      config,
      schema: {
        tags,
        operationId: "updateProfile",
        summary: "Change profile fields; null clears one",
        body: Profile,
        response: { 200: User },
        refusals: { 409: "Someone else has that handle" },
      },
    },
    ({ login, body }) => {
      const {
        full_name: fullName,
        weight_unit: weightUnit,
        previous_scope: previousScope,
        bar_kilos: barKilos,
        open_profile: openProfile,
        default_visibility: defaultVisibility,
        ...sameName
      } = body;
      const timezone = body.timezone && tidyTimezone(body.timezone);
      return updateProfile(context.db, login.user, {
        fullName,
        weightUnit,
        previousScope,
        barKilos,
        openProfile,
        defaultVisibility,
        ...sameName,
        timezone,
      });
    },
  );

  app.delete(
    "/users/me",
    {
      config,
      schema: {
        tags,
        operationId: "deleteAccount",
        summary: "Delete the account and all of its data",
        body: z.object({ password: z.string() }).meta({ examples: [{ password: "the current password" }] }),
        response: { 200: Done },
        refusals: { ...NEEDS_PASSWORD, 409: "The user is the last owner of a gym that has other members" },
      },
    },
    async (request) => {
      const { leaveEveryGym } = await import("../../services/gyms/members.ts");
      const { leaveTimetable } = await import("../../services/timetable/leaving.ts");
      await deleteAccount(context, request.login.user, request.body.password, deviceOf(request), (tx, userId) =>
        leaveEveryGym(tx, userId, leaveTimetable(context)),
      );
      return done("Account deleted");
    },
  );

  app.post(
    "/users/complete-quiz",
    {
      config,
      schema: {
        tags,
        operationId: "completeQuiz",
        summary: "Store the quiz's answer, and create its starting routine",
        body: Quiz,
        response: { 200: User },
      },
    },
    async ({ login, body }) => {
      const { completeQuiz } = await import("../../services/advice/quiz.ts");
      return completeQuiz(context, login.user, body.assigned_routine);
    },
  );

  app.put(
    "/users/avatar",
    {
      config,
      schema: {
        tags,
        operationId: "setAvatar",
        summary: "Set the avatar's URL",
        body: Avatar,
        response: { 200: User },
      },
    },
    ({ login, body }) => updateUser(context.db, login.user, { avatarUrl: body.avatar_url }),
  );

  app.put(
    "/users/update_name",
    {
      config,
      schema: {
        tags,
        operationId: "changeUsername",
        summary: "Change the username",
        body: z.object({ username: Username }).meta({ examples: [{ username: "lifter2" }] }),
        response: { 200: Login },
        refusals: { 400: "The username is taken, or the account is disabled", ...THROTTLED },
      },
    },
    async (request) => {
      const user = await changeUsername(context, request.login.user, request.body.username, deviceOf(request));
      return loginReply(app, context, { ...request.login, user });
    },
  );

  const PasswordChange = z
    .object({ current_password: z.string(), new_password: laterPassword(context.config.passwordMinLength) })
    .meta({ examples: [{ current_password: "three plates a side", new_password: "four plates a side" }] });

  app.put(
    "/users/password",
    {
      config,
      schema: {
        tags,
        operationId: "changePassword",
        summary: "Change the password, and end every other login",
        body: PasswordChange,
        response: { 200: Done },
        refusals: NEEDS_PASSWORD,
      },
    },
    async (request) => {
      const { current_password, new_password } = request.body;
      await changePassword(context, request.login, current_password, new_password, deviceOf(request));
      return done("Password changed");
    },
  );
};
