// Writes the package's types to dist/types/. TypeScript emits a declaration file for every module. Only those that an
// entry point reaches are kept: the others are of no use to a user, and import libraries that are not installed.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";

const ALL = "dist/all-types";
const IMPORT = /(^(?:import|export) .*from |^import |import\(|^\/\/\/ <reference path=)"([^"]+)"/gm;

const declarationOf = (path) => path.replace(/(?:\.d)?\.(m?)[jt]s$/, ".d.$1ts");

/** `entries` maps the name of each entry point's bundle, such as "markup", to its source file. */
export function writeDeclarations(entries) {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", ALL];
  execFileSync(process.execPath, [compiler, ...flags], { stdio: "inherit" });

  // A loop over a Set also visits what is added to it on the way.
  const reached = new Set(Object.values(entries).map(declarationOf));
  for (const file of reached) {
    const folder = posix.dirname(file);
    const text = readFileSync(join(ALL, file), "utf8").replace(IMPORT, (whole, lead, name) => {
      if (name.startsWith(".") || lead.startsWith("///")) reached.add(declarationOf(posix.join(folder, name)));
      if (!/^octavo(\/|$)/.test(name)) return whole;
      // A user's compiler may not resolve the package's own name from inside it, so the import becomes a relative one.
      const entry = entries[name.slice("octavo/".length).replace("/", "-") || "index"];
      return `${lead}"./${posix.relative(folder, entry.replace(/\.ts$/, ".js"))}"`;
    });
    mkdirSync(join("dist/types", folder), { recursive: true });
    writeFileSync(join("dist/types", file), text);
  }
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  rmSync(ALL, { recursive: true });
}
