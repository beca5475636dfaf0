import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Tests named *.system.test.ts are slow, or need what .ci/run installs; the others need only Node. */
const SYSTEM = "test/**/*.system.test.ts";

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^octavo$/, replacement: source("src/index.ts") },
      { find: /^octavo\/recipes$/, replacement: source("recipes/index.ts") },
      { find: /^octavo\/markup$/, replacement: source("src/entries/markup/index.ts") },
      { find: /^octavo\/math$/, replacement: source("src/entries/math/index.ts") },
      { find: /^octavo\/resume$/, replacement: source("src/entries/resume/index.ts") },
      { find: /^octavo\/templates$/, replacement: source("src/entries/templates/index.ts") },
      { find: /^octavo\/templates\/testing$/, replacement: source("src/entries/templates/testing.ts") },
      { find: /^octavo\/templates\/(\w+)$/, replacement: source("src/entries/templates/adapters/$1.ts") },
      { find: /^octavo\/testing$/, replacement: source("src/entries/testing/index.ts") },
      { find: /^octavo\/node$/, replacement: source("src/entries/node/index.ts") },
      { find: /^octavo\/bullmq$/, replacement: source("src/entries/bullmq/index.ts") },
    ],
  },
  test: {
    include: mode === "system" ? [SYSTEM] : ["test/**/*.test.ts"],
    exclude: ["**/node_modules/**", ...(mode === "system" ? [] : [SYSTEM])],
    testTimeout: mode === "system" ? 300_000 : 60_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: "100%",
    // pdf-lib's ES modules import each other without file extensions, which Node cannot resolve.
    server: { deps: { inline: ["pdf-lib"] } },
  },
}));
