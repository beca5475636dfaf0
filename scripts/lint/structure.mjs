// Checks on src/ and recipes/ that need to see more than one file, which Biome cannot make. Each takes the sources as a
// map from a file's path to its text, and returns one message for each fault.
//
// Tools such as dependency-cruiser need the compiler API of TypeScript 6. Regular expressions are enough here, because
// the formatter has already put every import and every declaration into one shape.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { IMPORT_RULES } from "./import-rules.mjs";

const IMPORT = /(?:^(?:import|export) [\w*, ]*(?:\{[^}]*\} )?from |^import |\b(?:import|require)\(\s*)"([^"]+)"/gm;
const TYPE_DECLARATION = /^(?:export )?(?:declare )?(?:abstract )?(?:interface|type|class|enum) (\w+)/gm;

export function readSources() {
  const paths = ["src", "recipes"].flatMap((root) =>
    readdirSync(root, { recursive: true }).map((name) => `${root}/${name.replaceAll("\\", "/")}`),
  );
  const typescript = paths.filter((path) => /\.m?ts$/.test(path)).sort();
  return new Map(typescript.map((path) => [path, readFileSync(path, "utf8")]));
}

/** What a file imports of this project and of Node: "src/frame/frame.ts", "octavo/markup" or "node:fs". */
function importsOf(path, source) {
  return Array.from(source.matchAll(IMPORT)).flatMap(([, name]) => {
    if (name.startsWith(".")) return posix.join(posix.dirname(path), name).replace(/\.(m?)js$/, ".$1ts");
    if (isBuiltin(name)) return name.startsWith("node:") ? name : `node:${name}`;
    return name.startsWith("node:") || /^octavo(\/|$)/.test(name) ? name : [];
  });
}

function matchesRule(target, rule) {
  if (rule.endsWith("*")) return target.startsWith(rule.slice(0, -1));
  return target === rule || (!rule.startsWith("octavo") && target.startsWith(`${rule}/`));
}

export function findForbiddenImports(sources) {
  return [...sources].flatMap(([path, source]) => {
    const folder = Object.keys(IMPORT_RULES).find((each) => matchesRule(path, each));
    if (!folder) return `${path} is in no folder of scripts/lint/import-rules.mjs.`;
    const allowed = [folder, ...(folder.startsWith("src/") ? ["src/base"] : []), ...IMPORT_RULES[folder]];
    return importsOf(path, source)
      .filter((target) => !allowed.some((rule) => matchesRule(target, rule)))
      .map((target) => `${path} may not import ${target}. See scripts/lint/import-rules.mjs.`);
  });
}

/** A depth-first walk. An import of a file that is still being visited closes a cycle. */
export function findImportCycles(sources) {
  const messages = [];
  const visiting = [];
  const finished = new Set();
  const visit = (path) => {
    if (finished.has(path) || !sources.has(path)) return;
    const start = visiting.indexOf(path);
    if (start >= 0) {
      messages.push(`These files import each other: ${[...visiting.slice(start), path].join(" → ")}.`);
      return;
    }
    visiting.push(path);
    for (const target of new Set(importsOf(path, sources.get(path)))) visit(target);
    finished.add(visiting.pop());
  };
  for (const path of sources.keys()) visit(path);
  return messages;
}

/** A type's name means one thing in the whole project, so that a search for the name finds one declaration. */
export function findDuplicateTypeNames(sources) {
  const pathsByName = new Map();
  for (const [path, source] of sources) {
    for (const [, name] of source.matchAll(TYPE_DECLARATION))
      pathsByName.set(name, (pathsByName.get(name) ?? new Set()).add(path));
  }
  return [...pathsByName]
    .filter(([, paths]) => paths.size > 1)
    .map(([name, paths]) => `The type ${name} is declared in ${[...paths].join(" and in ")}.`);
}
