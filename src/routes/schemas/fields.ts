import * as z from "zod";
import { LIMITS } from "../../domain/limits.ts";
import { fitsLength, isStorable } from "../../domain/names.ts";
import { readNumber } from "../../domain/snapshot.ts";
import { isTimezone } from "../../domain/timezones.ts";

/** Text that Postgres can hold. */
export const text = (longest: number) =>
  z
    .string()
    .refine(isStorable, "Must not hold NUL or an unpaired surrogate")
    .refine((value) => fitsLength(value, longest), `Must not be longer than the limit of ${longest} characters`)
    .meta({ maxLength: longest });

export const filledText = (longest: number) =>
  text(longest).refine((value) => value.trim() !== "", "Must not be empty");

/** The original reads "62.5" as a number. */
export const numeric = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((value) => readNumber(value) ?? value, schema);

/** Checks the length first, so that a huge list is refused without reading its items. */
export const list = <Item extends z.ZodType>(item: Item, most: number) =>
  z.preprocess((value, context) => {
    if (Array.isArray(value) && value.length > most) {
      context.addIssue({
        code: "too_big",
        origin: "array",
        maximum: most,
        message: `Must not hold more than the limit of ${most} items`,
      });
    }
    return value;
  }, z.array(item).max(most));

export const Name = text(LIMITS.name_length);
export const Notes = text(LIMITS.notes_length);

/** An id past what Postgres stores belongs to no row. */
export const PathId = numeric(z.number().refine(Number.isInteger, "Must be a whole number"))
  .transform((id) => (id === (id | 0) ? id : 0))
  .meta({ type: "integer", examples: [1] });

export const Flag = z
  .stringbool()
  .optional()
  .meta({ enum: ["true", "false"] });

export const pageSize = (usual: number, most: number = LIMITS.page_size) =>
  numeric(z.int().min(1).max(most).default(usual));

export const Cursor = z.string().max(200).optional().describe("The `next_cursor` of the previous reply");

export const Timezone = z
  .string()
  .refine((name) => name.length <= 64 && isTimezone(name), "Must be an IANA time zone, such as Europe/Madrid");

const DayOrTime = z.union([z.iso.date(), z.iso.datetime({ offset: true, local: true })], {
  error: "Must be a day such as 2026-03-01, or an ISO 8601 time",
});

export const period = {
  from: DayOrTime.optional().describe("First day or time, included. Days are in the user's time zone"),
  to: DayOrTime.optional().describe("Last day or time, included"),
};

export const IdempotencyHeaders = z.looseObject({
  "idempotency-key": filledText(255).optional().describe("Any unique text. A retry with the same key is stored once"),
});

export const Instant = z.string().meta({ examples: ["2026-03-04T18:30:00.123456+00:00"] });

export const Done = z.object({ status: z.literal("success"), message: z.string() }).meta({ title: "Done" });

export const done = (message: string) => ({ status: "success" as const, message });

export const Day = z.string().meta({ examples: ["2026-03-04"] });

export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), next_cursor: z.string().nullable() });

export const webUrl = (longest: number) =>
  text(longest).refine(
    (url) => /^https?:\/\/[^\s\p{C}]+$/iu.test(url) && URL.canParse(url),
    "Must be an http or https URL",
  );

export const paging = { limit: pageSize(50), cursor: Cursor };
