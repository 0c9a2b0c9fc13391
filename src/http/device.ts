import type { FastifyRequest } from "fastify";
import ipaddr from "ipaddr.js";
import { toStorable } from "../domain/json-values.ts";
import { LANGUAGES } from "../domain/language.ts";
import type { Device } from "../services/accounts/logins.ts";

/** One IPv6 customer holds a whole /64, so that counts as one address. */
function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(":") : parsed.toString();
}

export const deviceOf = ({ ip, headers }: FastifyRequest): Device => ({
  address: networkOf(ip ?? ""),
  userAgent: toStorable(headers["user-agent"]?.slice(0, 255) ?? "") || null,
  language: LANGUAGES.find((language) => headers["accept-language"]?.toLowerCase().startsWith(language)),
});
