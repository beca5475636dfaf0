// Builds a file, and again whenever it or a file that it reads has changed.
import { type ChildProcess, fork } from "node:child_process";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../../base/callback.js";
import { readBytes } from "../input/source.js";
import { Failure, statusOf, wrongCall } from "../problem.js";
import { type Message, type Order, type Outcome, stampOf } from "./protocol.js";

/**
 * In milliseconds. A handful of paths are polled, since the system's events follow a file and not its name, which an
 * editor that saves by renaming gives to a new file, and do not cross into containers or network drives.
 */
const INTERVAL = 60;

type Listener = (outcome: Outcome, sources: readonly string[]) => void | Promise<void>;

class Build {
  /** The files that it has read, as they were then. */
  readonly stamps = new Map<string, string>();
  readonly outcome: Promise<Outcome>;
  private readonly child: ChildProcess;

  constructor(order: Order) {
    this.stamps.set(resolve(order.file), stampOf(order.file));
    this.child = fork(join(__dirname, "cli-builder.cjs"), {
      serialization: "advanced",
      stdio: ["ignore", 2, 2, "ipc"],
    });
    this.outcome = new Promise((done) => {
      const fail = (message: string) => done({ problems: [{ level: "error", file: order.file, message }] });
      this.child.on("message", (message: Message) => {
        if ("outcome" in message) done(message.outcome);
        else this.stamps.set(message.path, message.stamp);
      });
      this.child.on("error", (error) => fail(messageOf(error)));
      this.child.on("close", (status, signal) => fail(`It ended the process, with ${signal ?? `status ${status}`}.`));
    });
    this.child.send(order);
  }

  stop(): void {
    this.child.kill("SIGKILL");
  }
}

/** Resolves once the files have changed and then kept still, so that half a save is not read. */
async function nextSave(stamps: ReadonlyMap<string, string>, isOver: () => boolean): Promise<void> {
  const now = () => [...stamps.keys()].map(stampOf).join();
  while (!isOver() && now() === [...stamps.values()].join()) await sleep(INTERVAL);
  for (let before = "none"; before !== (before = now()); ) await sleep(INTERVAL / 2);
}

export async function expectWatchable(file: string): Promise<void> {
  if (file === "-") throw wrongCall("Standard input cannot be watched.", "name a file.");
  await readBytes(file);
}

/** Runs until the process is interrupted, or the first build shows that the call itself is wrong. */
export async function watch(order: Order, listener: Listener): Promise<never> {
  await expectWatchable(order.file);
  let build: Build | undefined;
  // A builder that is in an endless loop would not notice that its parent has gone.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      build?.stop();
      process.exit(0);
    });
  }
  for (let isFirst = true; ; isFirst = false) {
    const known = [...(build?.stamps.keys() ?? [])];
    build = new Build(order);
    // Until it has ended, or if it fails, it may not have come to all the files that matter.
    const stamps = new Map([...known.map((path) => [path, stampOf(path)] as const), ...build.stamps]);
    let isDone = false;
    const outcome = await Promise.race([build.outcome, nextSave(stamps, () => isDone)]);
    isDone = true;
    build.stop();
    const status = outcome ? statusOf(outcome.problems) : 1;
    if (status > 0) for (const [path, stamp] of stamps) if (!build.stamps.has(path)) build.stamps.set(path, stamp);
    if (!outcome) continue;
    if (isFirst && status === 2) throw new Failure(outcome.problems);
    await listener(outcome, [...build.stamps.keys()]);
    await nextSave(build.stamps, () => false);
  }
}
