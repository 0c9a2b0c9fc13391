import MiniSearch from "minisearch";
import { groupBy } from "../lists.ts";
import { foldText, nameKey } from "../names.ts";
import type { Catalogue } from "./catalogue.ts";
import { equipmentKey } from "./equipment.ts";
import { type Exercise, namesOf } from "./exercise.ts";
import { familyOf } from "./families.ts";
import { meaningKey, termsOf } from "./meaning.ts";
import { perCatalogue } from "./per-catalogue.ts";
import { CATALOGUES, type CatalogueName } from "./vocabulary.ts";

type Listed = Exercise & { catalogue: CatalogueName };

export interface Filters {
  catalogue?: CatalogueName;
  muscle?: string;
  equipment?: string;
  difficulty?: string;
}

const FILLER_WORDS = new Set(["a", "al", "con", "de", "del", "el", "en", "la", "on", "the", "with"]);

const everyExercise = perCatalogue((catalogue) =>
  CATALOGUES.flatMap((name) => catalogue.list(name).map((exercise): Listed => ({ ...exercise, catalogue: name }))),
);

// Each name is a document of its own, so that an exercise with many aliases ranks as well as one with none.
const searchIndex = perCatalogue((catalogue) => {
  const documents = everyExercise(catalogue).flatMap((exercise) =>
    namesOf(exercise).map((name) => ({ exercise, name, traits: `${exercise.primary_muscle} ${exercise.equipment}` })),
  );
  const index = new MiniSearch({
    fields: ["name", "traits"],
    processTerm: (term) => (FILLER_WORDS.has(foldText(term)) ? null : foldText(term)),
    searchOptions: { combineWith: "AND", prefix: true, boost: { name: 4 } },
  });
  index.addAll(documents.map(({ name, traits }, id) => ({ id, name, traits })));
  return { index, documents };
});

const termsOfNames = perCatalogue((catalogue) =>
  searchIndex(catalogue).documents.map(({ exercise, name }) => ({
    exercise,
    terms: new Set(meaningKey(name).split(" ")),
  })),
);

/** The names that say all that the query does, in whatever words. Those that add least come first. */
function matchesByMeaning(catalogue: Catalogue, query: string) {
  const asked = termsOf(query);
  const [wanted, family] = [[...asked], familyOf(asked)];
  return termsOfNames(catalogue)
    .filter(({ terms }) => wanted.length > 0 && wanted.every((term) => terms.has(term)))
    .filter(({ terms }) => !family || family.loose || familyOf(terms) === family)
    .sort((a, b) => a.terms.size - b.terms.size);
}

function rankedMatches(catalogue: Catalogue, query: string): Listed[] {
  const { index, documents } = searchIndex(catalogue);
  const allowing = (edits: (term: string) => number) =>
    index.search(query, { fuzzy: (term) => edits(term) || false }).flatMap(({ id }) => documents[id] ?? []);
  const close = [
    ...matchesByMeaning(catalogue, query),
    ...allowing((term) => (term.length > 7 ? 2 : term.length > 3 ? 1 : 0)),
  ];
  // Two swapped letters are two edits. Allowing that in short words is noisy, so it is the last resort.
  const found = close.length > 0 ? close : allowing((term) => (term.length > 3 ? 2 : 0));
  const { exercise: same, variationOf } = catalogue.identify(query);
  const best = same ?? (found.length === 0 ? variationOf : undefined);
  const first = everyExercise(catalogue).filter(({ id, name }) => id === best?.id && name === best.name);
  return [...new Set([...first, ...found.map(({ exercise }) => exercise)])];
}

function matching(exercises: Listed[], filters: Filters): Listed[] {
  const accepts = (wanted: string | undefined, actual: string | null, keyOf = nameKey) =>
    !wanted || keyOf(wanted) === keyOf(actual ?? "");
  return exercises.filter(
    (exercise) =>
      accepts(filters.catalogue, exercise.catalogue) &&
      accepts(filters.muscle, exercise.primary_muscle) &&
      accepts(filters.equipment, exercise.equipment, equipmentKey) &&
      accepts(filters.difficulty, exercise.difficulty),
  );
}

export function searchExercises(catalogue: Catalogue, query: Filters & { q?: string; limit: number; offset: number }) {
  const found = matching(query.q?.trim() ? rankedMatches(catalogue, query.q) : everyExercise(catalogue), query);
  return { items: found.slice(query.offset, query.offset + query.limit), total: found.length };
}

export function listFacets(catalogue: Catalogue, filters: Filters) {
  const exercises = matching(everyExercise(catalogue), filters);
  const counts = (valueIn: (exercise: Listed) => string | null) =>
    [...groupBy(exercises, valueIn)]
      .flatMap(([value, group]) => (value ? [{ value, count: group.length }] : []))
      .sort((a, b) => b.count - a.count);
  return {
    catalogue: counts((exercise) => exercise.catalogue),
    muscle: counts((exercise) => exercise.primary_muscle),
    equipment: counts((exercise) => exercise.equipment),
    difficulty: counts((exercise) => exercise.difficulty),
    movement_pattern: counts((exercise) => exercise.movement_pattern),
  };
}
