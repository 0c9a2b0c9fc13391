import { describe, expect, it } from "vitest";
import { createKernClient } from "../../client/src/index.ts";
import { DAY, startApi } from "../support/api.ts";
import { PASSWORD } from "../support/client.ts";
import { dump } from "../support/database.ts";
import { createGym, EXERCISES_FILE, PROGRAMMES_FILE, staffedGym } from "../support/gyms.ts";
import { listenWith } from "../support/routes.ts";

const api = await startApi();
const home = await staffedGym(api, { slug: "home" });
const { siteAdmin, owner, admin, coach, member } = home;
const second = await listenWith(api.database, { DEFAULT_GYM: "default", RATE_LIMIT: "on" });

/** The same people in a gym of the test's own. */
async function newGym(fields = {}) {
  const gym = await createGym(api, siteAdmin, owner, fields);
  for (const [role, user] of Object.entries({ admin, coach, member })) await gym.admit(user, role);
  const voucher = (terms = {}) => admin.ok("POST", `${gym.url}/vouchers`, terms);
  return { ...gym, voucher, of: (user) => `${gym.url}/members/${user.id}` };
}

const outcome = ({ status, json }) => (status === 200 ? 200 : `${status} ${json.code}`);
const attempt = async (user, ...request) => outcome(await user.send(...request));
const slugsOf = async (user) => (await user.get("/users/gyms")).map(({ slug }) => slug);
const account = (name, more) => ({ username: name, email: `${name}@example.com`, password: PASSWORD, ...more });

describe("a gym", () => {
  it("is made only for an account that exists, under a slug that is free", async () => {
    const body = { slug: "fresh", name: "Fresh", timezone: "europe/madrid", owner_email: owner.email.toUpperCase() };
    const unknown = await siteAdmin.send("POST", "/admin/gyms", { ...body, owner_email: "later@example.com" });
    expect([unknown.status, unknown.json.detail[0].loc]).toEqual([422, ["body", "owner_email"]]);
    expect(await siteAdmin.ok("POST", "/admin/gyms", body)).toMatchObject({
      timezone: "Europe/Madrid",
      features: { classes: true, videos: true, coaching: true, feed: true },
      open_signup: false,
      owner: { user_id: owner.id, full_name: "Owner", email_verified: false },
    });
    expect(await attempt(siteAdmin, "POST", "/admin/gyms", body)).toBe("409 slug_taken");
    const { items } = await siteAdmin.get("/admin/gyms");
    expect(items.map(({ slug, members }) => [slug, members])).toEqual([
      ["home", 4],
      ["fresh", 1],
    ]);
  });

  it("answers an outsider as it does for no gym at all", async () => {
    const [real, none] = [
      await siteAdmin.send("PATCH", home.url, "{broken"),
      await siteAdmin.send("PATCH", "/gyms/no%00", {}),
    ];
    expect([real.status, real.text]).toEqual([404, none.text]);
  });

  it("merges its colours and flags, and shows them to members", async () => {
    const gym = await newGym();
    const logo_url = "https://example.com/logo.png";
    await admin.ok("PATCH", gym.url, {
      logo_url,
      colors: { primary: "#111", accent: "#222222" },
      features: { sauna: true, feed: false },
    });
    await admin.ok("PATCH", gym.url, { colors: { accent: null }, features: { videos: false, feed: null } });
    const shown = (await member.get("/users/gyms")).find(({ slug }) => slug === gym.slug);
    expect([shown.role, shown.logo_url, shown.colors, shown.features]).toEqual([
      "member",
      logo_url,
      { primary: "#111" },
      { classes: true, videos: false, coaching: true, feed: true, sauna: true },
    ]);
    const tooMany = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`flag${index}`, true]));
    for (const bad of [{ logo_url: "javascript:alert(1)" }, { colors: { primary: "red;" } }, { features: tooMany }]) {
      expect(await admin.status("PATCH", gym.url, bad)).toBe(422);
    }
  });
});

describe("members", () => {
  it("are changed only from a higher rank, and an admin makes no equal", async () => {
    const gym = await newGym();
    const setRole = (actor, target, role) => attempt(actor, "PATCH", gym.of(target), { role });
    expect(await setRole(admin, owner, "member")).toBe("403 rank_too_low");
    expect(await setRole(admin, admin, "owner")).toBe("403 rank_too_low");
    expect(await setRole(admin, coach, "admin")).toBe("403 rank_too_low");
    expect(await setRole(owner, siteAdmin, "coach")).toBe("404 member_not_found");
    expect(await setRole(owner, coach, "admin")).toBe(200);
    expect(await attempt(admin, "DELETE", gym.of(coach))).toBe("403 rank_too_low");
    expect(await attempt(admin, "DELETE", gym.of(member))).toBe(200);
    expect(await member.status("GET", gym.url)).toBe(404);
    expect(await member.status("GET", home.url)).toBe(200);

    const { items, next_cursor } = await owner.get(`${gym.url}/audit?limit=2`);
    expect(items).toMatchObject([
      { action: "member.removed", actor: { user_id: admin.id, full_name: "Admin" }, subject: { user_id: member.id } },
      { action: "member.role_changed", details: { from: "coach", to: "admin" } },
    ]);
    expect(await owner.get(`${gym.url}/audit?cursor=${next_cursor}`)).toMatchObject({
      items: [{ action: "gym.created" }],
      next_cursor: null,
    });
  });

  it("keep one owner, even when two leave at once", async () => {
    const gym = await newGym();
    expect(await attempt(owner, "DELETE", gym.of(owner))).toBe("409 last_owner");
    expect(await attempt(owner, "PATCH", gym.of(owner), { role: "admin" })).toBe("409 last_owner");
    await owner.ok("PATCH", gym.of(admin), { role: "owner" });
    const leaving = await Promise.all([owner, admin].map((user) => attempt(user, "DELETE", gym.of(user))));
    expect(leaving.sort()).toEqual([200, "409 last_owner"]);
  });

  it("show staff an email or phone only by their own choice, in pages, searches and CSV", async () => {
    const gym = await newGym();
    const shy = await gym.admit(await api.signUp({ full_name: "=HYPERLINK(1)", phone: "600 000 000" }));
    const search = async (q) => (await coach.get(`${gym.url}/members?q=${encodeURIComponent(q)}`)).items;
    const csv = () => coach.get(`${gym.url}/members?format=csv`);
    expect(await search("hyperlÍnk")).toMatchObject([{ user_id: shy.id, email: null, phone: null }]);
    expect([await search(shy.email), await search("%")]).toEqual([[], []]);
    expect((await csv()).split("\n").at(-2)).toBe(`${shy.id},'=HYPERLINK(1),member,2026-09-16T18:00:00.000000+00:00,,`);

    await shy.ok("PATCH", `/users${gym.url}`, { share_contact: true });
    expect(await search(shy.email)).toMatchObject([{ email: shy.email, phone: "600 000 000" }]);
    expect(await coach.ok("GET", `${gym.url}/members`, undefined, { accept: "text/csv" })).toBe(await csv());
    expect(await csv()).toContain(`${shy.email},600 000 000`);
    expect((await owner.get(`${gym.url}/audit`)).items[0].action).toBe("members.exported");
  });

  it("are shown without a name that is an email", async () => {
    const gym = await newGym();
    const typist = await gym.admit(await api.signUp({ full_name: "typist@example.com" }), "coach");
    const lesson = { title: "Yoga", coach_id: typist.id, starts_at: "2030-03-04T18:30", minutes: 45, capacity: 5 };
    const { id } = await typist.ok("POST", `${gym.url}/classes`, lesson);
    await typist.ok("POST", `/classes/${id}/booking`);
    const lists = ["members", "members?format=csv", "audit", "coaches"].map((list) => `${gym.url}/${list}`);
    for (const url of [...lists, `/classes/${id}`, `/classes/${id}/bookings`])
      expect(JSON.stringify(await owner.get(url))).not.toContain("typist@");
    const [entry] = (await owner.get(`${gym.url}/audit`)).items.slice(-1);
    expect(entry).toMatchObject({ actor: { user_id: siteAdmin.id }, subject: { full_name: "Owner" } });
  });

  it("are all listed once, past a page of the CSV", async () => {
    const gym = await newGym();
    await api.sql`
      with many as (insert into users (username, email, email_key, hashed_password)
        select n, n, n, '' from generate_series(1, 2100) n returning id)
      insert into gym_members select ${gym.id}, id, 'member', false, now() from many`;
    const ids = (await coach.get(`${gym.url}/members?format=csv`))
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => Number.parseInt(row, 10));
    expect([ids.length, new Set(ids).size]).toEqual([2104, 2104]);
    const first = await coach.get(`${gym.url}/members?limit=3`);
    const next = await coach.get(`${gym.url}/members?limit=3&cursor=${first.next_cursor}`);
    expect([...first.items, ...next.items].map(({ user_id }) => user_id)).toEqual(ids.slice(0, 6));
  });
});

describe("a voucher", () => {
  it("shows the gym, ignores case, is used once by each person, and stays out of the log", async () => {
    const [gym, user] = [await newGym({ name: "Atlas" }), await api.signUp()];
    const { code } = await gym.voucher({ max_uses: 1 });
    expect(await api.get(`/app/join/${code.toLowerCase()}`)).toMatchObject({ valid: true, gym: { name: "Atlas" } });
    expect((await owner.ok("POST", "/gyms/join", { code })).role).toBe("owner");
    for (const typed of [` ${code.toLowerCase()} `, code]) {
      expect(await user.ok("POST", "/gyms/join", { code: typed })).toMatchObject({ slug: gym.slug, role: "member" });
    }
    expect(await api.get(`/app/join/${code}`)).toEqual({ valid: false, gym: null });
    expect((await admin.get(`${gym.url}/vouchers`)).items).toMatchObject([{ uses: 1, status: "used_up" }]);
    expect(api.logs.join().toUpperCase()).not.toContain(code);
  });

  it("creates no account when it is unknown, revoked or expired, and is not used by a failed registration", async () => {
    const gym = await newGym();
    const [revoked, good] = [await gym.voucher(), await gym.voucher({ max_uses: 1 })];
    const expired = await gym.voucher({ expires_at: new Date(api.time.now + DAY).toISOString() });
    expect(await attempt(admin, "DELETE", `${home.url}/vouchers/${revoked.id}`)).toBe("404 voucher_not_found");
    await admin.ok("DELETE", `${gym.url}/vouchers/${revoked.id}`);
    api.time.now += DAY;
    for (const code of ["unknown", revoked.code, expired.code]) {
      expect(await attempt(api, "POST", "/register", account("ana", { voucher_code: code }))).toBe(
        "400 invalid_voucher",
      );
      expect(await attempt(siteAdmin, "POST", "/gyms/join", { code })).toBe("400 invalid_voucher");
    }
    const taken = account("ana", { email: owner.email, voucher_code: good.code });
    expect(await attempt(api, "POST", "/register", taken)).toBe("400 account_exists");
    expect(await slugsOf(await api.signUp(account("ana", { voucher_code: good.code })))).toEqual([gym.slug]);
    expect(await slugsOf(siteAdmin)).toEqual([]);
  });

  it("is revoked by its code too, in its own gym alone", async () => {
    const gym = await newGym();
    const { code } = await gym.voucher();
    expect(await attempt(admin, "DELETE", `${home.url}/vouchers/${code}`)).toBe("404 voucher_not_found");
    await admin.ok("DELETE", `${gym.url}/vouchers/${code.toLowerCase()}`);
    expect(await api.get(`/app/join/${code}`)).toEqual({ valid: false, gym: null });
  });

  it("admits exactly its number when registrations race on two instances", async () => {
    const gym = await newGym();
    const { code } = await gym.voucher({ max_uses: 3 });
    const racers = Array.from({ length: 12 }, (_, n) =>
      attempt(n % 2 ? api : second, "POST", "/register", account(`racer${n}`, { voucher_code: code })),
    );
    expect((await Promise.all(racers)).sort()).toEqual([
      ...Array(3).fill(200),
      ...Array(9).fill("400 invalid_voucher"),
    ]);
    expect(await api.sql`select from users where username like 'racer%'`).toHaveLength(3);
    expect((await coach.get(`${gym.url}/members?role=member`)).items).toHaveLength(4);
  });

  it("throttles unknown codes by every way in, and never counts a good one", async () => {
    const { code } = await (await newGym()).voucher();
    const statuses = (url) => Promise.all(Array.from({ length: 32 }, () => second.status("GET", url)));
    expect(await statuses(`/app/join/${code}`)).toEqual(Array(32).fill(200));
    expect((await statuses("/app/join/GUESS")).filter((status) => status === 429)).toHaveLength(2);
    expect(await second.status("POST", "/register", account("guesser", { voucher_code: code }))).toBe(429);
    const user = await second.signUp();
    expect(await user.status("POST", "/gyms/join", { code })).toBe(429);
  });
});

describe("a gym's own app", () => {
  it("gets its look by a key that is stored hashed, and joins only with open sign-up", async () => {
    const gym = await newGym();
    const { id, key } = await admin.ok("POST", `${gym.url}/keys`);
    const headers = { "x-api-key": key };
    const register = async (name) => api.as((await api.ok("POST", "/register", account(name), headers)).accessToken);
    expect(JSON.stringify([await dump(api.sql), await admin.get(`${gym.url}/keys`)])).not.toContain(key.slice(5, -4));

    const { data, response } = await createKernClient({ baseUrl: second.base, apiKey: key }).GET("/app/config");
    expect([data.gym.slug, response.headers.get("cache-control")]).toEqual([gym.slug, "no-store"]);
    expect(response.headers.get("vary")).toContain("X-API-Key");
    expect(await api.status("GET", gym.url, undefined, headers)).toBe(401);
    expect(await slugsOf(await register("closed"))).toEqual([]);
    await admin.ok("PATCH", gym.url, { open_signup: true });
    expect(await slugsOf(await register("open"))).toEqual([gym.slug]);

    expect(await attempt(admin, "DELETE", `${home.url}/keys/${id}`)).toBe("404 key_not_found");
    await admin.ok("DELETE", `${gym.url}/keys/${id}`);
    expect(await attempt(api, "GET", "/app/config", undefined, headers)).toBe("403 invalid_api_key");
    expect(await attempt(api, "POST", "/register", account("late"), headers)).toBe("403 invalid_api_key");
  });

  it("may send the key from a browser", async () => {
    const asking = {
      origin: "https://gym.example",
      "access-control-request-method": "GET",
      "access-control-request-headers": "x-api-key",
    };
    const { headers } = await api.send("OPTIONS", "/app/config", undefined, asking);
    expect(headers["access-control-allow-headers"]).toBe("x-api-key");
  });

  it("falls back to the operator's default gym, and otherwise costs no statement", async () => {
    api.statements.length = 0;
    expect(await api.ok("GET", "/app/config", undefined, { "x-api-key": "a gateway's" })).not.toHaveProperty("gym");
    expect(api.statements).toEqual([]);
    expect(await second.get("/app/config")).not.toHaveProperty("gym");
    await admin.ok("PATCH", (await newGym({ slug: "default" })).url, { open_signup: true });
    expect((await second.get("/app/config")).gym.slug).toBe("default");
    expect(await slugsOf(await second.signUp())).toEqual(["default"]);
  });
});

describe("a gym's own exercises", () => {
  const plan = [
    ["titan", [[30, 8]]],
    ["Press de banca con barra", [[60, 5]]],
  ];
  async function stockedGym() {
    const gym = await newGym();
    const report = await admin.ok("POST", `${gym.url}/exercises/import`, EXERCISES_FILE);
    expect(report).toMatchObject({ added: 2, warnings: [expect.stringContaining("Press de banca con barra")] });
    return gym;
  }

  it("are imported, searched and exported within the gym", async () => {
    const gym = await stockedGym();
    const names = async (query = "") =>
      (await member.get(`${gym.url}/exercises?${query}`)).items.map(({ name }) => name);
    const send = (query, file) => admin.send("POST", `${gym.url}/exercises/import?${query}`, file);
    expect(await names("q=titam")).toEqual(["El Titán"]);
    expect((await member.get(`${home.url}/exercises`)).total).toBe(0);
    expect((await api.get("/exercises?q=titan")).items.map(({ name }) => name)).not.toContain("El Titán");

    const file = await admin.get(`${gym.url}/exercises/export?format=csv`);
    expect((await send("mode=replace", file)).json).toMatchObject({ unchanged: 2 });
    expect((await send("mode=replace&dry_run=true", "name,primary_muscle\nUno,Pecho")).json).toMatchObject({
      removed: 2,
    });
    const tooMany = Array.from({ length: 999 }, (_, n) => `Máquina ${n},Pecho`).join("\n");
    expect((await send("", `name,primary_muscle\n${tooMany}`)).json.detail[0].msg).toContain("the limit is 1000");
    expect(await names()).toHaveLength(2);
    await admin.ok("DELETE", `${gym.url}/exercises/2`);
    expect(await names()).toEqual(["El Titán"]);
  });

  it("describe a member's routine in the same statements, and never redefine the server's", async () => {
    const user = await (await stockedGym()).admit(await api.signUp());
    async function detail(who) {
      const id = await who.create("A", plan);
      api.statements.length = 0;
      const { exercises } = await who.get(`/routines/${id}`);
      expect(api.statements).toHaveLength(1);
      return exercises.map(({ load_type, instructions }) => [load_type, instructions]);
    }
    expect(await detail(user)).toEqual([
      ["assisted", "Sube despacio."],
      ["weight", "Usa el banco tres."],
    ]);
    expect((await detail(siteAdmin))[0]).toEqual(["weight", "No hay instrucciones disponibles"]);
  });

  it("keep a member's records as they were after a rename, and after leaving", async () => {
    const gym = await stockedGym();
    const [leaver, renamer] = [await gym.admit(await api.signUp()), await gym.admit(await api.signUp())];
    const traits = async (user) =>
      (await user.get("/users/exercises")).map(({ primary_muscle, load_type }) => [primary_muscle, load_type]);
    for (const user of [leaver, renamer]) await user.finish("A", plan, api.daysAgo(2));
    const records = await leaver.get("/users/records");
    expect(await traits(leaver)).toEqual([
      ["Pecho", "weight"],
      ["Espalda", "assisted"],
    ]);

    await leaver.ok("DELETE", gym.of(leaver));
    await renamer.ok("POST", "/users/exercises/rename", { from: "titan", to: "Zeta" });
    expect(await leaver.get("/users/records")).toEqual(records);
    for (const user of [leaver, renamer])
      expect(await traits(user)).toEqual([
        ["Pecho", "weight"],
        ["Espalda", "assisted"],
      ]);
  });

  it("may fill its programmes, which only members see, and keep once enrolled", async () => {
    const gym = await stockedGym();
    const user = await gym.admit(await api.signUp());
    expect(await admin.ok("POST", `${gym.url}/programmes/import`, PROGRAMMES_FILE)).toMatchObject({
      added: 1,
      warnings: [],
    });
    expect((await owner.get(`${gym.url}/audit`)).items[0]).toMatchObject({
      action: "programmes.imported",
      details: { added: 1 },
    });
    const listed = async (who) => (await who.get("/programmes")).filter(({ source }) => source === `gym:${gym.slug}`);
    const [{ id }] = await listed(user);
    expect([await listed(siteAdmin), await siteAdmin.status("GET", `/programmes/${id}`)]).toEqual([[], 404]);
    expect(await siteAdmin.status("POST", "/enrolments", { programme: id })).toBe(404);
    expect(await admin.status("DELETE", `${home.url}/programmes/${id}`)).toBe(404);
    expect(await user.status("DELETE", `/programmes/${id}`)).toBe(404);

    await user.ok("POST", "/enrolments", { programme: id });
    const [{ origin }] = await api.sql`select origin from enrolments where user_id = ${user.id}`;
    expect(origin.gear.exercises).toMatchObject([{ name: "El Titán", load_type: "assisted" }]);
    await user.ok("DELETE", gym.of(user));
    expect(await listed(user)).toEqual([]);
    expect(JSON.stringify(await user.get("/users/today"))).toContain("El Titán");
  });
});

it("exports a membership, and deletes it with the account once the gym has another owner", async () => {
  const leaver = await api.signUp({ full_name: "Leaver" });
  const gym = await createGym(api, siteAdmin, leaver);
  await gym.admit(member);
  const deleteAccount = () => attempt(leaver, "DELETE", "/users/me", { password: PASSWORD });
  expect(await deleteAccount()).toBe("409 last_owner");
  await leaver.ok("PATCH", `${gym.url}/members/${member.id}`, { role: "owner" });
  const exported = await leaver.get("/users/export");
  expect(exported).toMatchObject({
    gyms: [{ slug: gym.slug, role: "owner" }],
    gym_actions: [
      { action: "gym.created", by_user: false },
      { action: "member.role_changed", by_user: true },
    ],
  });
  await siteAdmin.ok("POST", "/imports", exported);
  expect(await slugsOf(siteAdmin)).toEqual([]);

  expect(await deleteAccount()).toBe(200);
  expect((await member.get(`${gym.url}/members`)).items).toMatchObject([{ user_id: member.id }]);
  expect((await member.get(`${gym.url}/audit`)).items).toMatchObject([{ actor: null }, { subject: null }]);
});
