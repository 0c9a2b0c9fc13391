import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

// What differs between the drivers: the shape of rows, of errors and of transactions.
// Reading a released database passes through every kind of row. The recovery tests take both drivers themselves.
const ALSO_ON_NEON = ["accounts", "releases", "statements", "together", "workouts"];

const project = (name: string, include: string[], more: TestProjectInlineConfiguration["test"] = {}) => ({
  test: {
    name,
    include,
    provide: { driver: "postgres" },
    setupFiles: "test/support/each-file.ts",
    // Loading the app takes longer than most files' tests, so the files of a worker share its modules.
    isolate: false,
    // With the default young heap, collecting garbage is the largest item in a worker's profile.
    execArgv: ["--max-semi-space-size=64"],
    expect: { poll: { timeout: 40_000 } },
    testTimeout: 90_000,
    hookTimeout: 90_000,
    ...more,
  },
});

export default defineConfig({
  test: {
    globalSetup: "test/support/global-setup.ts",
    maxWorkers: 2,
    projects: [
      project("unit", ["test/unit/**/*.test.ts"]),
      project("api", ["test/api/**/*.test.ts"]),
      project(
        "api-neon",
        ALSO_ON_NEON.map((name) => `test/api/${name}.test.ts`),
        { provide: { driver: "neon" } },
      ),
      project("system", ["test/system/**/*.test.ts"], { globalSetup: "test/support/bundles.ts" }),
    ],
  },
});
