// Builds the command line, which needs the bundles of the entry points to be built already.
import { execFile } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { requireEntryPoints, shareErrorClass } from "./plugins.mjs";

const PROGRAMS = {
  cli: "src/entries/cli/main.ts",
  "cli-builder": "src/entries/cli/watch/builder.ts",
  "cli-hooks": "src/entries/cli/input/module/hooks.ts",
};

/** Writes a recipe's JSON Schema. The files that `octavo new` makes refer to it, so that editors can check them. */
async function writeSchema(key) {
  const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const { stdout } = await promisify(execFile)(process.execPath, ["dist/cli.cjs", "schema", name, "--with-options"]);
  writeFileSync(`dist/schemas/${name}.json`, stdout);
}

export async function buildCli(bundle) {
  // The main file of jsonc-parser hides its `require` calls from a bundler, so its ES module is used.
  const options = { mainFields: ["module", "main"], plugins: [requireEntryPoints, shareErrorClass] };
  await Promise.all(
    Object.entries(PROGRAMS).map(([name, source]) =>
      bundle({ ...options, entryPoints: [source], outfile: `dist/${name}.cjs` }),
    ),
  );
  chmodSync("dist/cli.cjs", 0o755);
  cpSync("src/entries/cli/preview/page", "dist/preview", { recursive: true });
  mkdirSync("dist/schemas");
  const { Recipes } = createRequire(import.meta.url)("../../dist/recipes.cjs");
  await Promise.all([...Object.keys(Recipes), "resume"].map(writeSchema));
}
