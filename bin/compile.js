import { randomUUID } from "node:crypto";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, stop } from "esbuild";
import { builtConsole, keptTogether, requiredTls, withoutUnused } from "./plugins.js";

/** Whoever reads the file finds it whole, even while another process writes the same one. */
function writeWhole(path, contents) {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(draft, contents);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * Bundles `src/<entry>.ts` into `folder`, and ends the entry's file with `stamp`. Chunks are named by their content and
 * none is removed, so a server that runs an earlier build still finds the parts that it loads on first use.
 */
export async function compile(root, entry, folder, stamp) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [`src/${entry}.ts`],
    outdir: "dist",
    write: false,
    chunkNames: `${entry}-[name]-[hash]`,
    bundle: true,
    // Whatever is imported on first use stays out of a cold start.
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    // An installed package has no tsconfig.json, and must not take that of the project around it.
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    minifyWhitespace: true,
    minifySyntax: true,
    // These find a native module or static files beside their own code. List only what our own code imports:
    // Vercel does not trace a `require` inside the bundle.
    external: ["@node-rs/argon2", "@fastify/swagger-ui"],
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
    plugins: [
      builtConsole(root),
      withoutUnused,
      requiredTls,
      ...(entry === "vercel" ? [keptTogether(join(root, "src/staged-app.ts"))] : []),
    ],
    logLevel: "silent",
  }).finally(stop);

  mkdirSync(folder, { recursive: true });
  writeWhole(join(folder, "package.json"), '{ "type": "module" }\n');
  const main = outputFiles.find(({ path }) => basename(path) === `${entry}.js`);
  for (const file of outputFiles) if (file !== main) writeWhole(join(folder, basename(file.path)), file.contents);
  // Last, so that a build cut short is never taken for a finished one.
  writeWhole(join(folder, `${entry}.js`), main.text + stamp);
}
