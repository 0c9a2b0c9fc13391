// Fits the odds behind suggestions to a folder of CSV exports, one per lifter, and scores them on unseen lifters.
//   npx tsx scripts/fit-suggestions.ts FOLDER [--write]
// docs/coaching.md defines the score, and credits the logs behind the committed numbers.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Attempt, heavierAttempts, nextLoad, oneMoreRep } from "../src/domain/coaching/attempts.ts";
import { featuresOf, type Model } from "../src/domain/coaching/odds.ts";
import { situationOf } from "../src/domain/coaching/situation.ts";
import { type Example, fitLogistic } from "./suggestions/regression.ts";
import { PLAN_KINDS, replay, type Trial } from "./suggestions/replay.ts";
import { cameTrue, outcomeOf, scoreOf, standardErrorOfF1 } from "./suggestions/score.ts";

const FOLDS = 3;
const FITTED_FILE = new URL("../src/domain/coaching/fitted.json", import.meta.url);

function fit(trials: Trial[]): Model {
  const reps: Example[] = [];
  const weight: Example[] = [];
  for (const trial of trials) {
    for (const kind of PLAN_KINDS) {
      const situation = situationOf(trial.questions[kind]);
      if (!situation || situation.last.load <= 0 || situation.last.reps === 0) continue;
      const example = (attempt: Attempt) => ({
        features: featuresOf(situation, attempt),
        happened: cameTrue(trial, { kilos: attempt.load, reps: attempt.reps }),
      });
      const next = nextLoad(situation);
      if (next !== undefined) weight.push(...heavierAttempts(situation, next).map(example));
      // One more rep is the same attempt under either plan.
      if (kind === "copy") reps.push(example(oneMoreRep(situation)));
    }
  }
  const model = { worthTrying: 0.2, reps: fitLogistic(reps), weight: fitLogistic(weight) };
  // A proposal raises F1 exactly when its odds are above half of F1.
  const { f1 } = scoreOf(PLAN_KINDS.flatMap((kind) => trials.map((trial) => outcomeOf(trial, kind, model))));
  return { ...model, worthTrying: Math.floor(f1 / 2) / 100 };
}

const [folder, flag] = process.argv.slice(2);
if (!folder || (flag && flag !== "--write")) throw new Error("Usage: fit-suggestions.ts FOLDER [--write]");
const files = readdirSync(folder).filter((file) => /\.csv(\.gz)?$/.test(file));
const lifters: Trial[][] = [];
for (const file of files.sort()) lifters.push(await replay(join(folder, file)));
const usable = lifters.filter((trials) => trials.length > 0);
if (usable.length < FOLDS)
  throw new Error(`${folder} needs at least ${FOLDS} CSV logs in which a routine is repeated.`);

const models = Array.from({ length: FOLDS }, (_, fold) =>
  fit(usable.filter((_, index) => index % FOLDS !== fold).flat()),
);
const scores = PLAN_KINDS.map((kind) => {
  const byLifter = models.flatMap((model, fold) =>
    usable
      .filter((_, index) => index % FOLDS === fold)
      .map((trials) => trials.map((trial) => outcomeOf(trial, kind, model))),
  );
  return [kind, { ...scoreOf(byLifter.flat()), f1_error: standardErrorOfF1(byLifter) }];
});
console.log(`${usable.length} lifters, each scored by a model fitted without them:`);
console.table(Object.fromEntries(scores));
if (flag) writeFileSync(FITTED_FILE, `${JSON.stringify(fit(usable.flat()), null, 2)}\n`);
