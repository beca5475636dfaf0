// Builds the command line, once the entry points that it runs on are there.
import { execFile } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";

const PROGRAMS = {
  cli: "src/entries/cli/main.ts",
  "cli-builder": "src/entries/cli/watch/builder.ts",
  "cli-hooks": "src/entries/cli/input/module/hooks.ts",
};

/** Starter files point editors at these. */
async function writeSchema(key) {
  const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const { stdout } = await promisify(execFile)(process.execPath, ["dist/cli.cjs", "schema", name, "--with-options"]);
  writeFileSync(`dist/schemas/${name}.json`, stdout);
}

export async function buildCli(bundle, forNode) {
  // An import() of a CommonJS file would have Node scan all its source, and one of a user's module must stay as it is.
  const requires = {
    name: "requires",
    setup(bundler) {
      bundler.onResolve({ filter: /^octavo\// }, ({ path, kind }) => {
        if (kind === "dynamic-import") return { path, namespace: "later" };
      });
      bundler.onLoad({ filter: /./, namespace: "later" }, ({ path }) => ({
        contents: `module.exports = require("${path}");`,
      }));
    },
  };
  // The main file of jsonc-parser hides its requires from a bundler.
  const options = { ...forNode, mainFields: ["module", "main"], plugins: [requires, ...forNode.plugins] };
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
