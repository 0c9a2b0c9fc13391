import { DateTime } from "luxon";
import { canonicalTimezone } from "./timezones.ts";

const zoneOf = (timezone: string | null) => (timezone && canonicalTimezone(timezone)) || "utc";

/** The first instant of a day on the user's clock. */
export const startOfDay = (day: string, timezone: string | null) =>
  DateTime.fromISO(day, { zone: zoneOf(timezone) })
    .toJSDate()
    .toISOString();

/** Each end is a day or a date-time, and is included. */
export interface Period {
  from?: string;
  to?: string;
}

/** The period as instants, of which `until` is excluded. Days, and times without a zone, are on the user's clock. */
export function boundsOf({ from, to }: Period, timezone: string | null) {
  const read = (text: string) => DateTime.fromISO(text, { zone: zoneOf(timezone) });
  const end = to && (to.includes("T") ? read(to).plus({ milliseconds: 1 }) : read(to).plus({ days: 1 }).startOf("day"));
  // Postgres reads neither year 0 nor ISO's spelling of year 10000, and no stored date is near them.
  const instant = (moment: DateTime) =>
    new Date(Math.min(Math.max(moment.toMillis(), Date.parse("0001-01-02")), Date.parse("9999-12-31"))).toISOString();
  return { since: from ? instant(read(from)) : "-infinity", until: end ? instant(end) : "infinity" };
}
