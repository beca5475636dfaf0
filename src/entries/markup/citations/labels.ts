// The words that citations and entries add to the data, such as "and" and "pp.". The caller may replace them.

import { type Check, fields, string } from "../../../base/check.js";

const ENGLISH = {
  and: "and",
  etAl: "et al.",
  in: "In",
  editor: "ed.",
  editors: "eds.",
  translator: "Translated by",
  edition: "ed.",
  volume: "vol.",
  number: "no.",
  chapter: "ch.",
  page: "p.",
  pages: "pp.",
  noDate: "n.d.",
  accessed: "Accessed",
  thesis: "Thesis",
  phdThesis: "PhD thesis",
  mastersThesis: "Master’s thesis",
  report: "Technical report",
};

type CitationLabelName = keyof typeof ENGLISH;

export type CitationLabels = Readonly<Record<CitationLabelName, string>>;

const labelOptions = fields("the labels", Object.fromEntries(Object.keys(ENGLISH).map((name) => [name, string])));

export const checkLabels: Check<CitationLabels> = (value, path) => ({ ...ENGLISH, ...labelOptions(value, path) });

/** "2" gives "2nd ed.". The suffix "nd" is English, so with another label the result is as in "2. Aufl.". */
export function formatEdition(edition: string, { edition: label }: CitationLabels): string {
  if (/^v\d|\b(?:ed|edn|edition)\b/i.test(edition) || edition.includes(label) || edition === "") return edition;
  if (!/^\d+$/.test(edition)) return `${edition} ${label}`;
  const ordinalSuffix = /1\d$/.test(edition) ? "th" : (["th", "st", "nd", "rd"][Number(edition.at(-1))] ?? "th");
  return `${edition}${label === ENGLISH.edition ? ordinalSuffix : "."} ${label}`;
}
