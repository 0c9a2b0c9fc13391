import { createHash, timingSafeEqual } from "node:crypto";
import jwt from "@fastify/jwt";
import type { FastifyContextConfig, FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import * as z from "zod";
import { databaseFailure } from "../db/failures.ts";
import { remembering } from "../domain/memo.ts";
import { ApiError, invalidToken } from "../errors.ts";
import { authenticate, authenticateLifter } from "../services/accounts/authenticate.ts";
import type { Login } from "../services/accounts/logins.ts";
import { issueRefreshToken } from "../services/accounts/refresh-tokens.ts";
import type { Context } from "../services/context.ts";
import { indexUser } from "../services/upgrade/adoption.ts";
import { enforceRate } from "./rates.ts";
import { RULES } from "./rules.ts";
import type { Shares } from "./shares.ts";

// The original's tokens are signed with the same key, but name a username and no login, so they fail here.
const Claims = z.object({ sub: z.string().transform(Number).pipe(z.int32()), sid: z.guid(), exp: z.number() });

export function bearerToken(authorization = ""): string {
  const token = /^bearer +(.*)$/i.exec(authorization)?.[1];
  if (!token) throw new ApiError(401, "not_authenticated", "Not authenticated");
  return token;
}

/** Digests have one length, so comparing them reveals nothing of the secret's. */
const digest = (text: string) => createHash("sha256").update(text).digest();

/** Guards a route for machines, whose bearer token is the value of a setting. */
export function requireSecret({ headers }: FastifyRequest, setting: string, secret: string | undefined): void {
  const token = bearerToken(headers.authorization);
  if (secret === undefined || !timingSafeEqual(digest(token), digest(secret))) {
    throw new ApiError(401, "invalid_token", `The token is not ${setting}`);
  }
}

function readClaims(app: FastifyInstance, token: string) {
  try {
    const { sub, sid, exp } = Claims.parse(app.jwt.verify(token));
    return { userId: sub, loginId: sid, expiresMillis: exp * 1000 };
  } catch {
    throw invalidToken();
  }
}

/** Closes every route that is not marked public. It runs before the body is read. */
export async function requireLogin(app: FastifyInstance, context: Context, shares: Shares): Promise<void> {
  // Expiry is checked below, against the injected clock.
  await app.register(jwt, {
    secret: context.config.secretKey,
    sign: { algorithm: "HS256" },
    verify: { algorithms: ["HS256"], ignoreExpiration: true },
  });
  // Only the signature's check is saved. Expiry and the login are looked at every time.
  const claimsOf = remembering((token) => readClaims(app, token));

  async function check(
    request: FastifyRequest,
    reply: FastifyReply,
    claims: ReturnType<typeof readClaims>,
    { access = "lifter", rate, readsAhead }: FastifyContextConfig,
  ): Promise<void> {
    const { userId } = claims;
    const authenticator = readsAhead?.(request) ?? (access === "lifter" ? authenticateLifter : authenticate);
    try {
      const { login, unindexed } = await authenticator(context.db, claims);
      request.login = login;
      if (unindexed) await indexUser(context, userId);
    } catch (error) {
      const failure = databaseFailure(error);
      // In an outage each waiting request would otherwise sit out a timeout of its own, one after another.
      if (failure?.unavailable && !request.login) request.visit.dismissLine(error);
      // An export reads the rows themselves, so it can do without their index.
      if (!(failure?.refusesWrites && request.login && rate === "exports")) throw error;
    }
    const rule = RULES[access];
    if (rule.check) await rule.check(request, context);
    if (rate) await enforceRate(context, reply, userId, rate);
  }

  app.decorateRequest("login");
  app.decorateRequest("membership");
  app.decorateRequest("consent");
  app.addHook("onRequest", (request, reply, done) => {
    const { config } = request.routeOptions;
    if (config.access === "public") return done();
    const claims = claimsOf(bearerToken(request.headers.authorization));
    if (claims.expiresMillis <= context.clock().getTime()) throw invalidToken();
    const visit = shares.admit(request, reply, claims.userId, config);
    const proceed = () => visit.work(() => check(request, reply, claims, config));
    (visit.admitted?.then(proceed) ?? proceed()).then(() => done(), done);
  });
}

export function loginReply(app: Pick<FastifyInstance, "jwt">, { config, clock }: Context, login: Login) {
  const iat = Math.floor(clock().getTime() / 1000);
  const expiresIn = config.accessTokenSeconds;
  return {
    accessToken: app.jwt.sign({ sub: String(login.user.id), sid: login.loginId, iat, exp: iat + expiresIn }),
    token_type: "bearer" as const,
    refreshToken: issueRefreshToken(config.secretKey, login),
    expiresIn,
    user: login.user,
  };
}
