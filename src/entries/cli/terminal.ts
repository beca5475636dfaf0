// Prints messages for people. They all go to standard error, so that standard output carries only the result.
import { type CliProblem, exitStatusOf } from "./problem.js";

const MAX_EXCERPT_WIDTH = 100;
const MAX_PROBLEMS_SHOWN = 20;
const STYLES = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 };

const { stderr, env } = process;
const isTerminal = stderr.isTTY && env.TERM !== "dumb";

const applyStyle = (style: keyof typeof STYLES, text: string) =>
  isTerminal && !env.NO_COLOR ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

/** Control characters from a file must not reach the terminal, where they could act as commands. */
const removeControlCharacters = (text: string) => text.replace(/[^\n\P{Cc}]/gu, " ");

export const formatCount = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function formatExcerpt({ line, column = 1, excerpt }: CliProblem): string[] {
  if (excerpt === undefined) return [];
  const start = excerpt.length > MAX_EXCERPT_WIDTH ? Math.max(0, column - MAX_EXCERPT_WIDTH / 2) : 0;
  const lead = start > 0 ? "…" : "";
  const tail = start + MAX_EXCERPT_WIDTH < excerpt.length ? "…" : "";
  const margin = `  ${line} | `;
  return [
    applyStyle("dim", margin) + removeControlCharacters(lead + excerpt.slice(start, start + MAX_EXCERPT_WIDTH) + tail),
    applyStyle("dim", "| ".padStart(margin.length)) +
      " ".repeat(lead.length + column - 1 - start) +
      applyStyle("red", "^"),
  ];
}

function formatProblem(problem: CliProblem): string {
  const { level, file = "octavo", line, column, message, path, hint } = problem;
  const location = removeControlCharacters([file, line, column].filter((part) => part !== undefined).join(":"));
  const label = level === "usage" || level === "error" ? applyStyle("red", "error") : applyStyle("yellow", level);
  return [
    `${applyStyle("bold", location)}: ${label}: ${removeControlCharacters(message)}`,
    ...formatExcerpt(problem),
    ...(path ? [`  at ${removeControlCharacters(path)}`] : []),
    ...(hint ? [`  ${applyStyle("cyan", "hint")}: ${removeControlCharacters(hint)}`] : []),
  ].join("\n");
}

let progressBar = "";

function print(text: string): void {
  stderr.write(progressBar === "" ? `${text}\n` : `\r\x1b[K${text}\n${progressBar}`);
}

export const printMessage = (text: string) => print(removeControlCharacters(text));

function printUpToLimit(problems: readonly CliProblem[], noun: string): void {
  for (const problem of problems.slice(0, MAX_PROBLEMS_SHOWN)) print(formatProblem(problem));
  if (problems.length > MAX_PROBLEMS_SHOWN)
    print(`… and ${formatCount(problems.length - MAX_PROBLEMS_SHOWN, `more ${noun}`)}.`);
}

/** Prints errors, then every warning, then notes, and raises the exit status to what they call for. */
export function report(problems: readonly CliProblem[], isQuiet = false): void {
  const ofLevel = (...levels: CliProblem["level"][]) => problems.filter(({ level }) => levels.includes(level));
  printUpToLimit(ofLevel("usage", "error"), "error");
  for (const warning of ofLevel("warning")) print(formatProblem(warning));
  if (!isQuiet) printUpToLimit(ofLevel("info"), "note");
  process.exitCode = Math.max(Number(process.exitCode ?? 0), exitStatusOf(problems));
}

/** Shows a progress bar on the terminal's last line, and removes it at the end. It prints nothing to a log. */
export function showProgress(done: number, total: number): void {
  if (!isTerminal) return;
  const width = Math.max(4, Math.min(30, (stderr.columns || 80) - 24));
  const filled = Math.floor((width * done) / total);
  progressBar =
    done < total ? `${applyStyle("cyan", "█".repeat(filled))}${"░".repeat(width - filled)} ${done}/${total}` : "";
  stderr.write(`\r\x1b[K${progressBar}`);
}
