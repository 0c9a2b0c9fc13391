import { createHash } from "node:crypto";
import { toStorable } from "./json-values.ts";
import { remembering } from "./memo.ts";

// Keeps a key within what a Postgres index entry can hold.
const LONGEST_KEY = 200;

/** Postgres text holds neither NUL nor half of a surrogate pair. */
export const isStorable = (text: string) => text.isWellFormed() && !text.includes("\0");

/** Counts characters, as a varchar does, rather than UTF-16 units. */
export const fitsLength = (text: string, longest: number) =>
  text.length <= longest || (text.length <= 2 * longest && [...text].length <= longest);

// Most text is like this, and is folded several times faster without Unicode's classes.
const isAscii = (text: string) => !/[^ -~]/.test(text);

/** Lower case without accents. Marks on other scripts stay, since they make different letters there. */
export function foldText(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  const lower = text.normalize("NFKD").toLowerCase();
  const plain = lower.replace(/(?<=[a-z])[\u0300-\u036f]+/g, "");
  if (isAscii(plain)) return plain;
  return lower
    .replace(/(?<=[\p{Script=Latin}\p{Script=Greek}])\p{M}+/gu, "")
    .replaceAll("ß", "ss")
    .replaceAll("ς", "σ");
}

/**
 * The key by which routine and exercise names compare: whole names, ignoring case, accents and spacing.
 * Keys are stored, so a change here needs a migration that marks every workout for indexing again.
 */
export const nameKey = remembering((name) => {
  const folded = foldText(toStorable(name));
  if (!/[^ -/:-~]/.test(folded)) return withinKeyLength(folded.replaceAll(" ", ""));
  return withinKeyLength(folded.replace(/[\s\p{Cf}]+/gu, " ").replace(/(?<!\d) | (?!\d)/g, ""));
});

export const withinKeyLength = (key: string) =>
  key.length > LONGEST_KEY ? `#${createHash("sha256").update(key).digest("hex")}` : key;

export const emailKey = (email: string) => email.trim().toLowerCase();
