import { createHash } from "node:crypto";
import type { NostrEvent } from "nostr-tools/pure";
import * as z from "zod";
import { cutTo } from "../../domain/bounds.ts";
import { toStorable } from "../../domain/json-values.ts";
import { LIMITS } from "../../domain/limits.ts";
import { type Pack, PackedExercise, type PackedRoutine } from "../../domain/packs/pack.ts";
import { Programme } from "../../domain/programmes/programme.ts";
import { findTag, KIND, PACK_TAG, tagValue } from "./protocol.ts";
import { readExercise, readRoutine } from "./read.ts";
import { type Found, listedIn } from "./references.ts";
import { quote, readName, type Warn } from "./values.ts";

const MOST_WARNINGS = 100;

const TRAITS = new Map<string | undefined, Omit<PackedExercise, "name">>([
  ["barbell", { equipment: "Barra" }],
  ["dumbbell", { equipment: "Mancuernas" }],
  ["machine", { equipment: "Máquina" }],
  ["bodyweight", { equipment: "Peso corporal" }],
]);

function jsonIn<Value>({ tags }: NostrEvent, name: string, shape: z.ZodType<Value>, warn: Warn): Value | undefined {
  const text = tagValue(tags, name);
  try {
    return text === undefined ? undefined : shape.parse(JSON.parse(text));
  } catch {
    warn(`Its "${name}" tag could not be read, and was left out.`);
    return undefined;
  }
}

/** Stays the same when the author reorders the list between a look and an import. */
const idOf = (reference: string) => createHash("sha256").update(reference).digest().readUInt32BE() >>> 1;

/** The templates to fetch: as many as a pack and its programme may hold. */
export const templatesOf = (list: NostrEvent) =>
  listedIn(list, KIND.routine).slice(0, LIMITS.pack_routines + LIMITS.programme_days);

function readRoutines(references: string[], found: Found, warn: Warn): PackedRoutine[] {
  const exercises = new Map(
    [...found].flatMap(([reference, event]) =>
      event.kind === KIND.exercise ? [[reference, readExercise(event, warn)] as const] : [],
    ),
  );
  if (references.length > LIMITS.pack_routines) warn(`Only its first ${LIMITS.pack_routines} routines were kept.`);
  let bytes = 0;
  return references.slice(0, LIMITS.pack_routines).flatMap((reference) => {
    const event = found.get(reference);
    if (!event) {
      warn(`No relay gave the template that ends in ${quote(reference.split(":").slice(2).join(":"))}.`);
      return [];
    }
    const warnOfIt: Warn = (message) => warn(`${quote(tagValue(event.tags, "title") ?? "")}: ${message}`);
    const routine = bytes <= LIMITS.pack_bytes && readRoutine(event, exercises, warnOfIt);
    bytes += routine ? Buffer.byteLength(JSON.stringify(routine)) : 0;
    if (bytes > LIMITS.pack_bytes) warnOfIt(`Skipped: a pack may hold ${LIMITS.pack_bytes} bytes.`);
    return routine && bytes <= LIMITS.pack_bytes ? [{ id: idOf(reference), ...routine }] : [];
  });
}

/** Another app's exercises, as far as the draft's words for equipment say what they are. */
const listedExercises = (list: NostrEvent, found: Found, warn: Warn): PackedExercise[] =>
  listedIn(list, KIND.exercise).flatMap((reference) => {
    const tags = found.get(reference)?.tags ?? [];
    const name = readName(tagValue(tags, "title"), warn);
    return name ? [{ name, equipment: "Otro", ...TRAITS.get(tagValue(tags, "equipment")) }] : [];
  });

/** A 30004 list, with those of its templates and exercises that were found. */
export function readPack(list: NostrEvent, found: Found): Pack & { warnings: string[] } {
  const warnings = new Set<string>();
  const warn: Warn = (message) => void (warnings.size < MOST_WARNINGS && warnings.add(message));
  const text = (longest: number, ...candidates: (string | undefined)[]) =>
    cutTo(toStorable(candidates.find((candidate) => candidate?.trim()) ?? "").trim(), longest);
  const tag = (name: string) => tagValue(list.tags, name);

  const programme = jsonIn(list, PACK_TAG.programme, Programme, warn) ?? null;
  const days = programme ? findTag(list.tags, PACK_TAG.programme) : undefined;
  const references = listedIn(list, KIND.routine).filter((reference) => !days?.includes(reference));
  const Exercises = z.array(PackedExercise).max(LIMITS.own_exercises);
  return {
    title: text(LIMITS.pack_title_length, tag("name"), tag("title"), "Pack"),
    description: text(LIMITS.pack_description_length, tag("about"), tag("description"), list.content) || null,
    routines: readRoutines(references, found, warn),
    programme,
    exercises: jsonIn(list, PACK_TAG.exercises, Exercises, warn) ?? listedExercises(list, found, warn),
    warnings: [...warnings],
  };
}
