// Formats dates, ranges and time spans with the design's templates and the locale's words.

import type { CalendarDate, EntryDate, Period } from "../cv.js";
import type { ResumeDesign } from "../design/themes.js";
import type { ResumeLocale } from "./locale.js";
import { parseMarkup } from "./markup/parse.js";
import { type RichText, richTextOf, textOf } from "./rich-text.js";
import { fillTemplate, parseDesignLine } from "./template.js";

export const SET_DATE_HINT = "Give one as settings.current_date, the option currentDate, or --current-date.";

const twoDigits = (number: number | undefined) => number !== undefined && String(number % 100).padStart(2, "0");
const textOrEmpty = (value: string | number | false | undefined) => richTextOf(value ? String(value) : "");

/** The values of a date's placeholders, such as YEAR and MONTH_NAME. With no date, all are empty. */
export function dateParts(date: CalendarDate | undefined, locale: ResumeLocale): Record<string, RichText> {
  const [year, month, day] = date ?? [];
  return {
    YEAR: textOrEmpty(year),
    YEAR_IN_TWO_DIGITS: textOrEmpty(twoDigits(year)),
    MONTH: textOrEmpty(month),
    MONTH_IN_TWO_DIGITS: textOrEmpty(twoDigits(month)),
    MONTH_NAME: textOrEmpty(month && locale.month_names[month - 1]),
    MONTH_ABBREVIATION: textOrEmpty(month && locale.month_abbreviations[month - 1]),
    DAY: textOrEmpty(day),
    DAY_IN_TWO_DIGITS: textOrEmpty(twoDigits(day)),
  };
}

export const isOpen = (end: Period["end"]): end is { readonly isOpen: true } =>
  typeof end === "object" && "isOpen" in end;

/** Both the first month and the last count. Years alone give whole years. */
function monthsBetween([fromYear, fromMonth]: CalendarDate, [toYear, toMonth]: CalendarDate): number {
  if (fromMonth === undefined || toMonth === undefined)
    return toYear < fromYear ? 0 : 12 * Math.max(1, toYear - fromYear);
  return 12 * (toYear - fromYear) + toMonth - fromMonth + 1;
}

export function dateFormats(design: ResumeDesign, locale: ResumeLocale, today: CalendarDate | undefined) {
  const formatter = (template: string) => {
    const line = parseDesignLine(design, template);
    return (values: Readonly<Record<string, RichText>>) => fillTemplate(line, values);
  };
  const formatDate = formatter(design.templates.single_date);
  const formatRange = formatter(design.templates.date_range);
  const formatTimeSpan = formatter(design.templates.time_span);
  const date = (entryDate: EntryDate): RichText =>
    typeof entryDate === "string"
      ? parseMarkup(entryDate)
      : entryDate[1] === undefined
        ? textOrEmpty(entryDate[0])
        : formatDate(dateParts(entryDate, locale));
  return {
    date,
    period({ start, end }: Period): RichText {
      const [from, to] = [date(start ?? ""), isOpen(end) ? richTextOf(locale.present) : date(end ?? "")];
      if (from.length === 0 || to.length === 0 || textOf(from) === textOf(to)) return from.length > 0 ? from : to;
      return formatRange({ START_DATE: from, END_DATE: to });
    },
    /** The period's length, such as "2 years 3 months". Empty if it cannot be calculated. */
    span({ start, end }: Period): RichText {
      const last = isOpen(end) ? today : end;
      const count = typeof start === "object" && typeof last === "object" ? monthsBetween(start, last) : 0;
      if (count <= 0) return [];
      const [years, months] = [Math.floor(count / 12), count % 12];
      return formatTimeSpan({
        HOW_MANY_YEARS: textOrEmpty(years),
        YEARS: textOrEmpty(years && (years === 1 ? locale.year : locale.years)),
        HOW_MANY_MONTHS: textOrEmpty(months),
        MONTHS: textOrEmpty(months && (months === 1 ? locale.month : locale.months)),
      });
    },
  };
}
