import { DateTime } from "luxon";
import { canonicalTimezone } from "../timezones.ts";
import { type Hours, MINUTE_MILLIS } from "./terms.ts";

const SLOT_STEP_MILLIS = 15 * MINUTE_MILLIS;

export interface Span {
  starts_at: string;
  ends_at: string;
}

export interface Weekly {
  weeks: number;
  weekdays?: number[];
}

const zoneOf = (timezone: string) => ({ zone: canonicalTimezone(timezone) ?? "utc" });

/** A time without an offset is on the gym's clock. */
export const atGym = (time: string, timezone: string) => DateTime.fromISO(time, zoneOf(timezone));

export const spanOf = (startMillis: number, minutes: number): Span => ({
  starts_at: new Date(startMillis).toISOString(),
  ends_at: new Date(startMillis + minutes * MINUTE_MILLIS).toISOString(),
});

/** The start of each class in the weeks that begin with `first`. Days are added on the calendar, so the hour stays. */
export function seriesStarts(first: DateTime, { weeks, weekdays = [first.weekday] }: Weekly): number[] {
  return Array.from({ length: weeks * 7 }, (_, days) => first.plus({ days }))
    .filter(({ weekday }) => weekdays.includes(weekday))
    .map((start) => start.toMillis());
}

/** As one class of a series moves `from` one time `to` another, a later one moves as many days, and to the same hour. */
export function movedAlike(start: DateTime, from: DateTime, to: DateTime): number {
  const dateOf = ({ year, month, day }: DateTime) => DateTime.utc(year, month, day);
  return to.plus({ days: dateOf(start).diff(dateOf(from), "days").days }).toMillis();
}

interface Availability {
  hours: Hours[];
  days_off: string[];
}

/** Every start from `since` until `until` at which a service fits within the coach's hours, taken or not. */
export function slotStarts(
  { hours, days_off }: Availability,
  minutes: number,
  timezone: string,
  since: number,
  until: number,
) {
  const starts = new Set<number>();
  const firstDay = DateTime.fromMillis(since, zoneOf(timezone));
  for (let day = firstDay.startOf("day"); day.toMillis() < until; day = day.plus({ days: 1 }).startOf("day")) {
    const date = day.toISODate() ?? "";
    if (days_off.includes(date)) continue;
    const at = (time: string) => atGym(`${date}T${time}`, timezone).toMillis();
    for (const { from, to } of hours.filter(({ weekday }) => weekday === day.weekday)) {
      const last = at(to) - minutes * MINUTE_MILLIS;
      for (let start = at(from); start <= last; start += SLOT_STEP_MILLIS) starts.add(start);
    }
  }
  return [...starts].filter((start) => start >= since && start < until).sort((a, b) => a - b);
}
