import type { FastifyRequest } from "fastify";
import * as z from "zod";
import { authenticate } from "../services/accounts/authenticate.ts";
import type { User } from "../services/accounts/user.ts";
import type { Context } from "../services/context.ts";

const Claims = z.object({ sub: z.coerce.number().pipe(z.int32()), sid: z.guid(), exp: z.number() });

/** Who calls a public route, if a valid token says. The route answers anyway: with a bad token, or with no database. */
export async function optionalUser(request: FastifyRequest, { db, clock }: Context): Promise<User | undefined> {
  if (!request.headers.authorization) return undefined;
  try {
    const claims = Claims.parse(request.server.jwt.verify(request.server.jwt.lookupToken(request)));
    if (claims.exp * 1000 <= clock().getTime()) return undefined;
    return (await authenticate(db, { loginId: claims.sid, userId: claims.sub })).login.user;
  } catch {
    return undefined;
  }
}
