// RenderCV's templates are lines of Markdown with placeholders in capitals, such as "**NAME** -- LOCATION (DATE)".
//
// A line is first parsed into runs, with each word in capitals as a run of its own. Filling it replaces each
// placeholder with its value, in the placeholder's style. A placeholder with no value is removed together with its
// brackets and the text that joins it to the rest. So with only a name, the line above gives "**NAME**" and not
// "**NAME** -- ()".

import type { ResumeDesign } from "../design/themes.js";
import { parseMarkup } from "./markup/parse.js";
import { isStyled, type RichText, type RichTextRun, runOf, textOf, urlOf } from "./rich-text.js";

/**
 * Returns a placeholder's value, which may be empty. Returns undefined for a word in capitals that is not a
 * placeholder.
 */
export type PlaceholderLookup = (name: string) => RichText | undefined;

const PLACEHOLDER = /(?<![A-Za-z\d])([A-Z][A-Z\d_]*)(?![a-z])/;
const BRACKETS = ["()", "[]", "“”", "«»", '""'];

export const placeholdersIn = (template: string): readonly string[] =>
  template.split(PLACEHOLDER).filter((_, index) => index % 2 === 1);

/** Parses a line into runs, with each word in capitals as a run of its own. "--" and "---" become dashes. */
export function parseLine(line: string): RichText {
  const withDashes = line.replace(/(?<=^|\s)---?(?=\s|$)/g, (dashes) => (dashes.length === 2 ? "–" : "—"));
  return parseMarkup(withDashes, (target) => target ?? undefined).flatMap((run) =>
    run.text.split(PLACEHOLDER).flatMap((text) => (text === "" ? [] : runOf(text, run))),
  );
}

const parsedLines = new WeakMap<ResumeDesign["templates"], Map<string, RichText>>();

/**
 * Parses a line of one of the design's templates, once for each `templates` object. Résumés that change none of their
 * theme's templates share that object, and so the parsed lines too.
 */
export function parseDesignLine({ templates }: ResumeDesign, line: string): RichText {
  const lines = parsedLines.get(templates) ?? new Map<string, RichText>();
  parsedLines.set(templates, lines);
  const parsed = lines.get(line) ?? parseLine(line);
  lines.set(line, parsed);
  return parsed;
}

function applyStyle(value: RichText, style: RichTextRun): RichText {
  return isStyled(style) ? value.map((run) => runOf(run.text, run, style)) : value;
}

/**
 * Moves the brackets around a placeholder from the text on each side into its value, so that they go if it is empty.
 */
function moveBracketsIntoValue(before: RichTextRun[], value: RichText, after: RichTextRun[]): RichText {
  const [last, first] = [before.at(-1), after[0]];
  if (!last || !first || !BRACKETS.includes(`${last.text.at(-1)}${first.text[0]}`)) return value;
  before[before.length - 1] = { ...last, text: last.text.slice(0, -1) };
  after[0] = { ...first, text: first.text.slice(1) };
  return value.length > 0
    ? [{ ...last, text: last.text.slice(-1) }, ...value, { ...first, text: first.text.slice(0, 1) }]
    : value;
}

function fillUrl(run: RichTextRun, lookup: PlaceholderLookup): RichTextRun {
  if (!run.url) return run;
  const whole = lookup(run.url);
  const filled = run.url.split(PLACEHOLDER).map((part) => textOf(lookup(part) ?? [{ text: part }]));
  return { ...run, url: whole?.[0]?.url ?? urlOf(filled.join("")) };
}

export function fillLine(line: RichText, lookup: PlaceholderLookup): RichText {
  const [only] = line;
  if (only && line.length === 1 && !only.url) return applyStyle(lookup(only.text) ?? line, only);
  const values: RichText[] = [];
  // `literals[n]` is the text before `values[n]`, and the last of them is the text after the last value.
  const literals: RichTextRun[][] = [[]];
  for (const each of line) {
    const run = fillUrl(each, lookup);
    const value = lookup(run.text);
    if (!value) literals.at(-1)?.push(run);
    else literals[values.push(applyStyle(value, run))] = [];
  }
  const bracketedValues = values.map((value, index) =>
    moveBracketsIntoValue(literals[index] ?? [], value, literals[index + 1] ?? []),
  );
  const filled: RichTextRun[] = [];
  const add = (runs: RichText = []) => {
    for (const run of runs) if (run.text !== "") filled.push(run);
  };
  bracketedValues.forEach((value, index) => {
    if (value.length > 0 && (index === 0 || filled.length > 0)) add(literals[index]);
    add(value);
  });
  if (bracketedValues.at(-1)?.length !== 0) add(literals.at(-1));
  return filled;
}

/** Fills a line whose only placeholders are the keys of `values`. */
export function fillTemplate(line: RichText, values: Readonly<Record<string, RichText>>): RichText {
  return fillLine(line, (name) => (Object.hasOwn(values, name) ? values[name] : undefined));
}
