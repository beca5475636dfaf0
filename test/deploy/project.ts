// A user's project, with the built package installed, and the programs that run it.
import { spawn } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { LOADED_DEPENDENCIES } from "../../scripts/build/dependencies.mjs";

/** A file of one of this folder's packages. */
export const tool = (path) => resolve("test/deploy/node_modules", path);

/** None of the tools may call home. */
export const ENV = {
  ...process.env,
  NODE_ENV: "production",
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
};

/** Copies what is published, without the scripts that would build it again. */
export function copyPackage(folder) {
  for (const name of ["dist", "README.md", "LICENSE"]) cpSync(name, join(folder, name), { recursive: true });
  const manifest = { ...JSON.parse(readFileSync("package.json", "utf8")), scripts: undefined };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
}

/** Puts the package into a project, with only those of its dependencies that it loads, and none of theirs. */
export function installPackage(project) {
  copyPackage(join(project, "node_modules/octavo"));
  for (const name of LOADED_DEPENDENCIES) {
    const from = join("node_modules", name);
    const filter = (path) => path !== join(from, "node_modules");
    cpSync(from, join(project, from), { recursive: true, filter });
  }
}

/** A copy of `apps`. It lies in this folder, so that it finds the frameworks. The caller removes it. */
export function makeProject() {
  const folder = mkdtempSync(resolve("test/deploy/.project-"));
  cpSync("test/deploy/apps", folder, { recursive: true });
  installPackage(folder);
  return folder;
}

/** Writes the settings for a worker of one file, without Node's API, and returns their path. */
export function workerdConfig(folder, file) {
  const path = join(folder, `${file}.capnp`);
  const worker = `modules = [(name = "main", esModule = embed "${file}")], compatibilityDate = "2025-06-01", compatibilityFlags = ["enable_request_signal"]`;
  writeFileSync(
    path,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (${worker}))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`,
  );
  return path;
}

/** Starts a server that chooses a free port of the loopback address, and resolves when it has printed which. */
export function startServer(program, args, cwd) {
  const child = spawn(program, args, { cwd, env: ENV });
  const closed = new Promise((done) => child.on("close", done));
  const stop = () => child.kill("SIGKILL") && closed;
  let log = "";
  return new Promise((started, failed) => {
    child.on("error", failed);
    closed.then(() => failed(new Error(`${program} did not start:\n${log}`)));
    for (const output of [child.stdout, child.stderr]) {
      output.on("data", (text) => {
        const port = /(?:127\.0\.0\.1:|"port":)(\d+)/.exec((log += text))?.[1];
        if (port) started({ origin: `http://127.0.0.1:${port}`, stop, log: () => log });
      });
    }
  });
}
