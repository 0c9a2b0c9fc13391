import { toStorable } from "../../domain/json-values.ts";
import { INT_MAX, INT_MIN } from "../../domain/limits.ts";
import { isPlausible, type LoggedSet } from "../../domain/log.ts";
import { round, SECONDS_PER_DAY, toKilos, type WeightUnit } from "../../domain/units.ts";
import { invalidFile } from "../../errors.ts";
import { cached } from "../table/cached.ts";
import { joinNotes } from "../table/cell-text.ts";
import { isEmpty, quote } from "../table/characters.ts";
import { parseDuration } from "../table/durations.ts";
import type { NumberReader, Quantity } from "../table/numbers.ts";
import type { Report } from "../table/report.ts";
import { distanceUnitNamed, METRES_IN, weightUnitNamed } from "../table/unit-names.ts";
import { isAssisted } from "./assisted.ts";
import type { LogRow, Source } from "./source.ts";

const HIGHEST_RPE = 10;

const WEIGHTS = ["weight", "otherWeight"] as const;

export const missingUnit = (where: string) =>
  invalidFile([
    {
      loc: ["query", "unit"],
      msg: `${where} does not say whether weights are in kilograms or pounds. Send unit=kg or unit=lb.`,
      type: "missing_unit",
    },
  ]);

/** Reads the measures of one file's rows. */
export class SetReader {
  /** The unit that the file stated last. */
  statedUnit: WeightUnit | undefined;
  private readonly isAssisted = cached(isAssisted);
  private readonly weightUnitNamed = cached(weightUnitNamed);
  private readonly distanceUnitNamed = cached(distanceUnitNamed);
  // The sets of one weight share this part, which halves the memory of a log in pounds.
  private readonly enteredIn = {
    kg: cached((weight: number) => ({ weight, unit: "kg" as const })),
    lb: cached((weight: number) => ({ weight, unit: "lb" as const })),
  };

  constructor(
    private readonly source: Source,
    private readonly givenUnit: WeightUnit | undefined,
    private readonly numbers: NumberReader,
    private readonly report: Report,
  ) {
    this.statedUnit = weightUnitNamed(source.units.weight ?? "");
  }

  /** Undefined, and reported, when weight or reps cannot be read. The other measures never cost the set. */
  read(row: LogRow, exercise: string): LoggedSet | undefined {
    const repsCell = row.reps ?? "";
    const reps = isEmpty(repsCell) ? { value: 0, suffix: "" } : this.numbers.read(repsCell, row.line, true);
    if (!reps || !/^(?:x|rep\p{L}*|wdh|раз|[次回회])?$/u.test(reps.suffix))
      return this.skip(row, `the reps ${quote(repsCell)} are not a number`);
    const load = this.readLoad(row, exercise);
    if (!load) return undefined;

    const wholeReps = Math.min(Math.max(Math.trunc(reps.value), INT_MIN), INT_MAX) + 0;
    const { kilos, entered } = load;
    const set: LoggedSet = entered
      ? { numSerie: 0, kilos, reps: wholeReps, entered }
      : { numSerie: 0, kilos, reps: wholeReps };
    if (wholeReps !== reps.value)
      this.keepInNotes(set, row.line, "Reps", repsCell, `cannot be stored, and became ${wholeReps}`);
    this.addRpe(set, row);
    this.addSeconds(set, row);
    this.addDistance(set, row);
    if (!isPlausible(set)) {
      this.report.warn(
        row.line,
        `${round(set.kilos, 2)} kg x ${set.reps} is implausible. The set is kept, but sets no record.`,
      );
    }
    return set;
  }

  /** Zero for an empty cell, undefined for an unreadable one. */
  readSeconds(row: LogRow) {
    const cell = row.seconds ?? "";
    if (isEmpty(cell)) return 0;
    const number = this.numbers.read(cell, row.line);
    if (number?.suffix !== "") return parseDuration(cell, "set");
    // A spreadsheet holds 0:01:00 as a fraction of a day.
    const isDayFraction = this.source.app.hasClockTimes && number.value > 0 && number.value < 1;
    if (isDayFraction) return Math.round(number.value * SECONDS_PER_DAY);
    return number.value >= 0 ? number.value : undefined;
  }

  keepInNotes(set: LoggedSet, line: number, label: string, cell: string, problem: string) {
    set.notes = joinNotes([set.notes, `${label}: ${toStorable(cell).trim()}`]);
    this.report.warn(line, `${label} ${quote(cell)} ${problem}. What was typed is kept in the set's notes.`);
  }

  private readLoad(row: LogRow, exercise: string): Pick<LoggedSet, "kilos" | "entered"> | undefined {
    const unitCell = row.weightUnit ?? "";
    const rowUnit = this.weightUnitNamed(unitCell);
    this.statedUnit = rowUnit ?? this.statedUnit;

    let chosen: Quantity | undefined;
    let chosenUnit: WeightUnit | undefined;
    for (const field of WEIGHTS) {
      const cell = row[field] ?? "";
      if (isEmpty(cell)) continue;
      const weight = this.numbers.read(cell, row.line);
      const cellUnit = this.weightUnitNamed(weight?.suffix ?? "");
      if (!weight || (weight.suffix && !cellUnit)) return this.skip(row, `the weight ${quote(cell)} is not a number`);
      // Of the same weight in two units, the round one is what the lifter typed.
      if (weight.value !== 0 && (!chosen || (!isRound(chosen.value) && isRound(weight.value)))) {
        chosen = weight;
        chosenUnit = cellUnit ?? rowUnit ?? this.weightUnitNamed(this.source.units[field] ?? "");
      }
    }
    if (!chosen) return { kilos: 0 };
    if (!rowUnit && !isEmpty(unitCell))
      return this.skip(row, `the weight unit ${quote(unitCell)} is neither kg nor lb`);

    this.statedUnit = chosenUnit ?? this.statedUnit;
    const unit = chosenUnit ?? this.givenUnit;
    if (!unit) throw missingUnit(this.statedUnit ? `Line ${row.line}` : "The file");
    const isHelp = !chosen.signed && this.isAssisted(exercise);
    const kilos = toKilos(isHelp ? -chosen.value : chosen.value, unit);
    return unit === "kg" && !isHelp ? { kilos } : { kilos, entered: this.enteredIn[unit](chosen.value) };
  }

  private addRpe(set: LoggedSet, row: LogRow) {
    const cell = row.rpe ?? "";
    if (isEmpty(cell)) return this.addRepsInReserve(set, row);
    const rpe = this.numbers.read(cell.replace(/^'?@/, ""), row.line);
    if (!rpe || rpe.suffix || rpe.value < 0 || rpe.value > HIGHEST_RPE) {
      this.keepInNotes(set, row.line, "RPE", cell, `is not a number from 0 to ${HIGHEST_RPE}`);
    } else if (rpe.value > 0) {
      set.rpe = rpe.value;
    }
  }

  private addRepsInReserve(set: LoggedSet, { rir = "", line }: LogRow) {
    if (isEmpty(rir)) return;
    const left = this.numbers.read(rir, line);
    if (left?.suffix === "" && left.value >= 0 && left.value < HIGHEST_RPE)
      set.rpe = round(HIGHEST_RPE - left.value, 2);
    else this.keepInNotes(set, line, "RIR", rir, `is not a number below ${HIGHEST_RPE}`);
  }

  private addSeconds(set: LoggedSet, row: LogRow) {
    const seconds = this.readSeconds(row);
    if (seconds === undefined) this.keepInNotes(set, row.line, "Time", row.seconds ?? "", "is not a duration");
    else if (seconds > 0) set.seconds = seconds;
  }

  private addDistance(set: LoggedSet, row: LogRow) {
    const cell = row.distance ?? "";
    if (isEmpty(cell)) return;
    const distance = this.numbers.read(cell, row.line);
    if (distance?.value === 0) return;
    if (!distance || distance.value < 0) return this.keepInNotes(set, row.line, "Distance", cell, "is not a distance");

    const unitName = distance.suffix || (row.distanceUnit ?? "").trim();
    const unit = unitName
      ? this.distanceUnitNamed(unitName)
      : (this.distanceUnitNamed(this.source.units.distance ?? "") ?? this.assumeDistanceUnit(row));
    if (!unit) {
      const typed = distance.suffix ? cell : `${cell} ${unitName}`;
      return this.keepInNotes(set, row.line, "Distance", typed, "has an unknown unit");
    }
    set.metres = unit === "m" ? distance.value : round(distance.value * METRES_IN[unit], 6);
    if (unit !== "m") set.entered = { ...set.entered, distance: distance.value, distance_unit: unit };
  }

  private assumeDistanceUnit({ line }: LogRow) {
    const inPounds = (this.statedUnit ?? this.givenUnit) === "lb";
    const reading = inPounds ? "miles, since weights are in pounds" : "kilometres, since weights are in kilograms";
    this.report.warnOnce(reading, line, `The file gives no unit for distances. They were read as ${reading}.`);
    return inPounds ? "mi" : "km";
  }

  private skip(row: LogRow, reason: string) {
    this.report.skipRow(row.line, reason);
    return undefined;
  }
}

const isRound = (weight: number) => Number.isInteger(weight * 4);
