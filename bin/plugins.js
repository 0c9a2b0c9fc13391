// esbuild plugins for the bundle. All but the first shorten a cold start.
import { dirname, join, relative } from "node:path";
import { compileConsole } from "./console.js";

/** Puts the built console in a chunk of the bundle, so that a deployment has no files to find and nothing to build. */
export const builtConsole = (root) => ({
  name: "console",
  setup: ({ onLoad }) =>
    onLoad({ filter: /http[\\/]console-files\.ts$/ }, async () => ({
      contents: `export const consoleFiles = async () => (${JSON.stringify(await compileConsole(root))});`,
    })),
});

/** These are never called, but parsing them would be a quarter of what a cold start reads. */
export const withoutUnused = {
  name: "without-unused",
  setup({ onLoad }) {
    // zod validates.
    onLoad({ filter: /@fastify[\\/](ajv|fast-json-stringify)-compiler[\\/]index\.js$/ }, () => ({ contents: "" }));
    // fast-jwt reads key pairs with it, and tokens here are signed with a secret.
    onLoad({ filter: /asn1\.js[\\/]lib[\\/]asn1\.js$/ }, () => ({ contents: "exports.define = () => {};" }));
  },
};

/** Importing `tls` reads each of its exports, and one of them decodes every root certificate. Requiring it does not. */
export const requiredTls = {
  name: "required-tls",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:)?tls$/ }, ({ kind }) =>
      kind === "import-statement" ? { path: "tls", namespace: "required" } : undefined,
    );
    onLoad({ filter: /./, namespace: "required" }, () => ({ contents: 'module.exports = require("node:tls");' }));
  },
};

/**
 * esbuild makes a chunk for each set of entries that share code, which cuts a cold start into 80 files. If whatever is
 * loaded later also imports the `first` module, all that this one needs stays in one chunk.
 */
export const keptTogether = (first) => ({
  name: "kept-together",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\..*\.ts$/ }, ({ kind, path, resolveDir }) => {
      const file = join(resolveDir, path);
      if (kind !== "dynamic-import" || file === first) return undefined;
      return { path: relative(dirname(first), file), namespace: "later" };
    });
    onLoad({ filter: /./, namespace: "later" }, ({ path }) => ({
      contents: `import ${JSON.stringify(first)}; export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: dirname(first),
    }));
  },
});
