import { withRule } from "../http/rules.ts";
import { authRoutes } from "./accounts/auth.ts";
import { userRoutes } from "./accounts/users.ts";
import { appWorkoutRoutes } from "./log/app-workouts.ts";
import { routineRoutes } from "./log/routines.ts";
import { serviceRoutes } from "./service/service.ts";
import { exerciseListRoutes } from "./training/exercise-lists.ts";
import { statsRoutes } from "./training/stats.ts";

/** The plugins that hold the Android app's routes. A cold function loads only these, until another route is asked for. */
export const ANDROID_ROUTES = [
  serviceRoutes,
  authRoutes,
  userRoutes,
  exerciseListRoutes,
  routineRoutes,
  appWorkoutRoutes,
  statsRoutes,
].map((routes) => withRule("lifter", routes));
