import * as z from "zod";
import { loginReply } from "../../http/authentication.ts";
import { oneAfterAnother } from "../../http/bursts.ts";
import { deviceOf } from "../../http/device.ts";
import type { Routes } from "../../http/types.ts";
import { endLogin, listLogins, refreshLogin } from "../../services/accounts/logins.ts";
import { logIn, register } from "../../services/accounts/sign-in.ts";
import { prepareAdmission } from "../../services/gyms/joining.ts";
import { Done, done, text } from "../schemas/fields.ts";
import { AppKeyHeaders, BAD_APP_KEY, VoucherCode } from "../schemas/gym.ts";
import { FullName, ListedLogin, Login, NewEmail, newPassword, Phone, THROTTLED, Username } from "../schemas/user.ts";

const tags = ["Logins"];
const sample = { email: "lifter@example.com", password: "three plates a side" };

// Old accounts may have any text as their email, and any password.
const Credentials = z.object({ email: text(1000), password: z.string() }).meta({ examples: [sample] });

export const authRoutes: Routes = async (app, { context }) => {
  const Registration = z
    .object({
      username: Username,
      email: NewEmail,
      password: newPassword(context.config.passwordMinLength),
      full_name: FullName,
      phone: Phone,
      voucher_code: VoucherCode.nullish().describe("Joins that voucher's gym. A bad one creates no account"),
    })
    .meta({ examples: [{ username: "lifter", ...sample }] });

  app.post(
    "/register",
    {
      config: { access: "public" },
      schema: {
        tags,
        operationId: "register",
        summary: "Create an account and log in",
        description: "If `username` is the email, and someone else has taken it, the account gets another username.",
        headers: AppKeyHeaders,
        body: Registration,
        response: { 200: Login },
        refusals: { 400: "The username or email is taken, or the voucher is not valid", ...BAD_APP_KEY, ...THROTTLED },
      },
    },
    async (request) => {
      const [{ body, headers }, device] = [request, deviceOf(request)];
      const arrival = { code: body.voucher_code, key: headers["x-api-key"], address: device.address };
      return loginReply(app, context, await register(context, body, device, await prepareAdmission(context, arrival)));
    },
  );

  app.post(
    "/login",
    {
      onRequest: oneAfterAnother(app.server),
      config: { access: "public" },
      schema: {
        tags,
        operationId: "logIn",
        summary: "Log in",
        body: Credentials,
        response: { 200: Login },
        refusals: { 400: "The account is disabled", 401: "Wrong email or password", ...THROTTLED },
      },
    },
    async (request) => {
      const { email, password } = request.body;
      return loginReply(app, context, await logIn(context, email, password, deviceOf(request)));
    },
  );

  app.post(
    "/auth/refresh",
    {
      config: { access: "public" },
      schema: {
        tags,
        operationId: "refreshLogin",
        summary: "Exchange a refresh token for new tokens",
        description: "The previous token works until its successor has been used. An older one ends the login.",
        body: z.object({ refreshToken: z.string() }).meta({ examples: [{ refreshToken: "from the last Login" }] }),
        response: { 200: Login },
        refusals: { 400: "The account is disabled", 401: "The token is not valid, or its login has ended" },
      },
    },
    async ({ body }) => loginReply(app, context, await refreshLogin(context, body.refreshToken)),
  );

  app.post(
    "/auth/logout",
    {
      config: { access: "account" },
      schema: {
        tags,
        operationId: "logOut",
        summary: "End this login",
        response: { 200: Done },
        refusals: { 404: "It has just ended" },
      },
    },
    async ({ login }) => {
      await endLogin(context, login.user.id, login.loginId);
      return done("Logged out");
    },
  );

  app.get(
    "/auth/sessions",
    {
      config: { access: "account" },
      schema: {
        tags,
        operationId: "listLogins",
        summary: "List one's logins, newest first",
        response: { 200: z.array(ListedLogin) },
      },
    },
    ({ login }) => listLogins(context, login),
  );

  app.delete(
    "/auth/sessions/:session_id",
    {
      config: { access: "account" },
      schema: {
        tags,
        operationId: "endLogin",
        summary: "End one of one's logins",
        params: z.object({ session_id: text(100) }),
        response: { 200: Done },
        refusals: { 404: "The user has no such login" },
      },
    },
    async ({ login, params }) => {
      await endLogin(context, login.user.id, params.session_id);
      return done("Session ended");
    },
  );
};
