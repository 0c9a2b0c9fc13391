import { createHash } from "node:crypto";
import { databaseFailure } from "../../db/failures.ts";
import type { Login } from "../accounts/logins.ts";
import type { User } from "../accounts/user.ts";
import type { Context } from "../context.ts";

// No write to the log knows of programmes. The first read that shows an enrolment afterwards brings it up to date.

/** All that an enrolment's state depends on: the user's data at a version, and their profile. */
export const basisOf = (version: number, { weight_unit, bar_kilos, plates, language }: User) =>
  createHash("sha256")
    .update(JSON.stringify([version, weight_unit, bar_kilos, plates, language]))
    .digest("base64url");

const isBehind = ({ following, revision, user }: Login) =>
  !!following && following.basis !== basisOf(Number.parseInt(revision ?? "", 10), user);

/** It takes no statement unless the user is enrolled and something has changed. */
export async function keepUp(context: Context, login: Login): Promise<void> {
  if (!isBehind(login)) return;
  // Catching up rewrites the programme's routines.
  login.ahead = undefined;
  await (await import("./follow.ts")).catchUp(context, login.user);
}

/** For reads that must still answer while the database takes no writes. Says whether the enrolment is up to date. */
export async function tryToKeepUp(context: Context, login: Login): Promise<boolean> {
  try {
    await keepUp(context, login);
    return true;
  } catch (error) {
    if (databaseFailure(error)?.refusesWrites) return false;
    throw error;
  }
}

export const isProgrammeDay = ({ following }: Login, routineId: number) =>
  following?.routines.includes(routineId) ?? false;

/** The workouts of a deleted day are known by its name, so the enrolment must first learn of any new one. */
export async function keepUpBeforeDeletion(context: Context, login: Login, routineId: number): Promise<void> {
  if (isProgrammeDay(login, routineId)) await keepUp(context, login);
}
