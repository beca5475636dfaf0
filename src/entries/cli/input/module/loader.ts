// Imports a user's module, in JavaScript or TypeScript, and learns which files it is made of.
import { Console } from "node:console";
import { readFileSync } from "node:fs";
import modules from "node:module";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { wrongCall } from "../../problem.js";
import { decode } from "../source.js";
import { compile } from "./typescript.js";

const files = new Set<string>();
let port: MessagePort | undefined;

function prepare(): MessagePort {
  if (!modules.register) throw wrongCall("Reading a module takes Node 20.6 or later.", "update Node.");
  const { port1, port2 } = new MessageChannel();
  modules.register(pathToFileURL(join(__dirname, "cli-hooks.cjs")), { data: port2, transferList: [port2] });
  for (const extension of [".cts", ".ts"]) {
    require.extensions[extension] = (module, path) => {
      files.add(path);
      const code = compile(path.replace(/\.ts$/, ".cts"), decode(path, readFileSync(path)).text);
      Reflect.apply(Reflect.get(module, "_compile"), module, [code, path]);
    };
  }
  // Standard output may be carrying a PDF.
  globalThis.console = new Console(process.stderr);
  // The user's own frame lies under Octavo's.
  Error.stackTraceLimit = 50;
  return port1;
}

/** The full paths of the user's files that have been imported, required or looked for so far. */
export function moduleFiles(): string[] {
  for (let got = port && receiveMessageOnPort(port); port && got; got = receiveMessageOnPort(port)) {
    files.add(String(got.message));
  }
  const isUsers = (path: string) => !path.startsWith(__dirname) && !path.includes(`${sep}node_modules${sep}`);
  return [...new Set([...files, ...Object.keys(require.cache).filter(isUsers)])];
}

export async function importModule(path: string): Promise<Readonly<Record<string, unknown>>> {
  port ??= prepare();
  return import(pathToFileURL(path).href);
}
