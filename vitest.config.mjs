import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** Tests import "octavo" and its other entry points from the source, by the `paths` of tsconfig.json. */
const { paths } = JSON.parse(readFileSync(new URL("tsconfig.json", import.meta.url), "utf8")).compilerOptions;
const alias = Object.entries(paths).map(([name, [source]]) => ({
  find: new RegExp(`^${name.replace("*", "(\\w+)")}$`),
  replacement: fileURLToPath(new URL(source, import.meta.url)).replace("*", () => "$1"),
}));

/** Tests named *.system.test.ts are slow, or need what .ci/run installs; the others need only Node. */
const SYSTEM = "test/**/*.system.test.ts";

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    include: mode === "system" ? [SYSTEM] : ["test/**/*.test.{ts,tsx}"],
    exclude: ["**/node_modules/**", ...(mode === "system" ? [] : [SYSTEM])],
    testTimeout: mode === "system" ? 300_000 : 60_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: "100%",
    // pdf-lib's ES modules import each other without file extensions, which Node cannot resolve.
    server: { deps: { inline: ["pdf-lib"] } },
  },
}));
