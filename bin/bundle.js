// Plain JavaScript, since it runs before anything is built.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Built apart, so that the function shares no chunk with the command's embedded Postgres. */
export const ENTRIES = ["cli", "vercel"];

const root = fileURLToPath(new URL("..", import.meta.url));
const INPUTS = ["package.json", "bin/compile.js", "bin/console.js", "bin/plugins.js", "drizzle/meta/_journal.json"];
const SOURCES = ["src", "web", "client/lib"];

/** The first `node_modules/<path>` that Node would find from here. */
const installed = (path) =>
  createRequire(import.meta.url)
    .resolve.paths("esbuild")
    .map((folder) => join(folder, path))
    .find(fs.existsSync);

const filesIn = (folder) =>
  fs.readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
    const path = join(folder, item.name);
    return item.isDirectory() ? filesIn(path) : item.isFile() ? [path] : [];
  });

/** By content, because tarballs, checkouts and copies do not keep the times of files. */
function stampOfSources() {
  const hash = createHash("sha256");
  const sources = SOURCES.flatMap((name) => filesIn(join(root, name)).sort());
  for (const path of [...INPUTS.map((name) => join(root, name)), ...sources]) {
    hash.update(`\0${path.slice(root.length)}\0`).update(fs.readFileSync(path));
  }
  // npm's record of the versions that it installed, which the bundle holds a copy of.
  const versions = installed(".package-lock.json");
  if (versions) hash.update(fs.readFileSync(versions));
  return `// Sources: ${hash.digest("hex")}\n`;
}

function isCurrent(file, stamp) {
  try {
    return fs.readFileSync(file, "utf8").endsWith(stamp);
  } catch {
    return false;
  }
}

function canWriteIn(folder) {
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A folder of the user's own that stands in for a read-only package. */
function standIn() {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const name = createHash("sha256").update(root).digest("hex").slice(0, 16);
  try {
    return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "kern-api", name);
  } catch {
    // A container's user may have no home.
    return undefined;
  }
}

function link(target, path) {
  if (fs.existsSync(path) && fs.realpathSync(path) === fs.realpathSync(target)) return;
  fs.mkdirSync(dirname(path), { recursive: true });
  try {
    // Left by an earlier installation, which kept the target elsewhere.
    if (fs.lstatSync(path, { throwIfNoEntry: false }) && fs.readlinkSync(path) !== target) fs.unlinkSync(path);
    fs.symlinkSync(target, path, "junction");
  } catch (error) {
    // Another process is making the same link.
    if (!["EEXIST", "ENOENT"].includes(error.code)) throw error;
  }
}

/** The bundle finds the package's folders and dependencies beside its own folder. */
function linkPackageInto(folder) {
  const { files, dependencies } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
  for (const name of files.filter((path) => /^\w+$/.test(path))) link(join(root, name), join(folder, name));
  for (const name of Object.keys(dependencies)) {
    const target = installed(name);
    if (target) link(target, join(folder, "node_modules", name));
  }
}

/** The path of an entry's bundle, built if it is missing or stale. Undefined when there is nowhere to write one. */
export async function ensureBundle(entry) {
  const stamp = stampOfSources();
  const bundleIn = (home) => join(home, "dist", `${entry}.js`);
  const home = [root, standIn()].find(
    (folder) => folder && (isCurrent(bundleIn(folder), stamp) || canWriteIn(join(folder, "dist"))),
  );
  if (!home) return undefined;
  if (isCurrent(bundleIn(home), stamp)) return bundleIn(home);

  if (home !== root) linkPackageInto(home);
  const { compile } = await import("./compile.js");
  await compile(root, entry, join(home, "dist"), stamp);
  return bundleIn(home);
}
