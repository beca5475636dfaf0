// A user's project, with a copy of the built package, its dependencies, and only the other packages named.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { scratch } from "../support/system.js";

/** A package is a name, or "name=folder" for another version that test/testing/runners has under an alias. */
export function project(packages, files, program = process.execPath) {
  const root = scratch();
  for (const part of ["dist", "package.json"])
    cpSync(part, join(root, "node_modules/octavo", part), { recursive: true });
  for (const entry of [...Object.keys(manifest.dependencies), ...packages]) {
    const [name, alias = name] = entry.split("=");
    const homes = ["node_modules", "test/testing/runners/node_modules"].map((folder) => resolve(folder, alias));
    if (!homes.some(existsSync)) throw new Error(`${name} is missing: run npm ci --prefix test/testing/runners`);
    mkdirSync(dirname(join(root, "node_modules", name)), { recursive: true });
    symlinkSync(homes.find(existsSync), join(root, "node_modules", name), "junction");
  }
  for (const [name, source] of Object.entries({ "package.json": "{}", ...files }))
    writeFileSync(join(root, name), source);
  const node = (args, more = {}) => {
    const env = { PATH: process.env.PATH, NO_COLOR: "1", TMPDIR: root, ...more };
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: root, env, encoding: "utf8" });
    return { status, output: stdout + stderr };
  };
  return { root, node };
}
