import { toStorable } from "../../domain/json-values.ts";
import { INT_MAX, LIMITS } from "../../domain/limits.ts";
import { readNumber } from "../../domain/snapshot.ts";

/** Reports something about the event being read. */
export type Warn = (message: string) => void;

export function readSeconds(text: string | undefined): number | undefined {
  const seconds = readNumber(text);
  return seconds !== undefined && seconds >= 0 && seconds <= INT_MAX ? Math.round(seconds) : undefined;
}

export function readRepRange(text: string | undefined): [number, number] | undefined {
  const match = /^(\d{1,4})\s*[-–]\s*(\d{1,4})$/.exec(text ?? "");
  const [least, most] = [Number(match?.[1]), Number(match?.[2])];
  return least >= 1 && least <= most ? [least, most] : undefined;
}

/** Never leaves half of a surrogate pair at the cut. */
const cut = (text: string, length: number) => text.slice(0, length).replace(/[\uD800-\uDBFF]$/, "");

/** Text from an event, made short and safe enough for a warning. */
export const quote = (text: string) => `"${cut(toStorable(text), 80)}${text.length > 80 ? "…" : ""}"`;

function readText(text: string, longest: number, warn: Warn): string | undefined {
  if (text.length > longest) warn(`${quote(text)} was cut to ${longest} characters.`);
  return cut(text, longest) || undefined;
}

export const readName = (text: string | undefined, warn: Warn) =>
  readText(toStorable(text ?? "").trim(), LIMITS.name_length, warn);

export const readNotes = (text: string | undefined, warn: Warn) =>
  readText(toStorable(text ?? ""), LIMITS.notes_length, warn);
