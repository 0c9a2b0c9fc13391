import { createPrivateKey } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { isIP } from "node:net";
import { resolve } from "node:path";
import { parseEnv } from "node:util";
import * as z from "zod";
import { parseDatabaseUrl, TLS_MODES } from "./db/address.ts";
import { SLUG_PATTERN } from "./domain/gyms.ts";
import { LIMITS } from "./domain/limits.ts";
import { PublicSetupError, SetupError } from "./errors.ts";

type Environment = Record<string, string | undefined>;

const LOG_LEVELS = ["fatal", "error", "warn", "info", "debug", "trace", "silent"] as const;
const VERCEL_BODY_BYTES = 4_500_000;
const CONNECT_SECONDS = 10;
const SECONDS_IN: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };

const commaList = (text: string) => text.split(",").map((item) => item.trim());
const wholeNumber = (min: number, max: number) =>
  z.string().regex(/^\d+$/).transform(Number).pipe(z.number().min(min).max(max));
const duration = (maxSeconds: number) =>
  z
    .string()
    .regex(/^\d+[smhd]?$/)
    .transform((text) => Number.parseInt(text, 10) * (SECONDS_IN[text.slice(-1)] ?? 1))
    .pipe(z.number().min(1).max(maxSeconds));
const isOrigin = (text: string) => text === "*" || /^[a-z][\w+.-]*:\/\/[^\s/*]+$/i.test(text);
const isNetwork = (text: string) => {
  const [address = "", bits = "1", ...rest] = text.split("/");
  const longest = isIP(address) === 4 ? 32 : 128;
  return isIP(address) !== 0 && rest.length === 0 && /^[1-9]\d*$/.test(bits) && Number(bits) <= longest;
};

const isUrlOf = (protocols: RegExp) => (text: string) =>
  URL.canParse(text) && protocols.test(new URL(text).protocol) && new URL(text).hostname !== "";

const serviceUrl = (usual: string) =>
  z
    .string()
    .refine(isUrlOf(/^https?:$/))
    .transform((text) => text.replace(/\/+$/, ""))
    .default(usual)
    .describe(`an address such as ${usual}`);

/** Each description completes the sentence "It must be ...". */
const Settings = z.object({
  PORT: wholeNumber(0, 65_535).default(8002).describe("a port number from 0 to 65535"),
  HOST: z.string().default("127.0.0.1"),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(LOG_LEVELS))
    .default("info")
    .describe(`one of ${LOG_LEVELS.join(", ")}`),
  CORS_ORIGINS: z
    .string()
    .transform((text) => commaList(text).map((origin) => origin.replace(/\/$/, "")))
    .refine((origins) => origins.every(isOrigin))
    .default(["*"])
    .describe("* or origins separated by commas, such as https://app.example.com"),
  ACCESS_TOKEN_TTL: duration(3650 * 86_400)
    .default(30 * 86_400)
    .describe("a number of seconds, or a duration such as 45m, 12h or 30d, up to ten years"),
  PASSWORD_MIN_LENGTH: wholeNumber(1, LIMITS.password_length)
    .default(1)
    .describe(`a whole number from 1 to ${LIMITS.password_length}`),
  RATE_LIMIT: z.enum(["on", "off"]).default("on").describe("on or off"),
  STORAGE_QUOTA_MB: wholeNumber(1, 1_000_000).default(256).describe("a whole number of mebibytes from 1 to 1000000"),
  STALL_TIMEOUT: duration(600).default(15).describe("a number of seconds from 1 to 600"),
  TRUST_PROXY: z
    .union([
      wholeNumber(0, 10),
      z.stringbool().transform(Number),
      z
        .string()
        .transform(commaList)
        .refine((networks) => networks.every(isNetwork)),
    ])
    .optional()
    .describe("true, false, the number of proxies, or their addresses separated by commas"),
  SECRET_KEY: z.string().optional(),
  DATA_DIR: z.string().default(".data"),
  DATABASE_URL: z.string().optional(),
  DATABASE_DRIVER: z.enum(["postgres", "neon"]).default("postgres").describe("postgres or neon"),
  DATABASE_TLS: z
    .enum(TLS_MODES)
    .optional()
    .describe(`one of ${TLS_MODES.join(", ")}`),
  DATABASE_TIMEOUT: duration(600).default(4).describe("a number of seconds from 1 to 600"),
  DATABASE_CONNECT_TIMEOUT: duration(600).optional().describe("a number of seconds from 1 to 600"),
  MIGRATE_IN_PREVIEW: z.stringbool().default(false).describe("on or off"),
  METRICS_TOKEN: z.string().optional(),
  DEFAULT_GYM: z.string().regex(SLUG_PATTERN).optional().describe("the slug of a gym"),
  LIVEKIT_URL: z
    .string()
    .refine(isUrlOf(/^(ws|http)s?:$/))
    .optional()
    .describe("an address such as wss://livekit.example.com"),
  LIVEKIT_API_KEY: z.string().optional(),
  LIVEKIT_API_SECRET: z.string().optional(),
  PUBLIC_URL: z
    .string()
    .regex(/^[^\s?#@]+$/)
    .refine(isUrlOf(/^https?:$/))
    .transform((text) => new URL(text).href.replace(/\/+$/, ""))
    .optional()
    .describe("the address at which users reach this server, such as https://kern.example.com"),
  SMTP_URL: z.string().optional(),
  MAIL_FROM: z
    .string()
    .regex(/^([^\s<>@]+@[^\s<>@]+|[^<>\p{Cc}]*<[^\s<>@]+@[^\s<>@]+>)$/u)
    .optional()
    .describe("an address, such as no-reply@example.com or KERN <no-reply@example.com>"),
  FCM_SERVICE_ACCOUNT: z.string().optional(),
  FCM_URL: serviceUrl("https://fcm.googleapis.com"),
  EXPO_PUSH: z.stringbool().optional().describe("on or off"),
  EXPO_ACCESS_TOKEN: z.string().optional(),
  EXPO_URL: serviceUrl("https://exp.host"),
  NOSTR_RELAYS: z
    .string()
    .transform(commaList)
    // Users are shown these, so one with a password or a token in it is refused.
    .refine(
      (urls) =>
        urls.length <= LIMITS.nostr_relays && urls.every((url) => /^[^\s?#@]+$/.test(url) && isUrlOf(/^wss?:$/)(url)),
    )
    .transform((urls) => [...new Set(urls)])
    .default([])
    .describe(
      `up to ${LIMITS.nostr_relays} addresses separated by commas, such as wss://relay.example.com, with no password or query`,
    ),
  CRON_SECRET: z.string().optional(),
  OUTBOX_INTERVAL: duration(86_400).optional().describe("a number of seconds, or a duration such as 10m, up to a day"),
  NEON_WS_PROXY: z
    .string()
    .regex(/^[\w.-]+(:\d{1,5})?(\/[\w./-]*)?$/)
    .optional()
    .describe("host:port/path, without a scheme"),
});

export const SETTING_NAMES = Settings.keyof().options;

/** The process's variables, over those of `.env` in the working folder. */
function readEnvironment(): Environment {
  const fromFile = existsSync(".env") ? parseEnv(readFileSync(".env", "utf8").replace(/^\uFEFF/, "")) : {};
  return { ...fromFile, ...process.env };
}

function readSettings(env: Environment) {
  // An empty value, as in a copied .env.example, means the default.
  const given = Object.fromEntries(SETTING_NAMES.map((name) => [name, env[name] || undefined]));
  // Compiling a parser costs more than the one use of it.
  const result = Settings.safeParse(given, { jitless: true });
  if (result.success) return result.data;
  const wrong = SETTING_NAMES.filter((name) => result.error.issues.some((issue) => issue.path[0] === name));
  throw new SetupError(
    wrong
      .map((name) => `${name} is ${JSON.stringify(env[name])}. It must be ${Settings.shape[name].description}.`)
      .join(" "),
  );
}

/** Where mail goes: to an SMTP server, or without one, on the embedded database, to files. Unset, there is no mail. */
function mailSettings({ SMTP_URL, MAIL_FROM, PUBLIC_URL, DATABASE_URL, DATA_DIR }: z.infer<typeof Settings>) {
  if (!SMTP_URL) {
    return DATABASE_URL ? undefined : { from: MAIL_FROM ?? "KERN <kern@localhost>", folder: resolve(DATA_DIR, "mail") };
  }
  // Not quoted, since it holds a password.
  if (!isUrlOf(/^smtps?:$/)(SMTP_URL)) {
    throw new PublicSetupError("SMTP_URL must be like smtps://user:password@host:465, with the password URL-encoded.");
  }
  if (!MAIL_FROM) throw new PublicSetupError("MAIL_FROM is required with SMTP_URL. Set it to the sender's address.");
  if (!PUBLIC_URL && DATABASE_URL) {
    throw new PublicSetupError("PUBLIC_URL is required with SMTP_URL. Set it to the address that links should open.");
  }
  return { from: MAIL_FROM, smtpUrl: SMTP_URL };
}

function readServiceAccount(json: string) {
  const filled = z.string().min(1);
  const shape = z.object({ project_id: filled, client_email: filled, private_key: filled, token_uri: z.url() });
  try {
    const account = shape.parse(JSON.parse(json));
    createPrivateKey(account.private_key);
    return account;
  } catch {
    // Not quoted, since it holds a key.
    throw new PublicSetupError("FCM_SERVICE_ACCOUNT must be the JSON of a Firebase service account's key file, whole.");
  }
}

/** A service that is unset gets no request. */
function pushSettings(settings: z.infer<typeof Settings>) {
  const {
    FCM_SERVICE_ACCOUNT,
    FCM_URL,
    EXPO_ACCESS_TOKEN,
    EXPO_URL,
    EXPO_PUSH = Boolean(EXPO_ACCESS_TOKEN),
  } = settings;
  if ((FCM_SERVICE_ACCOUNT || EXPO_PUSH) && !settings.PUBLIC_URL && settings.DATABASE_URL) {
    throw new PublicSetupError("PUBLIC_URL is required for push. Set it to the address that links should open.");
  }
  return {
    fcm: FCM_SERVICE_ACCOUNT ? { url: FCM_URL, account: readServiceAccount(FCM_SERVICE_ACCOUNT) } : undefined,
    expo: EXPO_PUSH ? { url: EXPO_URL, accessToken: EXPO_ACCESS_TOKEN } : undefined,
  };
}

function livekitSettings({
  LIVEKIT_URL: url,
  LIVEKIT_API_KEY: key,
  LIVEKIT_API_SECRET: secret,
}: z.infer<typeof Settings>) {
  if (url && key && secret) return { url, key, secret };
  if (!(url || key || secret)) return undefined;
  throw new PublicSetupError(
    "LiveKit needs LIVEKIT_URL, LIVEKIT_API_KEY and LIVEKIT_API_SECRET. Set all three, or none.",
  );
}

export function loadConfig(env: Environment = readEnvironment()) {
  const settings = readSettings(env);
  if (settings.DATABASE_URL && !settings.SECRET_KEY) {
    throw new PublicSetupError("SECRET_KEY is required with DATABASE_URL. Set it to 32 or more random characters.");
  }
  if (settings.DATABASE_DRIVER === "neon" && !settings.DATABASE_URL) {
    throw new SetupError("DATABASE_DRIVER=neon needs DATABASE_URL. Set it to the database's connection string.");
  }
  return {
    port: settings.PORT,
    host: settings.HOST,
    logLevel: settings.LOG_LEVEL,
    corsOrigins: settings.CORS_ORIGINS,
    accessTokenSeconds: settings.ACCESS_TOKEN_TTL,
    passwordMinLength: settings.PASSWORD_MIN_LENGTH,
    rateLimit: settings.RATE_LIMIT === "on",
    stallSeconds: settings.STALL_TIMEOUT,
    storageQuotaBytes: settings.STORAGE_QUOTA_MB * 1024 * 1024,
    /** The largest file that can reach an upload route. The platform may refuse a body before this server sees it. */
    uploadBytes: env.VERCEL ? VERCEL_BODY_BYTES : LIMITS.import_bytes,
    /** How many proxies stand in front, or their addresses. Vercel overwrites X-Forwarded-For, so it counts as one. */
    trustedProxies: settings.TRUST_PROXY ?? (env.VERCEL ? 1 : 0),
    secretKey: settings.SECRET_KEY,
    metricsToken: settings.METRICS_TOKEN,
    defaultGym: settings.DEFAULT_GYM,
    livekit: livekitSettings(settings),
    publicUrl: settings.PUBLIC_URL,
    mail: mailSettings(settings),
    push: pushSettings(settings),
    nostrRelays: settings.NOSTR_RELAYS,
    cronSecret: settings.CRON_SECRET,
    /** The longest that an instance goes without looking for messages that another has left. */
    outboxSeconds: settings.OUTBOX_INTERVAL ?? (env.VERCEL ? 60 : 15),
    /** A preview is often given production's database, which a branch's migrations would change for good. */
    mayMigrate: env.VERCEL_ENV !== "preview" || settings.MIGRATE_IN_PREVIEW,
    dataDir: resolve(settings.DATA_DIR),
    database: {
      address: settings.DATABASE_URL ? parseDatabaseUrl(settings.DATABASE_URL, settings.DATABASE_TLS) : undefined,
      driver: settings.DATABASE_DRIVER,
      neonProxy: settings.NEON_WS_PROXY,
      timeoutSeconds: settings.DATABASE_TIMEOUT,
      connectSeconds: settings.DATABASE_CONNECT_TIMEOUT ?? Math.max(CONNECT_SECONDS, settings.DATABASE_TIMEOUT),
      // Vercel keeps an instance awake, and bills it, until its idle connections have closed.
      idleSeconds: env.VERCEL ? 5 : 20,
    },
  };
}

export type LoadedConfig = ReturnType<typeof loadConfig>;

/** The settings once the embedded database has supplied whatever was missing. */
export type Config = LoadedConfig & { secretKey: string };

/** What links start with, without a final slash. It never comes from a request, whose Host anyone can choose. */
export function baseUrlOf({ publicUrl, host, port }: LoadedConfig): string {
  const reachable = ["0.0.0.0", "::"].includes(host) ? "localhost" : host;
  return publicUrl ?? `http://${isIP(reachable) === 6 ? `[${reachable}]` : reachable}:${port}`;
}
