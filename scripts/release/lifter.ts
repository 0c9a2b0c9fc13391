import type { Caller } from "./caller.ts";

interface Login {
  accessToken: string;
  refreshToken: string;
  user: { id: number };
}
interface Page {
  next_cursor: string;
}
/** Sets are written as `40x10w 60x8@9.5 60x8t`: a warm-up, a set with its RPE, and one as the Android app sends it. */
type Lift = [name: string, sets: string, more?: object];

const PASSWORD = "tres discos por lado";

const TICKED = { anterior: "62.5kg x 8", prev_kilos: 62.5, prev_reps: 8, isDone: true };

const seriesOf = (sets: string) =>
  sets.split(" ").map((set, index) => {
    const [kilos = 0, reps = 0, rpe] = set.split(/[x@]/).map(Number.parseFloat);
    const more = { ...(set.endsWith("w") && { type: "warmup" }), ...(set.endsWith("t") && TICKED) };
    return { numSerie: index + 1, kilos, reps, rpe, ...more };
  });

export const routineBody = (nombre: string, lifts: Lift[]) => ({
  nombre,
  ejercicios: lifts.map(([name, sets, more]) => ({ nombre: name, series: seriesOf(sets), ...more })),
});

export type Lifter = Awaited<ReturnType<typeof signUp>>;

/** An account that remembers what its phone would hold: tokens, cursors and idempotency keys. */
export async function signUp(nobody: Caller, email: string) {
  const credentials = { email, password: PASSWORD };
  const first = await nobody.send<Login>("POST", "/register", { username: email, ...credentials });
  const login = await nobody.send<Login>("POST", "/auth/refresh", { refreshToken: first.refreshToken });
  const ended = await nobody.send<Login>("POST", "/login", credentials);
  await nobody.as(ended.accessToken).send("POST", "/auth/logout");
  const caller = nobody.as(login.accessToken);
  const attempts: object[] = [];
  const urls: string[] = [];

  async function post<Reply>(url: string, body: object, key?: string) {
    const reply = await caller.send<Reply>("POST", url, body, key ? { "idempotency-key": key } : {});
    if (key) attempts.push({ url, key, body, reply });
    return reply;
  }

  const create = async (name: string, lifts: Lift[], key?: string) =>
    (await post<{ routine_id: number }>("/routines/create", routineBody(name, lifts), key)).routine_id;

  async function finish(name: string, daysAgo: number | "now", lifts: Lift[], more: object = {}, key?: string) {
    const sets = lifts.flatMap(([, series]) => seriesOf(series));
    const body = {
      routine_name: name,
      duration_seconds: 3000,
      total_volume: sets.reduce((sum, { kilos, reps }) => sum + kilos * reps, 0),
      data_json: lifts.map(([exercise, series, fields]) => ({ name: exercise, series: seriesOf(series), ...fields })),
      ...(daysAgo !== "now" && { finished_at: new Date(Date.now() - daysAgo * 86_400_000).toISOString() }),
      ...more,
    };
    return (await post<{ workout_id: number }>("/workouts/finish", body, key)).workout_id;
  }

  /** Takes a cursor now, to be followed in the recording. */
  async function keepCursor(route: string, limit: number) {
    const { next_cursor } = await caller.send<Page>("GET", `${route}?limit=${limit}`);
    urls.push(`${route}?cursor=${next_cursor}`);
  }

  async function record(ownUrls: string[]) {
    await keepCursor("/sync", 200);
    const routines = await caller.send<{ id: number }[]>("GET", "/users/my-routines");
    const ofUser = ["me", "stats", "my-routines", "my-history", "records", "summary", "export"];
    const answers: Record<string, string> = {};
    for (const url of [
      ...ofUser.map((name) => `/users/${name}`),
      ...routines.flatMap(({ id }) => [`/routines/${id}`, `/routines/${id}?previous=any`]),
      ...["/auth/sessions", "/workouts", "/sync", "/exports/workouts.csv", ...urls, ...ownUrls],
    ]) {
      answers[url] = await caller.text("GET", url);
    }
    const tokens = ({ accessToken, refreshToken }: Login) => ({ accessToken, refreshToken });
    return { ...credentials, login: tokens(login), ended_login: tokens(ended), attempts, answers };
  }

  return { ...caller, id: login.user.id, email, create, finish, keepCursor, record };
}
