// Builds a file, and builds it again whenever it changes, or a file that it reads does.
//
// Each build runs in a child process, which reports every file that it reads. The watcher polls those files. If one
// changes during a build, the build is killed and a new one starts.
import { type ChildProcess, fork } from "node:child_process";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../../base/callback.js";
import { readBytes } from "../input/source-file.js";
import { CliError, exitStatusOf, usageError } from "../problem.js";
import { type BuilderMessage, type BuildRequest, type BuildResult, fileStamp } from "./protocol.js";

/**
 * In milliseconds. We poll the few files and do not use the system's events. Events follow a file and not its name, so
 * they stop when an editor saves by renaming. They also do not reach into containers or network drives.
 */
const POLL_INTERVAL = 60;

type BuildListener = (result: BuildResult, sources: readonly string[]) => void | Promise<void>;

class BuildProcess {
  /** The stamp of each file that the build has read, from the time when it read it. */
  readonly stamps = new Map<string, string>();
  readonly result: Promise<BuildResult>;
  private readonly child: ChildProcess;

  constructor(request: BuildRequest) {
    this.stamps.set(resolve(request.file), fileStamp(request.file));
    this.child = fork(join(__dirname, "cli-builder.cjs"), {
      serialization: "advanced",
      stdio: ["ignore", 2, 2, "ipc"],
    });
    this.result = new Promise((done) => {
      const fail = (message: string) => done({ problems: [{ level: "error", file: request.file, message }] });
      this.child.on("message", (message: BuilderMessage) => {
        if ("result" in message) done(message.result);
        else this.stamps.set(message.path, message.stamp);
      });
      this.child.on("error", (error) => fail(messageOf(error)));
      this.child.on("close", (status, signal) => fail(`It ended the process, with ${signal ?? `status ${status}`}.`));
    });
    this.child.send(request);
  }

  stop(): void {
    this.child.kill("SIGKILL");
  }
}

/** Resolves when the files have changed and then stopped changing, so that a half-written file is not read. */
async function waitForSave(stamps: ReadonlyMap<string, string>, isOver: () => boolean): Promise<void> {
  const now = () => [...stamps.keys()].map(fileStamp).join();
  while (!isOver() && now() === [...stamps.values()].join()) await sleep(POLL_INTERVAL);
  for (let before = "none"; before !== (before = now()); ) await sleep(POLL_INTERVAL / 2);
}

export async function checkWatchable(file: string): Promise<void> {
  if (file === "-") throw usageError("Standard input cannot be watched.", "name a file.");
  await readBytes(file);
}

/** Runs until the process is interrupted, or until the first build finds a mistake in the arguments. */
export async function watch(request: BuildRequest, listener: BuildListener): Promise<never> {
  await checkWatchable(request.file);
  let build: BuildProcess | undefined;
  // A builder that is in an endless loop would not notice that its parent has gone.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      build?.stop();
      process.exit(0);
    });
  }
  for (let isFirst = true; ; isFirst = false) {
    const known = [...(build?.stamps.keys() ?? [])];
    build = new BuildProcess(request);
    // A build that is still running, or that fails, may not have reached all its files. So the last build's files are
    // watched too.
    const stamps = new Map([...known.map((path) => [path, fileStamp(path)] as const), ...build.stamps]);
    let isDone = false;
    const result = await Promise.race([build.result, waitForSave(stamps, () => isDone)]);
    isDone = true;
    build.stop();
    const status = result ? exitStatusOf(result.problems) : 1;
    if (status > 0) for (const [path, stamp] of stamps) if (!build.stamps.has(path)) build.stamps.set(path, stamp);
    if (!result) continue;
    if (isFirst && status === 2) throw new CliError(result.problems);
    await listener(result, [...build.stamps.keys()]);
    await waitForSave(build.stamps, () => false);
  }
}
