import { toStorable } from "../../domain/json-values.ts";
import { LIMITS } from "../../domain/limits.ts";
import { FILE_LIMITS } from "../file-limits.ts";
import type { InputFile } from "../files/input-file.ts";
import { excessOf, membersOf, outlineOf, textOf, wholeOf } from "../json/outline.ts";
import type { Child } from "../json/walker.ts";
import { readCell } from "./cells.ts";
import { fieldNamed, type RawEntry } from "./fields.ts";
import { fromFreeExerciseDb, isFreeExerciseDbEntry } from "./free-exercise-db.ts";
import { unusableFile } from "./problems.ts";

const MOST_KEYS = 200;
const LONGEST_KEY = 100;
export const MOST_IGNORED = 1000;

const faulty = (reason: string) => ({ values: {}, faults: [{ field: "entry", reason }] });

/** Entries are parsed as they are asked for, and `ignored` fills as they are. */
export async function readJsonEntries(file: InputFile) {
  const { children, tooMany } = await findList(file);
  const ignored = new Set<string>();
  async function* entries(): AsyncGenerator<RawEntry> {
    for (const [index, child] of children.entries()) {
      yield { row: index + 1, ...(await readEntry(file, child, ignored)) };
    }
  }
  return { count: children.length + (tooMany ? 1 : 0), entries: entries(), ignored };
}

async function findList(file: InputFile) {
  const outline = await outlineOf(file, wholeOf(file), LIMITS.catalogue_entries);
  if (outline.fault) throw unusableFile(`The file ${outline.fault}. Fix it, or export it again.`);
  const members = await membersOf(file, outline);
  if (members.size === 0 && outline.root?.opener !== "{") return outline;
  const list = [members.get("exercises"), members.get("items")].find((member) => member?.opener === "[");
  if (!list || outline.tooMany) {
    throw unusableFile('The JSON is not a list of entries. Send [{"name": ...}, ...], or that list under "exercises".');
  }
  return outlineOf(file, list, LIMITS.catalogue_entries);
}

async function readEntry(file: InputFile, child: Child, ignored: Set<string>): Promise<Omit<RawEntry, "row">> {
  if (child.opener !== "{") return faulty("must be an object with a name");
  const excess = excessOf(child, FILE_LIMITS.element_bytes, FILE_LIMITS.catalogue_entry_values);
  if (excess) return faulty(excess);
  const item: Record<string, unknown> = JSON.parse(await textOf(file, child, FILE_LIMITS.element_bytes));
  if (Object.keys(item).length > MOST_KEYS) return faulty(`has more than ${MOST_KEYS} fields`);
  if (isFreeExerciseDbEntry(item)) return fromFreeExerciseDb(withShortFaultyLists(item));

  const values: RawEntry["values"] = {};
  const faults: RawEntry["faults"] = [];
  for (const [key, value] of Object.entries(item)) {
    const field = key.length <= LONGEST_KEY ? fieldNamed(key) : undefined;
    if (field && field in values) faults.push({ field, reason: "is given twice: remove one" });
    else if (field) values[field] = field === "id" ? readId(value) : value;
    else if (isDeeperThan(LIMITS.json_depth, value)) {
      faults.push({ field: toStorable(key.slice(0, 80)), reason: `is nested more than ${LIMITS.json_depth} deep` });
    } else if (ignored.size < MOST_IGNORED) ignored.add(key);
  }
  return { values, faults };
}

/** One wrong item is enough to name a list, and a schema would describe each of thousands. */
function withShortFaultyLists(item: Record<string, unknown>) {
  const isFaulty = (value: unknown) => Array.isArray(value) && value.some((inner) => typeof inner !== "string");
  return Object.fromEntries(Object.entries(item).map(([key, value]) => [key, isFaulty(value) ? [0] : value]));
}

/** Tools that turn a spreadsheet into JSON write ids as text. */
const readId = (value: unknown) => (typeof value === "string" ? readCell("id", value) : (value ?? undefined));

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}
