import { toStorable } from "../../domain/json-values.ts";
import { invalidFile, type Problem } from "../../errors.ts";

export { unusableFile } from "../files/input-file.ts";

export const MOST_PROBLEMS = 100;
const LONGEST_QUOTE = 80;

/** Text from a file, made short and safe enough for a message. */
export const quote = (text: string) =>
  `"${toStorable(text.slice(0, LONGEST_QUOTE)).replace(/[\s\p{Cc}]+/gu, " ")}${text.length > LONGEST_QUOTE ? "…" : ""}"`;

/** `reason` goes on from the field's name: "is missing". */
export const rowProblem = (row: number, field: string, reason: string): Problem => ({
  loc: ["body", row, field],
  msg: `Row ${row}: ${field} ${reason}.`,
  type: "value_error",
});

/** `total` counts those that the caller did not keep. */
export function refuseProblems(problems: readonly Problem[], total = problems.length): void {
  if (problems.length === 0) return;
  const listed = problems.slice(0, MOST_PROBLEMS);
  const more = total - listed.length;
  if (more > 0) {
    listed.push({ loc: ["body"], msg: `And ${more} more problem${more > 1 ? "s" : ""}.`, type: "too_many_problems" });
  }
  throw invalidFile(listed);
}
