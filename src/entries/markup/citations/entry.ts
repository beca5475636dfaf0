// Formats a work as an entry of the bibliography. The two styles differ only in the first name and the year:
//
//   numeric      Donald Knuth. The TeXbook. Reading: Addison-Wesley, 1984.
//   author-year  Knuth, Donald (1984). The TeXbook. Reading: Addison-Wesley.

import { link, span } from "octavo";
import type { InlineItem } from "../../../document/nodes.js";
import { type CitationLabels, formatEdition } from "./labels.js";
import { formatFullNames } from "./names.js";
import { fromPlainText, type NameList, type StyledRuns, toPlainText, type Work } from "./work.js";

type EntryPart = StyledRuns | string;

/** Sets text in italics. A part that is in italics already becomes upright. */
const toggleItalic = (runs: StyledRuns): StyledRuns =>
  runs.map(({ text, style }) => ({ text, style: { ...style, style: style.style === "italic" ? "normal" : "italic" } }));

export const toInlineItems = (runs: StyledRuns): InlineItem[] =>
  runs.map(({ text, style }) => (Object.keys(style).length === 0 ? text : span(text, style)));

function joinNonEmpty(separator: string, ...parts: EntryPart[]): StyledRuns {
  const nonEmpty = parts
    .map((part) => (typeof part === "string" ? fromPlainText(part) : part))
    .filter((runs) => toPlainText(runs).trim());
  return nonEmpty.flatMap((runs, index) => (index === 0 ? runs : [...fromPlainText(separator), ...runs]));
}

function endSentence(part: EntryPart): StyledRuns {
  const runs = joinNonEmpty("", part);
  return runs.length === 0 || /[.?!…。][”’"]?$/.test(toPlainText(runs)) ? runs : [...runs, ...fromPlainText(".")];
}

const withLabel = (label: string, value: string) => value && `${label}\u00a0${value}`;

const withEnDashes = (pages: string) => pages.replace(/ ?[-–—]+ ?/g, "–");

/** The people that the work is listed under: its authors, or else its editors. */
export const creatorsOf = ({ authors, editors }: Work): NameList => (authors.names.length > 0 ? authors : editors);

/** A work that stands alone, such as a book, has its title in italics. For an article, its journal has the italics. */
export const formatTitle = (work: Work): StyledRuns =>
  work.container.length > 0 || work.isInPeriodical ? work.title : toggleItalic(work.title);

function formatEditors({ editors }: Work, labels: CitationLabels, invert = false): string {
  const names = formatFullNames(editors, labels, invert);
  return names && `${names} (${editors.names.length > 1 || editors.hasOthers ? labels.editors : labels.editor})`;
}

/** The sentences that say where the work was published. */
function formatPublication(work: Work, labels: CitationLabels, year: string): EntryPart[] {
  const { container, volume, number } = work;
  const pages = withEnDashes(work.pages);
  const labelledPages = withLabel(/[–,]/.test(pages) ? labels.pages : labels.page, pages);
  if (work.isInPeriodical && container.length > 0) {
    const issue = volume ? volume + (number && `(${withEnDashes(number)})`) : withLabel(labels.number, number);
    return [joinNonEmpty(", ", toggleItalic(container), issue, volume ? pages : labelledPages, year)];
  }
  const editors = work.authors.names.length > 0 ? formatEditors(work, labels) : "";
  const genre = work.genre || (work.kind ? labels[work.kind] : "");
  const details = joinNonEmpty(
    ", ",
    editors,
    toggleItalic(container),
    formatEdition(work.edition, labels),
    work.series,
    withLabel(labels.volume, volume),
    genre ? "" : withLabel(labels.number, number),
    withLabel(labels.chapter, work.chapter),
    labelledPages,
  );
  const issuer = genre
    ? joinNonEmpty(", ", joinNonEmpty(" ", genre, number), work.publisher, work.place)
    : joinNonEmpty(": ", work.place, work.publisher);
  // After the title's full stop, "vol. 2" starts a sentence.
  const capitalized = details.map((run, index) =>
    index > 0 || editors || work.series || /^v\d/.test(run.text)
      ? run
      : { ...run, text: run.text.charAt(0).toUpperCase() + run.text.slice(1) },
  );
  const where = container.length > 0 ? joinNonEmpty(" ", labels.in, details) : capitalized;
  return issuer.length > 0 ? [where, joinNonEmpty(", ", issuer, year)] : [joinNonEmpty(", ", where, year)];
}

const isWebAddress = (url: string) => /^(?:https?|ftp):\/\/\S/i.test(url);

/**
 * Links to the most lasting address: the DOI, arXiv or the URL. No full stop follows, since it would seem part of it.
 */
function formatLink({ doi, arxiv, url }: Work): InlineItem | undefined {
  const name = doi.replace(/^(?:https?:\/\/(?:dx\.|www\.)?doi\.org\/|doi: ?)/i, "");
  const style = { hyphenate: false };
  if (name) {
    const escaped = name.replace(/[#?<>"]|%(?![\da-f]{2})/gi, encodeURIComponent);
    return link(`https://doi.org/${escaped}`, `https://doi.org/${name}`, style);
  }
  if (arxiv) return link(`https://arxiv.org/abs/${arxiv}`, `arXiv:${arxiv}`, style);
  if (isWebAddress(url)) return link(url, url, style);
  return url ? span(url, style) : undefined;
}

/** Pass `date` for the author-year style. A work with no names and no title is listed under its key. */
export function formatEntry(key: string, work: Work, labels: CitationLabels, date?: string): InlineItem[] {
  const invert = date !== undefined;
  const names = formatFullNames(work.authors, labels, invert) || formatEditors(work, labels, invert);
  const title = formatTitle(work);
  const lead = names || (title.length > 0 ? title : key);
  const translators = formatFullNames(work.translators, labels);
  const sentences = [
    joinNonEmpty(" ", lead, invert ? `(${date})` : ""),
    names && title,
    translators && `${labels.translator} ${translators}`,
    ...formatPublication(work, labels, invert ? "" : work.year),
    ...work.notes,
    work.url && !work.doi && !work.arxiv ? withLabel(labels.accessed, work.accessed) : "",
  ];
  const items = toInlineItems(joinNonEmpty(" ", ...sentences.map(endSentence)));
  const workLink = formatLink(work);
  return workLink ? [...items, " ", workLink] : items;
}
