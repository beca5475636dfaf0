// All that is said to a person goes to standard error, which leaves standard output to the result.
import { type Problem, statusOf } from "./problem.js";

const WIDEST_EXCERPT = 100;
const MOST_SHOWN = 20;
const STYLES = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 };

const { stderr, env } = process;
const isLive = stderr.isTTY && env.TERM !== "dumb";

const styled = (style: keyof typeof STYLES, text: string) =>
  isLive && !env.NO_COLOR ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

/** A file's own control characters must not drive the terminal. */
const harmless = (text: string) => text.replace(/[^\n\P{Cc}]/gu, " ");

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function excerptOf({ line, column = 1, excerpt }: Problem): string[] {
  if (excerpt === undefined) return [];
  const start = excerpt.length > WIDEST_EXCERPT ? Math.max(0, column - WIDEST_EXCERPT / 2) : 0;
  const lead = start > 0 ? "…" : "";
  const tail = start + WIDEST_EXCERPT < excerpt.length ? "…" : "";
  const margin = `  ${line} | `;
  return [
    styled("dim", margin) + harmless(lead + excerpt.slice(start, start + WIDEST_EXCERPT) + tail),
    styled("dim", "| ".padStart(margin.length)) + " ".repeat(lead.length + column - 1 - start) + styled("red", "^"),
  ];
}

function formatProblem(problem: Problem): string {
  const { level, file = "octavo", line, column, message, path, hint } = problem;
  const place = harmless([file, line, column].filter((part) => part !== undefined).join(":"));
  const label = level === "usage" || level === "error" ? styled("red", "error") : styled("yellow", level);
  return [
    `${styled("bold", place)}: ${label}: ${harmless(message)}`,
    ...excerptOf(problem),
    ...(path ? [`  at ${harmless(path)}`] : []),
    ...(hint ? [`  ${styled("cyan", "hint")}: ${harmless(hint)}`] : []),
  ].join("\n");
}

let bar = "";

function print(text: string): void {
  stderr.write(bar === "" ? `${text}\n` : `\r\x1b[K${text}\n${bar}`);
}

export const say = (text: string) => print(harmless(text));

function printSome(problems: readonly Problem[], noun: string): void {
  for (const problem of problems.slice(0, MOST_SHOWN)) print(formatProblem(problem));
  if (problems.length > MOST_SHOWN) print(`… and ${counted(problems.length - MOST_SHOWN, `more ${noun}`)}.`);
}

/** Prints errors, then every warning, then notes, and raises the exit status to what they call for. */
export function report(problems: readonly Problem[], isQuiet = false): void {
  const ofLevel = (...levels: Problem["level"][]) => problems.filter(({ level }) => levels.includes(level));
  printSome(ofLevel("usage", "error"), "error");
  for (const warning of ofLevel("warning")) print(formatProblem(warning));
  if (!isQuiet) printSome(ofLevel("info"), "note");
  process.exitCode = Math.max(Number(process.exitCode ?? 0), statusOf(problems));
}

/** A bar on the last line of a terminal, which goes when all is done. A log gets none. */
export function showProgress(done: number, total: number): void {
  if (!isLive) return;
  const width = Math.max(4, Math.min(30, (stderr.columns || 80) - 24));
  const filled = Math.floor((width * done) / total);
  bar = done < total ? `${styled("cyan", "█".repeat(filled))}${"░".repeat(width - filled)} ${done}/${total}` : "";
  stderr.write(`\r\x1b[K${bar}`);
}
