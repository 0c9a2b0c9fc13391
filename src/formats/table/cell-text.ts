import { toStorable } from "../../domain/json-values.ts";
import { unguardCell } from "../csv-writer.ts";

export const readName = (cell: string) => unguardCell(toStorable(cell).trim()).trim();

/** Strong and Hevy may write a line break as `\n`. Doubled backslashes before an `n` are real ones. */
export function readNotes(cell: string) {
  if (cell === "") return "";
  const text = unguardCell(toStorable(cell)).replace(/(\\+)(n?)/g, (run, slashes: string, letter: string) =>
    letter ? "\\".repeat(slashes.length >> 1) + (slashes.length % 2 ? "\n" : "n") : run,
  );
  return text.trim() === "" ? "" : text;
}

export const writeNotes = (notes = "") =>
  notes.replace(/(\\+)(n?)/g, (run, slashes, letter) => (letter ? slashes + run : run));

/** Apps repeat a note on every row that it applies to, so each is kept once. */
export const joinNotes = (notes: Iterable<string | undefined>) => [...new Set(notes)].filter(Boolean).join("\n");
