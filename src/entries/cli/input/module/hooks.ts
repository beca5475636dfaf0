// Node's module hooks, which let a user's module be TypeScript or JSX and import Octavo. Node runs them on a separate thread.
import { existsSync, readFileSync, statSync } from "node:fs";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { decodeFile } from "../source-file.js";
import { compile, needsCompiling } from "./typescript.js";

let port: MessagePort | undefined;

/** The path of each file of the user's is posted to this port, as is each path that an import tried. */
export const initialize: InitializeHook<MessagePort> = (parentPort) => {
  port = parentPort;
};

const isInstalled = (url: string) => url.includes("/node_modules/");

/** The files that a relative import can mean in TypeScript. */
function candidatesFor(path: string): string[] {
  if (/\.[cm]js$/.test(path)) return [path, path.replace(/js$/, "ts")];
  const stem = path.replace(/\.jsx?$/, "");
  const files = [".ts", ".tsx", ".js", ".jsx"];
  const endings = stem === path ? [...files, ...files.map((ending) => `/index${ending}`)] : files;
  return [...new Set([path, ...endings.map((ending) => stem + ending)])];
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  // A Document can only be rendered by the copy of Octavo that made it, and a module outside a project may have no copy
  // installed. So "octavo" always resolves to this one.
  if (/^octavo(\/|$)/.test(specifier))
    return next(specifier, { ...context, parentURL: pathToFileURL(__filename).href });
  const { parentURL = "" } = context;
  if (/^\.\.?(\/|$)/.test(specifier) && parentURL.startsWith("file:") && !isInstalled(parentURL)) {
    const path = fileURLToPath(new URL(specifier, parentURL));
    for (const candidate of needsCompiling(parentURL) ? candidatesFor(path) : [path]) {
      port?.postMessage(candidate);
      if (existsSync(candidate) && statSync(candidate).isFile()) {
        return next(candidate === path ? specifier : pathToFileURL(candidate).href, context);
      }
    }
  }
  return next(specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith("file:")) return next(url, context);
  const path = fileURLToPath(url);
  if (!isInstalled(url) && !path.startsWith(__dirname)) port?.postMessage(path);
  const text = () => decodeFile(path, readFileSync(path)).text;
  const module = (source: string) => ({ format: "module" as const, source, shortCircuit: true });
  // With no source, Node leaves it to `require`.
  if (/\.cts$/i.test(path)) return { format: "commonjs", shortCircuit: true };
  if (needsCompiling(path)) return module(compile(path, text(), { trackFile: (file) => port?.postMessage(file) }));
  if (/\.mjs$/i.test(path) || path.endsWith(".JS")) return module(text());
  // TypeScript lets JSON be imported with no attribute.
  if (/\.json$/i.test(path)) return module(`export default JSON.parse(${JSON.stringify(text())});`);
  return next(url, context);
};
