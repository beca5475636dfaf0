// Reads a résumé and composes all of its text, ready to be written as pages, HTML or Markdown.

import { dateWarnings, type RecipeDiagnostic } from "../../shared/warnings.js";
import type { Contact, DataPath } from "../cv.js";
import { findAmbiguousDates } from "../input/ambiguous-dates.js";
import { readPhoto } from "../input/photo.js";
import type { InputProblems } from "../input/problems.js";
import { readResume, throwIfFaults } from "../input/read.js";
import type { ResumeSettings } from "../input/settings.js";
import { dateFormats, dateParts, SET_DATE_HINT } from "../text/dates.js";
import { isolateLatin } from "../text/direction.js";
import { type RichText, richTextOf, textOf } from "../text/rich-text.js";
import { fillTemplate, parseDesignLine, parseLine, placeholdersIn } from "../text/template.js";
import { type ComposedSection, composeSections } from "./entries.js";

export interface ComposedResume {
  readonly settings: ResumeSettings;
  readonly title: string;
  readonly name: RichText;
  readonly headline: RichText;
  readonly photo: { readonly data: Uint8Array; readonly path: DataPath } | undefined;
  readonly contacts: readonly Contact[];
  readonly sections: readonly ComposedSection[];
  readonly topNote: RichText;
  readonly footer: RichText;
  readonly diagnostics: readonly RecipeDiagnostic[];
}

/** The document's title, the note in the top margin, and the footer. */
function composeTitleAndMargins(
  name: RichText,
  { design, locale, today, title }: ResumeSettings,
  problems: InputProblems,
) {
  const dateValues = {
    ...dateParts(today, locale),
    CURRENT_DATE: dateFormats(design, locale, today).date(today ?? ""),
  };
  const values = {
    ...dateValues,
    NAME: richTextOf(textOf(name)),
    LAST_UPDATED: richTextOf(today && locale.last_updated),
  };
  const pageFields = {
    PAGE_NUMBER: richTextOf("0", { field: "page" }),
    TOTAL_PAGES: richTextOf("0", { field: "pages" }),
  };
  const { page, templates } = design;
  const [topNote, footer] = [page.show_top_note ? templates.top_note : "", page.show_footer ? templates.footer : ""];
  if (!today && placeholdersIn(`${topNote} ${footer} ${title}`).some((each) => each in dateValues))
    problems.addDiagnostic(
      "no_current_date",
      ["settings", "current_date"],
      `There is no current date, and the clock is never read, so "last updated" is left out. ${SET_DATE_HINT}`,
    );
  return {
    title: textOf(fillTemplate(parseLine(title), values)) || "CV",
    topNote: fillTemplate(parseDesignLine(design, topNote), values),
    footer: fillTemplate(parseDesignLine(design, footer), { ...values, ...pageFields }),
  };
}

/** Throws if the input has any fault. For Markdown, the photo is not read and no direction marks are added. */
export function composeResume(data: unknown, options: unknown, isMarkdown = false): ComposedResume {
  const input = readResume(data, options);
  const { cv, settings, problems } = input;
  const photo = isMarkdown ? undefined : readPhoto(input);
  throwIfFaults(problems.faults);
  problems.diagnostics.push(
    ...findAmbiguousDates(data),
    ...dateWarnings(Object(options).currentDate, ["options", "currentDate"]),
  );
  const isRightToLeft = settings.locale.rtl && !isMarkdown;
  return {
    settings,
    name: cv.name,
    headline: isRightToLeft ? isolateLatin(cv.headline) : cv.headline,
    photo: photo && cv.photo && { data: photo, path: cv.photo.path },
    contacts: cv.contacts,
    ...composeTitleAndMargins(cv.name, settings, problems),
    sections: composeSections(cv.sections, settings, problems, isRightToLeft),
    diagnostics: problems.diagnostics,
  };
}

/** Whether a section goes in the sidebar. Only the theme "sidebar" has one. */
export const isInSidebar = ({ kind }: ComposedSection, { design }: ResumeSettings) =>
  design.theme === "sidebar" && kind === "one_line";
