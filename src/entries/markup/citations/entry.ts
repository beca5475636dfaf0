// How a work reads in the list. The styles differ only in the order of the first name, and in the place of the year.
import { link, span } from "octavo";
import type { InlineItem } from "../../../document/nodes.js";
import { editionOf, type Labels } from "./labels.js";
import { fullNames } from "./names.js";
import { type Names, plain, type Runs, runsOf, type Work } from "./work.js";

type Part = Runs | string;

/** What is in italics already is then upright. */
export const italic = (runs: Runs): Runs =>
  runs.map(({ text, style }) => ({ text, style: { ...style, style: style.style === "italic" ? "normal" : "italic" } }));

export const inlineOf = (runs: Runs): InlineItem[] =>
  runs.map(({ text, style }) => (Object.keys(style).length === 0 ? text : span(text, style)));

function joined(separator: string, ...parts: Part[]): Runs {
  const given = parts
    .map((part) => (typeof part === "string" ? runsOf(part) : part))
    .filter((runs) => plain(runs).trim());
  return given.flatMap((runs, index) => (index === 0 ? runs : [...runsOf(separator), ...runs]));
}

function sentence(part: Part): Runs {
  const runs = joined("", part);
  return runs.length === 0 || /[.?!…。][”’"]?$/.test(plain(runs)) ? runs : [...runs, ...runsOf(".")];
}

const labelled = (label: string, value: string) => value && `${label}\u00a0${value}`;

const rangeOf = (pages: string) => pages.replace(/ ?[-–—]+ ?/g, "–");

/** Those whom the work is listed under. */
export const creatorsOf = ({ authors, editors }: Work): Names => (authors.names.length > 0 ? authors : editors);

export const titleOf = (work: Work): Runs =>
  work.container.length > 0 || work.isInPeriodical ? work.title : italic(work.title);

function editorsOf({ editors }: Work, labels: Labels, invert = false): string {
  const names = fullNames(editors, labels, invert);
  return names && `${names} (${editors.names.length > 1 || editors.hasOthers ? labels.editors : labels.editor})`;
}

/** The sentences that say where it appeared. */
function publication(work: Work, labels: Labels, year: string): Part[] {
  const { container, volume, number } = work;
  const pages = rangeOf(work.pages);
  const labelledPages = labelled(/[–,]/.test(pages) ? labels.pages : labels.page, pages);
  if (work.isInPeriodical && container.length > 0) {
    const issue = volume ? volume + (number && `(${rangeOf(number)})`) : labelled(labels.number, number);
    return [joined(", ", italic(container), issue, volume ? pages : labelledPages, year)];
  }
  const editors = work.authors.names.length > 0 ? editorsOf(work, labels) : "";
  const genre = work.genre || (work.kind ? labels[work.kind] : "");
  const details = joined(
    ", ",
    editors,
    italic(container),
    editionOf(work.edition, labels),
    work.series,
    labelled(labels.volume, volume),
    genre ? "" : labelled(labels.number, number),
    labelled(labels.chapter, work.chapter),
    labelledPages,
  );
  const issuer = genre
    ? joined(", ", joined(" ", genre, number), work.publisher, work.place)
    : joined(": ", work.place, work.publisher);
  // After the title's full stop, "vol. 2" starts a sentence.
  const opened = details.map((run, index) =>
    index > 0 || editors || work.series || /^v\d/.test(run.text)
      ? run
      : { ...run, text: run.text.charAt(0).toUpperCase() + run.text.slice(1) },
  );
  const where = container.length > 0 ? joined(" ", labels.in, details) : opened;
  return issuer.length > 0 ? [where, joined(", ", issuer, year)] : [joined(", ", where, year)];
}

const isWebAddress = (url: string) => /^(?:https?|ftp):\/\/\S/i.test(url);

/** One address: the most lasting. Nothing follows it, since a full stop would be taken for part of it. */
function addressOf({ doi, arxiv, url }: Work): InlineItem | undefined {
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

/** With `date`, the entry is one of the author-year style. A work with no name and no title goes by its key. */
export function entryOf(key: string, work: Work, labels: Labels, date?: string): InlineItem[] {
  const invert = date !== undefined;
  const names = fullNames(work.authors, labels, invert) || editorsOf(work, labels, invert);
  const title = titleOf(work);
  const lead = names || (title.length > 0 ? title : key);
  const translators = fullNames(work.translators, labels);
  const sentences = [
    joined(" ", lead, invert ? `(${date})` : ""),
    names && title,
    translators && `${labels.translator} ${translators}`,
    ...publication(work, labels, invert ? "" : work.year),
    ...work.notes,
    work.url && !work.doi && !work.arxiv ? labelled(labels.accessed, work.accessed) : "",
  ];
  const items = inlineOf(joined(" ", ...sentences.map(sentence)));
  const address = addressOf(work);
  return address ? [...items, " ", address] : items;
}
