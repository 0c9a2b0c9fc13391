import { canonicalTimezone, offsetMillis } from "./timezones.ts";
import { DAY_MILLIS } from "./units.ts";

const WEEK_MILLIS = 7 * DAY_MILLIS;
const MOST_REMEMBERED = 50_000;

// Asking Intl takes microseconds and a history has thousands of workouts, so answers are kept for whole weeks.
const weeklyOffsets = new Map<string, Map<number, number>>();
const dayTexts = new Map<number, string>();
let remembered = 0;

function remember<Value>(known: Map<number, Value>, key: number, value: Value): Value {
  if (++remembered > MOST_REMEMBERED) {
    weeklyOffsets.clear();
    dayTexts.clear();
    remembered = 0;
  }
  known.set(key, value);
  return value;
}

const utcDay = (millis: number) => Math.floor(millis / DAY_MILLIS);

/** Tells the day that an instant falls on in a zone, counted from 1970-01-01. */
export function dayCounter(timezone: string | null): (millis: number) => number {
  const name = timezone && canonicalTimezone(timezone);
  if (!name) return utcDay;
  const offsets = weeklyOffsets.get(name) ?? new Map<number, number>();
  weeklyOffsets.set(name, offsets);
  const offsetAt = (week: number) =>
    offsets.get(week) ?? remember(offsets, week, offsetMillis(name, week * WEEK_MILLIS));
  return (millis) => {
    const week = Math.floor(millis / WEEK_MILLIS);
    const offset = offsetAt(week) === offsetAt(week + 1) ? offsetAt(week) : offsetMillis(name, millis);
    return utcDay(millis + offset);
  };
}

export const dayText = (day: number) =>
  dayTexts.get(day) ?? remember(dayTexts, day, new Date(day * DAY_MILLIS).toISOString().slice(0, 10));

export const dayNumber = (date: string) => utcDay(Date.parse(date));

/** Weeks run from Monday, and consecutive ones have consecutive numbers. Day 0 was a Thursday. */
export const weekOfDay = (day: number) => Math.floor((day + 3) / 7);

export const mondayOf = (week: number) => week * 7 - 3;
