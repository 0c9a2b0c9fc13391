import { FixedOffsetZone, IANAZone, type Zone } from "luxon";
import { canonicalTimezone } from "../../domain/timezones.ts";
import { invalid } from "../../errors.ts";

/** A date and time as a file writes it. */
export interface WallClock {
  /** In milliseconds, as if the clock were in UTC. */
  reading: number;
  offsetMinutes?: number;
}

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

export function zoneNamed(timezone: string): Zone {
  const name = canonicalTimezone(timezone);
  if (name) return IANAZone.create(name);
  throw invalid(["query", "timezone"], `Unknown time zone "${timezone}". Use an IANA name such as Europe/Madrid.`);
}

/**
 * The instants at which the clock shows this reading, earliest first: two in the hour that a clock change repeats.
 * A reading in a skipped hour moves forward. Luxon's own choice between two depends on today's date.
 */
export function instantsOf({ reading, offsetMinutes }: WallClock, zone: Zone): [number, ...number[]] {
  if (offsetMinutes !== undefined) return [reading - offsetMinutes * MINUTE];
  const before = zone.offset(reading - DAY);
  const after = zone.offset(reading + DAY);
  if (before === after) return [reading - before * MINUTE];
  const [first = reading - before * MINUTE, ...others] = [before, after]
    .filter((offset) => zone.offset(reading - offset * MINUTE) === offset)
    .map((offset) => reading - offset * MINUTE);
  return [first, ...others];
}

/** The day on the zone's clock, as YYYY-MM-DD. */
export function dayOf({ reading, offsetMinutes }: WallClock, zone: Zone) {
  const instant = reading - (offsetMinutes ?? 0) * MINUTE;
  const local = offsetMinutes === undefined ? reading : instant + zone.offset(instant) * MINUTE;
  return new Date(local).toISOString().slice(0, 10);
}

export const atTime = ({ reading }: WallClock, seconds: number, offsetMinutes?: number): WallClock => ({
  reading: Math.floor(reading / DAY) * DAY + seconds * 1000,
  offsetMinutes,
});

export const atNoon = (clock: WallClock) => atTime(clock, DAY / 2000);

/** `2026-03-02 18:30:00`, with an offset only where the local time alone would be read as an earlier instant. */
export function writeLocalTime(date: Date, zone: Zone) {
  const instant = date.getTime();
  const offset = zone.offset(instant);
  const reading = instant + offset * MINUTE;
  const text = new Date(reading).toISOString().slice(0, 19).replace("T", " ");
  const isRepeat = instantsOf({ reading }, zone)[0] < instant - MINUTE;
  return isRepeat ? text + FixedOffsetZone.instance(offset).formatOffset(instant, "short") : text;
}
