import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import type { GymFeature } from "../domain/gyms.ts";
import type { Authenticator } from "../services/accounts/authenticate.ts";
import type { Login } from "../services/accounts/logins.ts";
import type { RateName } from "../services/accounts/rates.ts";
import type { Consent } from "../services/coaches/consent.ts";
import type { Context, Courier } from "../services/context.ts";
import type { Membership } from "../services/gyms/membership.ts";
import type { Access, GymFinder } from "./rules.ts";
import type { Visit } from "./visit.ts";

export type Routes = FastifyPluginAsyncZod<{ context: Context }>;

declare module "fastify" {
  interface FastifyInstance {
    courier: Courier;
  }
  interface FastifyContextConfig {
    /** Who may call the route. One that does not say needs a login, and fails the role test. */
    access?: Access;
    /** With `public`: needs no login, but the handler requires the value of this setting as the bearer token. */
    secret?: string;
    /** With a gym's rule: how to find the gym, when the path has no `slug`. */
    gymOf?: GymFinder;
    /** With a gym's rule: refuses while the gym has this off. */
    feature?: GymFeature;
    /** The path holds a code that lets its reader in, so the log gets the route's pattern instead. */
    secretPath?: boolean;
    /** The body is a file, not JSON. */
    upload?: boolean;
    /** Counts each request against this rate of its user, before the body is read. */
    rate?: RateName;
    /** The reply may be a long stream, so it must not take the places of the user's other reads. */
    streams?: boolean;
    /** With a lifter's access: checks the login and starts the handler's read in one statement. Nothing is validated yet. */
    readsAhead?: (request: FastifyRequest) => Authenticator | undefined;
  }
  interface FastifySchema {
    /** Documents the route's own refusals, by status. */
    refusals?: Record<number, string>;
  }
  interface FastifyRequest {
    /** Set on every route that is not public. */
    login: Login;
    /** Set on every route that is not public, once the token has been read. */
    visit: Visit;
    /** Set on every route with a gym's rule. */
    membership: Membership;
    /** Set on every route with a coach's rule. */
    consent: Consent;
    /** The JSON body as it was sent. */
    bodyText: string;
  }
}
