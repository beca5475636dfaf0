// Decides whose JSX a file holds: Octavo's, or that of a library such as React, whose output is printed as HTML.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { parse } from "jsonc-parser";
import { isRecord } from "../../../../base/check.js";
import { decodeFile } from "../source-file.js";

type TrackFile = ((path: string) => void) | undefined;

function nearestConfig(folder: string): string | undefined {
  const found = ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find((path) => existsSync(path));
  return found ?? (dirname(folder) === folder ? undefined : nearestConfig(dirname(folder)));
}

/** Undefined if it is not installed, which is for the user's type checker to report. */
function resolveBase(name: string, config: string): string | undefined {
  for (const candidate of [name, `${name}.json`, `${name}/tsconfig.json`]) {
    try {
      const path = createRequire(config).resolve(candidate);
      if (path.endsWith(".json")) return path;
    } catch {
      // The next spelling may exist.
    }
  }
  return undefined;
}

/** The `compilerOptions` of a file, over those of the files that it extends. */
function compilerOptionsOf(
  config: string,
  trackFile: TrackFile,
  within: readonly string[] = [],
): Record<string, unknown> {
  if (within.includes(config)) return {};
  trackFile?.(config);
  const settings: unknown = parse(decodeFile(config, readFileSync(config)).text);
  if (!isRecord(settings)) return {};
  const bases = [settings.extends]
    .flat()
    .flatMap((name) => (typeof name === "string" && resolveBase(name, config)) || []);
  const inherited = bases.map((base) => compilerOptionsOf(base, trackFile, [...within, config]));
  return Object.assign({}, ...inherited, settings.compilerOptions);
}

/** The package whose `jsx-runtime` the file's JSX calls. docs/jsx.md has the rules. */
export function jsxImportSourceOf(path: string, text: string, trackFile: TrackFile): string {
  const pragma = /^[ \t]*(?:\/\/|\/?\*).*?@jsxImportSource[ \t]+([^\s*]+)/m.exec(text)?.[1];
  if (pragma) return pragma;
  if (/\bfrom\s*["']octavo\/jsx["']/.test(text)) return "octavo";
  const config = nearestConfig(dirname(resolve(path)));
  const { jsx, jsxImportSource } = config ? compilerOptionsOf(config, trackFile) : {};
  if (typeof jsxImportSource === "string") return jsxImportSource;
  return jsx !== undefined || /\bfrom\s*["']react(-dom)?["'/]/.test(text) ? "react" : "octavo";
}
