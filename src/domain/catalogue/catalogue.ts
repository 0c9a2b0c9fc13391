import { ApiError } from "../../errors.ts";
import type { Exercise, ExerciseNames } from "./exercise.ts";
import { type Identity, NameMatcher } from "./name-matcher.ts";
import type { Traits } from "./traits.ts";
import { CATALOGUES, type CatalogueName } from "./vocabulary.ts";

export interface CatalogueContent {
  exercises: Exercise[];
  /** Names that earlier versions joined, kept so that lifters' histories stay joined. */
  retired: ExerciseNames[];
}

/** Both lists at one moment. It never changes, so whatever is computed from it may be kept with it. */
export class Catalogue {
  private matcher: NameMatcher | undefined;

  constructor(readonly contents: Record<CatalogueName, CatalogueContent>) {}

  list(name: CatalogueName): Exercise[] {
    return this.contents[name].exercises;
  }

  /** Searches gym first, unless a list is named. */
  byId(id: number, only?: CatalogueName): { exercise: Exercise; list: CatalogueName } {
    for (const list of only ? [only] : CATALOGUES) {
      const exercise = this.list(list).find((entry) => entry.id === id);
      if (exercise) return { exercise, list };
    }
    throw new ApiError(404, "exercise_not_found", "Ejercicio no encontrado");
  }

  private get names(): NameMatcher {
    const { gym, home } = this.contents;
    this.matcher ??= new NameMatcher([...gym.exercises, ...home.exercises], [...gym.retired, ...home.retired]);
    return this.matcher;
  }

  /** A name that the catalogue lacks is an exercise of its own. */
  identify(name: string): Identity {
    return this.names.identify(name);
  }

  traitsOf(name: string): Traits {
    return this.names.identify(name).traits;
  }

  /** Every key under which the history of these exercises may be stored. */
  keysOf(names: string[]): string[] {
    const keys = new Set<string>();
    for (const name of names) for (const key of this.identify(name).keys) keys.add(key);
    return [...keys];
  }

  /** Adds each item's identity, and how many times that exercise came before it in the list. */
  identifyAll<Item extends { name: string }>(items: Item[]) {
    const seen = new Map<string, number>();
    return items.map((item) => {
      const identity = this.identify(item.name);
      const occurrence = seen.get(identity.id) ?? 0;
      seen.set(identity.id, occurrence + 1);
      return { item, identity, occurrence };
    });
  }
}
