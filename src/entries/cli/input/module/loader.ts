// Imports a user's module, in JavaScript, TypeScript or JSX, and learns which files it is made of.
import { Console } from "node:console";
import { readFileSync } from "node:fs";
import modules from "node:module";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { usageError } from "../../problem.js";
import { decodeFile } from "../source-file.js";
import { compile } from "./typescript.js";

const files = new Set<string>();
let port: MessagePort | undefined;

function registerHooks(): MessagePort {
  if (!modules.register) throw usageError("Reading a module takes Node 20.6 or later.", "update Node.");
  const { port1, port2 } = new MessageChannel();
  modules.register(pathToFileURL(join(__dirname, "cli-hooks.cjs")), { data: port2, transferList: [port2] });
  for (const extension of [".cts", ".ts", ".tsx", ".jsx"]) {
    require.extensions[extension] = (module, path) => {
      files.add(path);
      const code = compile(path, decodeFile(path, readFileSync(path)).text, {
        isRequired: true,
        trackFile: (file) => files.add(file),
      });
      Reflect.apply(Reflect.get(module, "_compile"), module, [code, path]);
    };
  }
  // The module's console.log goes to standard error, because standard output may be carrying a PDF.
  globalThis.console = new Console(process.stderr);
  // The user's stack frame comes after Octavo's frames, so the default limit of 10 would cut it off.
  Error.stackTraceLimit = 50;
  return port1;
}

/** The full paths of the user's files that have been imported, required or looked for so far. */
export function moduleFiles(): string[] {
  for (let received = port && receiveMessageOnPort(port); port && received; received = receiveMessageOnPort(port)) {
    files.add(String(received.message));
  }
  const isUserFile = (path: string) => !path.startsWith(__dirname) && !path.includes(`${sep}node_modules${sep}`);
  return [...new Set([...files, ...Object.keys(require.cache).filter(isUserFile)])];
}

export async function importModule(path: string): Promise<Readonly<Record<string, unknown>>> {
  port ??= registerHooks();
  return import(pathToFileURL(path).href);
}
