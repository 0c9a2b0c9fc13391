import type { Catalogue } from "../catalogue/catalogue.ts";
import type { Exercise } from "../catalogue/exercise.ts";
import { traitsOfEntry } from "../catalogue/traits.ts";
import { groupBy } from "../lists.ts";
import type { LoadType } from "../log.ts";
import { nameKey } from "../names.ts";
import { areDifferentLifts, type Habits, loadTypeFromSets, mergeHabits } from "../training/habits.ts";
import { Choices, type ExerciseSettings, type OwnExercise } from "./own-exercise.ts";

/** A name in a lifter's history. A request loads the habits of only those names that it is about. */
export interface Lifted {
  key: string;
  name: string;
  habits?: Habits | null;
}

/** One exercise as one lifter means it. */
export interface LifterExercise<Name extends Lifted = Lifted> {
  /** Equal for two names of the same exercise. */
  id: string;
  /** The names under which the history holds it. */
  lifted: Name[];
  habits: Habits | undefined;
  settings: ExerciseSettings;
  /** The catalogue's entry for this very exercise. */
  entry: Exercise | undefined;
  /** The lent entry that gives its muscles and load type. */
  lent: Exercise | undefined;
  /** The entry whose texts it shows. */
  described: Exercise | undefined;
  primary_muscle: string | null;
  secondary_muscles: string[];
  equipment: string | null;
  /** `weight` where nothing tells, and then `load_is_known` is false. */
  load_type: LoadType;
  load_is_known: boolean;
  cardio: boolean;
}

const NO_SETTINGS: ExerciseSettings = {};

/** Tells which of a lifter's names are one exercise: by their own word, else by the catalogue and their history. */
export class LifterExercises<Name extends Lifted = Lifted> {
  private readonly ownByKey: Map<string, OwnExercise>;
  private readonly liftedByFamily: Map<string, Name[]>;
  private readonly ownByFamily: Map<string, OwnExercise[]>;
  private readonly identified = new Map<string, LifterExercise<Name>>();

  constructor(
    readonly catalogue: Catalogue,
    readonly lifted: Name[],
    readonly own: OwnExercise[],
    /** Entries from outside the catalogue, by key. They describe a name, and never join it to another. */
    readonly lent: ReadonlyMap<string, Exercise> = new Map(),
  ) {
    this.ownByKey = new Map(own.map((row) => [row.key, row]));
    this.liftedByFamily = groupBy(lifted, ({ name }) => this.familyOf(name).id);
    this.ownByFamily = groupBy(own, ({ name }) => this.familyOf(name).id);
  }

  /** The names that are one exercise, unless the history tells some of them apart. */
  familyOf(name: string): { id: string; exercise?: Exercise } {
    const sameAs = this.ownByKey.size > 0 ? this.ownByKey.get(nameKey(name))?.settings.same_as : undefined;
    // No key holds a space before a letter, so this id is no catalogue exercise's.
    return sameAs === null ? { id: `own name ${nameKey(name)}` } : this.catalogue.identify(sameAs ?? name);
  }

  /** The keys of the lifted names whose habits `identify` needs, to answer for these. */
  keysNeededFor(names: string[]): string[] {
    return names.flatMap((name) => {
      return (this.liftedByFamily.get(this.familyOf(name).id) ?? []).map(({ key }) => key);
    });
  }

  /** Those of `others` that may be the same exercise as one of `names`. */
  relatedTo(names: string[], others: string[]): string[] {
    const families = new Set(names.map((name) => this.familyOf(name).id));
    return others.filter((other) => families.has(this.familyOf(other).id));
  }

  isLoadedFor(names: string[]): boolean {
    return names.every((name) => (this.liftedByFamily.get(this.familyOf(name).id) ?? []).every(({ habits }) => habits));
  }

  /** The lifted names of a family that stay together. The catalogue's own name leads, then the oldest. */
  private together(family: string): Name[] {
    const members = this.liftedByFamily.get(family) ?? [];
    if (members.length < 2) return members;
    const isLinked = ({ key }: Name) => typeof this.ownByKey.get(key)?.settings.same_as === "string";
    const rank = (member: Name) => (member.key === family ? -Infinity : (member.habits?.firstAt ?? 0));
    const kept: Name[] = [];
    for (const member of members.filter((name) => !isLinked(name)).sort((a, b) => rank(a) - rank(b))) {
      const differs = ({ habits }: Name) =>
        habits && member.habits && (habits.beside?.includes(member.key) || areDifferentLifts(habits, member.habits));
      if (!kept.some(differs)) kept.push(member);
    }
    return [...kept, ...members.filter(isLinked)];
  }

  identify(name: string): LifterExercise<Name> {
    const key = nameKey(name);
    const found = this.identified.get(key) ?? this.resolve(name, key);
    this.identified.set(key, found);
    return found;
  }

  private resolve(name: string, key: string): LifterExercise<Name> {
    const family = this.familyOf(name);
    const together = this.together(family.id);
    const apart = (this.liftedByFamily.get(family.id) ?? []).filter((member) => !together.includes(member));
    const alone = apart.filter((member) => member.key === key);
    const lifted = alone.length > 0 ? alone : together;
    const habits = lifted.reduce<Habits | undefined>(
      (all, { habits }) => (all && habits ? mergeHabits(all, habits) : (all ?? habits ?? undefined)),
      undefined,
    );

    // What was set under any of its names holds for all of them, and what was set under this one comes first.
    const shared = (alone.length > 0 ? [] : (this.ownByFamily.get(family.id) ?? [])).filter(
      (row) => !apart.some((member) => member.key === row.key),
    );
    const own = this.ownByKey.get(key)?.settings;
    const settings: ExerciseSettings =
      shared.length > 0 ? Object.assign({}, ...shared.map((row) => row.settings), own) : (own ?? NO_SETTINGS);

    const entry = alone.length > 0 ? undefined : family.exercise;
    const model = entry ? (settings.same_as ?? name) : (settings.variation_of ?? name);
    const known = this.catalogue.identify(model);
    // A lender may reword a catalogue exercise, but not change how a lifter's sets of it count.
    const offered = this.lent.get(key);
    const lent = entry ? undefined : offered;
    const traits = lent ? traitsOfEntry(lent) : this.catalogue.traitsOf(model);
    const loadType = settings.load_type ?? traits.load_type ?? (habits && loadTypeFromSets(habits));
    return {
      id: alone.length > 0 ? `own name ${key}` : family.id,
      lifted,
      habits,
      settings,
      entry,
      lent,
      described: (offered?.instructions ? offered : entry) ?? lent ?? known.exercise ?? known.variationOf,
      primary_muscle: settings.primary_muscle ?? traits.primary_muscle,
      secondary_muscles: settings.secondary_muscles ?? traits.secondary_muscles ?? [],
      equipment: settings.equipment ?? traits.equipment,
      load_type: loadType ?? "weight",
      load_is_known: loadType !== undefined,
      cardio: settings.primary_muscle === undefined && traits.cardio === true,
    };
  }

  /** Every exercise that was lifted or defined, under the name last used for it. */
  all(): (LifterExercise<Name> & { name: string })[] {
    const newestFirst = this.lifted.toSorted((a, b) => (b.habits?.lastAt ?? 0) - (a.habits?.lastAt ?? 0));
    return [...groupBy([...newestFirst, ...this.own], ({ name }) => this.identify(name).id).values()]
      .flatMap(([first]) => (first ? [{ ...this.identify(first.name), name: first.name }] : []))
      .sort((a, b) => a.name.localeCompare(b.name, "es"));
  }
}

/** Settings that keep an exercise as it is now, for when its lent entry no longer applies. */
export function settledTraits(exercise: LifterExercise): ExerciseSettings {
  const { load_type, secondary_muscles, equipment, cardio } = exercise;
  // A muscle of the lifter's own choice would make cardio count as its sets.
  const muscles = cardio ? {} : { primary_muscle: exercise.primary_muscle, secondary_muscles };
  // An entry may hold longer words and lists than settings may.
  return { ...Choices.safeParse(muscles).data, equipment: equipment ?? undefined, load_type };
}
