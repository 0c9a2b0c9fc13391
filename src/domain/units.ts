export const WEIGHT_UNITS = ["kg", "lb"] as const;
export type WeightUnit = (typeof WEIGHT_UNITS)[number];

export const SECONDS_PER_DAY = 86_400;
export const DAY_MILLIS = SECONDS_PER_DAY * 1000;

const KILOS_PER_POUND = 0.45359237;

/** Rounds to decimal places, without a negative zero. */
export function round(value: number, places: number): number {
  const scale = 10 ** places;
  const nearest = Math.round(value * scale);
  // `toFixed` is slow, and decides differently only near a half, where the product's own error matters.
  const isClear = Math.abs(value * scale - nearest) < 0.49 && Math.abs(nearest) < 1e12;
  return (isClear ? nearest / scale : Number(value.toFixed(places))) + 0;
}

/** Exact for pounds with up to two decimals, so converting back gives the number that was typed. */
export const toKilos = (weight: number, unit: WeightUnit) =>
  unit === "kg" ? weight : round(weight * KILOS_PER_POUND, 10);

export const fromKilos = (kilos: number, unit: WeightUnit) =>
  unit === "kg" ? kilos : round(kilos / KILOS_PER_POUND, 6);

export const isoAfter = (from: Date, millis: number) => new Date(from.getTime() + millis).toISOString();

/** A weight as the Android app should print it: to two decimals, unless it is in eighths, as microplates are. */
export const printable = (kilos: number) => (Number.isInteger(kilos * 8) ? kilos : round(kilos, 2));

/** A day's grace covers a phone with a wrong clock or zone. */
export const isFuture = (millis: number, now: number) => millis > now + DAY_MILLIS;
