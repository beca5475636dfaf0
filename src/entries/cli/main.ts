#!/usr/bin/env node
import { CommanderError } from "commander";
import { createProgram } from "./program.js";

/** The value of `--factur-x` is optional, so in `--factur-x invoice.json` the file would be taken for the profile. */
const addDefaultProfile = (argument: string, index: number, all: readonly string[]) =>
  argument === "--factur-x" && /[./]|^-$/.test(all[index + 1] ?? "") ? "--factur-x=EN16931" : argument;

async function fail(error: unknown): Promise<void> {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else (await import("./terminal.js")).report((await import("./problem.js")).problemsOf(error));
}

/** Flushes the output and exits, because a user's module may have left a connection or a timer open. */
async function exit(): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write("", flushed));
  process.exit();
}

process.on("uncaughtException", (error) => fail(error).then(exit));
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // EPIPE only means that a reader such as `head` has stopped reading, which is not an error.
  if (error.code !== "EPIPE") process.stderr.write(`octavo: error: Cannot write the output: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? undefined : 1);
});
createProgram().parseAsync(process.argv.map(addDefaultProfile)).catch(fail).then(exit);
