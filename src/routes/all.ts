import { withRule } from "../http/rules.ts";
import { mailRoutes } from "./accounts/mail.ts";
import { notificationRoutes } from "./accounts/notifications.ts";
import { adminRoutes } from "./admin/catalogues.ts";
import { adminEntryRoutes } from "./admin/entries.ts";
import { adminUserRoutes } from "./admin/users.ts";
import { ANDROID_ROUTES } from "./android.ts";
import { assignmentRoutes } from "./coaches/assignments.ts";
import { athleteRoutes } from "./coaches/athletes.ts";
import { coachingRoutes } from "./coaches/coaching.ts";
import { coachCommentRoutes } from "./coaches/comments.ts";
import { gymExerciseRoutes } from "./gyms/exercises.ts";
import { gymRoutes } from "./gyms/gyms.ts";
import { gymKeyRoutes } from "./gyms/keys.ts";
import { gymMemberRoutes } from "./gyms/members.ts";
import { gymProgrammeRoutes } from "./gyms/programmes.ts";
import { gymVoucherRoutes } from "./gyms/vouchers.ts";
import { syncRoutes } from "./log/sync.ts";
import { workoutRoutes } from "./log/workouts.ts";
import { enrolmentRoutes } from "./programmes/enrolments.ts";
import { programmeRoutes } from "./programmes/programmes.ts";
import { cronRoutes } from "./service/cron.ts";
import { feedRoutes } from "./sharing/feed.ts";
import { nostrRoutes } from "./sharing/nostr.ts";
import { packRoutes } from "./sharing/packs.ts";
import { peopleRoutes } from "./sharing/people.ts";
import { reportRoutes } from "./sharing/reports.ts";
import { appointmentRoutes } from "./timetable/appointments.ts";
import { bookingRoutes } from "./timetable/bookings.ts";
import { calendarRoutes } from "./timetable/calendar.ts";
import { classRoutes } from "./timetable/classes.ts";
import { videoRoutes } from "./timetable/videos.ts";
import { exerciseRoutes } from "./training/exercises.ts";
import { generatorRoutes } from "./training/generator.ts";
import { measurementRoutes } from "./training/measurements.ts";
import { ownExerciseRoutes } from "./training/own-exercises.ts";
import { plateRoutes } from "./training/plates.ts";
import { progressRoutes } from "./training/progress.ts";
import { exportRoutes } from "./transfer/exports.ts";
import { importRoutes } from "./transfer/imports.ts";

/** Their routes are for a user's own training, unless one says otherwise. */
const LOG_ROUTES = [
  exerciseRoutes,
  generatorRoutes,
  workoutRoutes,
  progressRoutes,
  cronRoutes,
  mailRoutes,
  plateRoutes,
  programmeRoutes,
  enrolmentRoutes,
  syncRoutes,
  measurementRoutes,
  ownExerciseRoutes,
  importRoutes,
  exportRoutes,
  adminRoutes,
  adminEntryRoutes,
  adminUserRoutes,
].map((routes) => withRule("lifter", routes));

/** Each of their routes states its own rule, since they reach other people's data. */
const SHARED_ROUTES = [
  coachingRoutes,
  athleteRoutes,
  assignmentRoutes,
  coachCommentRoutes,
  notificationRoutes,
  gymRoutes,
  gymMemberRoutes,
  gymVoucherRoutes,
  gymKeyRoutes,
  gymExerciseRoutes,
  gymProgrammeRoutes,
  classRoutes,
  bookingRoutes,
  calendarRoutes,
  appointmentRoutes,
  videoRoutes,
  peopleRoutes,
  feedRoutes,
  reportRoutes,
  packRoutes,
  nostrRoutes,
];

export const ALL_ROUTES = [...ANDROID_ROUTES, ...LOG_ROUTES, ...SHARED_ROUTES];
