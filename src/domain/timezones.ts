import { remembering } from "./memo.ts";

const resolveZone = remembering((name) => {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    return "";
  }
});

/**
 * The one spelling of an IANA zone, or nothing for any other text. Give luxon and Intl no other: zone names ignore
 * case, and luxon keeps a 30 kB formatter for every spelling that it ever sees.
 */
export const canonicalTimezone = (name: string) =>
  (/^[a-z][\w+/-]{0,63}$/i.test(name) && resolveZone(name.toLowerCase())) || undefined;

export const isTimezone = (name: string) => canonicalTimezone(name) !== undefined;

/** Corrects the case, but keeps the user's choice of name: Intl would turn Asia/Kolkata into Asia/Calcutta. */
export function tidyTimezone(name: string): string {
  const canonical = canonicalTimezone(name);
  return canonical?.toLowerCase() === name.toLowerCase() ? canonical : name;
}

// Not luxon's, which is large and would be in every cold start.
const offsetFormat = remembering(
  (timeZone) => new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }),
);

/** How far ahead of UTC a zone's clock is at an instant. `zone` must be canonical. */
export function offsetMillis(zone: string, millis: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(offsetFormat(zone).format(millis)) ?? [];
  return (sign === "-" ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}
