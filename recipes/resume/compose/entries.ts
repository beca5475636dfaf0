// Fills the design's templates with each entry's fields. For example, the template "**COMPANY**, POSITION" gives a line
// with the company in bold. An entry has up to three templates: the main column, the column for the date and the
// location, and the column for the degree. The result is lines of styled text, which have no position yet.

import type { CvEntry, CvSection, DataPath, EntryKind, Highlight } from "../cv.js";
import type { ResumeDesign } from "../design/themes.js";
import type { InputProblems } from "../input/problems.js";
import type { ResumeSettings } from "../input/settings.js";
import { dateFormats, isOpen, SET_DATE_HINT } from "../text/dates.js";
import { isolateLatin } from "../text/direction.js";
import type { RichText } from "../text/rich-text.js";
import { createKeywordBolder, joinTexts, richTextOf, textOf } from "../text/rich-text.js";
import { fillLine, fillTemplate, parseDesignLine, parseLine, placeholdersIn } from "../text/template.js";
import { type EntryLine, splitLists } from "./lists.js";

/** An entry whose templates have been filled. */
export interface ComposedEntry {
  /** Where the entry is in the data. */
  readonly path: DataPath;
  /** The degree, if the design gives it a column of its own. */
  readonly degreeColumn: RichText;
  readonly lines: readonly EntryLine[];
  /** The lines of the column for the date and the location. */
  readonly dateColumn: readonly RichText[];
}

export interface ComposedSection {
  readonly titlePath: DataPath | undefined;
  readonly title: string;
  readonly kind: EntryKind;
  readonly entries: readonly ComposedEntry[];
}

/** Whether each entry of the section is only one line or one paragraph. */
export const hasShortEntries = ({ kind }: ComposedSection) =>
  !["experience", "education", "publication", "normal"].includes(kind);

/** All the text of a short entry. */
export const shortEntryText = ({ lines }: ComposedEntry) =>
  joinTexts(
    lines.map((line) => (line.type === "highlights" ? [] : line.richText)),
    "\n",
  );

/**
 * Splits off the entry's heading, for HTML and Markdown. They have no degree column, so the degree joins the heading.
 */
export function splitHeading({ degreeColumn, lines, dateColumn }: ComposedEntry) {
  const [first, ...rest] = lines;
  const hasHeading = first?.type === "heading";
  return {
    heading: joinTexts([degreeColumn, hasHeading ? first.richText : []], ", "),
    lines: hasHeading ? rest : lines,
    dateColumn,
  };
}

/** These are always placeholders. Any other word in capitals is one only if some entry has a field of that name. */
const STANDARD_PLACEHOLDERS =
  `COMPANY POSITION INSTITUTION AREA DEGREE DEGREE_WITH_AREA NAME LABEL DETAILS TITLE AUTHORS DOI URL JOURNAL
  DATE START_DATE END_DATE LOCATION SUMMARY HIGHLIGHTS`.split(/\s+/);

/** In characters. A longer degree would break into pieces in its narrow column, so it moves to the main column. */
const MAX_DEGREE_COLUMN_LENGTH = 7;

function templatesOf({ kind, entries }: CvSection, { templates, entries: { degree_width } }: ResumeDesign) {
  const hasNoTemplate = kind === "text" || kind === "bullet" || kind === "number" || kind === "reversed_number";
  const { main_column, date_and_location_column, degree_column } = {
    date_and_location_column: "",
    degree_column: "",
    ...(hasNoTemplate ? { main_column: "TEXT" } : templates[`${kind}_entry`]),
  };
  const hasLongDegree = ({ fields }: CvEntry) => textOf(fields.DEGREE ?? []).length > MAX_DEGREE_COLUMN_LENGTH;
  const movesDegreeToMain =
    degree_column && /^1 ?cm$/.test(degree_width) && /\bAREA\b/.test(main_column) && entries.some(hasLongDegree);
  return {
    main: movesDegreeToMain ? main_column.replace(/\bAREA\b/, "DEGREE_WITH_AREA") : main_column,
    dateColumn: date_and_location_column,
    degreeColumn: movesDegreeToMain ? "" : degree_column,
  };
}

const normalizeTitle = (title: string) => title.toLowerCase().replaceAll(" ", "_");

export function composeSections(
  sections: readonly CvSection[],
  { design, locale, today, keywords }: ResumeSettings,
  problems: InputProblems,
  isRightToLeft: boolean,
): ComposedSection[] {
  const knownPlaceholders = new Set([
    ...STANDARD_PLACEHOLDERS,
    ...sections.flatMap(({ entries }) => entries.flatMap(({ fields }) => Object.keys(fields))),
  ]);
  const dates = dateFormats(design, locale, today);
  const embolden = createKeywordBolder(keywords);
  const degreeWithArea = parseLine(locale.phrases.degree_with_area);
  const finishText = (richText: RichText) => embolden(isRightToLeft ? isolateLatin(richText) : richText);
  const sectionsWithTimeSpans = new Set(design.sections.show_time_spans_in.map(normalizeTitle));
  let hasWarnedOfMissingDate = false;

  function datePlaceholders({ period, date, path }: CvEntry, showsTimeSpan: boolean): Record<string, () => RichText> {
    if (!period) return {};
    const { start, end } = period;
    if (showsTimeSpan && start && isOpen(end) && !today && !hasWarnedOfMissingDate) {
      hasWarnedOfMissingDate = true;
      problems.addDiagnostic(
        "no_current_date",
        path,
        `There is no current date, so time spans that are still open are left out. ${SET_DATE_HINT}`,
      );
    }
    return {
      DATE: () =>
        joinTexts([dates.date(date ?? ""), dates.period(period), showsTimeSpan ? dates.span(period) : []], "\n"),
      START_DATE: () => dates.date(start ?? ""),
      END_DATE: () => (isOpen(end) ? richTextOf(locale.present) : dates.date(end ?? "")),
    };
  }

  function composeSection(section: CvSection): ComposedSection {
    const { main, dateColumn, degreeColumn } = templatesOf(section, design);
    const used = new Set(placeholdersIn(`${main} ${`${dateColumn} ${degreeColumn}`.replaceAll("HIGHLIGHTS", "")}`));
    const [mainLines = [], dateLines = [], degreeLines = []] = [main, dateColumn, degreeColumn].map((template) =>
      template.split("\n").map((line) => parseDesignLine(design, line)),
    );
    const showsTimeSpan =
      sectionsWithTimeSpans.has(normalizeTitle(section.key)) ||
      sectionsWithTimeSpans.has(normalizeTitle(section.title));
    const hasHeading = dateColumn !== "" || used.has("HIGHLIGHTS");

    const entries = section.entries.map((entry): ComposedEntry => {
      const { fields, highlights = [] } = entry;
      const dateValues = datePlaceholders(entry, showsTimeSpan);
      const lookup = (name: string) => {
        if (name === "DEGREE_WITH_AREA")
          return fillTemplate(degreeWithArea, { DEGREE: fields.DEGREE ?? [], AREA: fields.AREA ?? [] });
        return knownPlaceholders.has(name) ? (fields[name] ?? dateValues[name]?.() ?? []) : undefined;
      };
      const fillAndFinish = (line: RichText) => finishText(fillLine(line, lookup));
      reportUnshownContent(entry, used, problems);
      const items = highlights.map(({ richText, depth }) => ({ richText: finishText(richText), depth }));
      const lines: EntryLine[] = [];
      mainLines.forEach((line, index) => {
        const has = (name: string) => line.some(({ text }) => text === name);
        const richText = fillAndFinish(line);
        const type = has("SUMMARY") ? "summary" : index === 0 && hasHeading ? "heading" : "text";
        const isProse = type === "summary" || (type === "text" && section.kind === "text");
        if (richText.length > 0)
          for (const each of isProse ? splitLists(richText, type) : [{ type, richText } as const]) lines.push(each);
        if (items.length > 0 && has("HIGHLIGHTS")) lines.push({ type: "highlights", items });
      });
      return {
        path: entry.path,
        degreeColumn: joinTexts(degreeLines.map(fillAndFinish), " "),
        lines,
        dateColumn: dateLines.map(fillAndFinish).filter(({ length }) => length > 0),
      };
    });
    return {
      titlePath: section.titlePath,
      title: section.title,
      kind: section.kind,
      entries: entries.filter(
        ({ degreeColumn, lines, dateColumn }) => degreeColumn.length + lines.length + dateColumn.length > 0,
      ),
    };
  }

  return sections.map(composeSection).filter(({ entries }) => entries.length > 0);
}

/** Other placeholders that also show a field. For example, DEGREE_WITH_AREA shows DEGREE. */
const ALSO_SHOWN_BY = new Map(
  Object.entries({
    DEGREE: ["DEGREE_WITH_AREA"],
    AREA: ["DEGREE_WITH_AREA"],
    DOI: ["URL"],
    DATE: ["START_DATE", "END_DATE"],
  }),
);

/** What is left of markup that was not understood: a formula, a call in Typst, a command in LaTeX, or a closing tag. */
const UNREAD_MARKUP = /\$\$[^$]+\$\$|\$\\[a-z]+|#[a-z][\w.-]{0,40}[[(]|\\[a-z]+\{|<\/[a-z]+>/;

/**
 * Reports each field that the entry's templates leave out, and any markup that is not honoured.
 * `used` has the placeholders that occur in the templates.
 */
function reportUnshownContent(
  { fields, highlights = [], period, path }: CvEntry,
  used: ReadonlySet<string>,
  problems: InputProblems,
): void {
  const requirePlaceholder = (name: string) => {
    if (used.has(name) || ALSO_SHOWN_BY.get(name)?.some((each) => used.has(each))) return;
    const remedy = `put ${name} in this type of entry's template, under design.templates.`;
    problems.addDiagnostic("left_out", [...path, name.toLowerCase()], `It is left out. To show it, ${remedy}`);
  };
  let markupWarning: string | undefined;
  const detectMarkup = (richText: RichText) => {
    for (const { text, code, ignoredCommand } of richText) {
      const [unread] = (!code && UNREAD_MARKUP.exec(text)) || [];
      if (ignoredCommand) markupWarning ??= `The command ${ignoredCommand} is ignored, and its text is printed.`;
      if (unread) markupWarning ??= `The markup "${unread}" is not understood, so it is printed as it was typed.`;
    }
  };
  for (const [name, richText] of Object.entries(fields)) {
    if (!richText?.length) continue;
    // If the entry has no url, the field URL only repeats the DOI.
    if (name !== "URL" || richText.length > (fields.DOI?.length ?? 0)) requirePlaceholder(name);
    detectMarkup(richText);
  }
  for (const { richText } of highlights) detectMarkup(richText);
  if (highlights.length > 0) requirePlaceholder("HIGHLIGHTS");
  if (period) requirePlaceholder("DATE");
  if (markupWarning) problems.addDiagnostic("unsupported_option", path, markupWarning);
}

/**
 * Builds nested lists from highlights, which are flat. `buildList` gets one list's items, each with its sublist if any.
 */
export function buildNestedList<List>(
  highlights: readonly Highlight[],
  buildList: (items: [RichText, List | undefined][], depth: number) => List,
): List {
  let at = 0;
  const buildLevel = (depth: number): List => {
    const items: [RichText, List | undefined][] = [];
    for (let highlight = highlights[at]; highlight?.depth === depth; highlight = highlights[at])
      items.push([highlight.richText, highlights[++at]?.depth === depth + 1 ? buildLevel(depth + 1) : undefined]);
    return buildList(items, depth);
  };
  return buildLevel(0);
}
