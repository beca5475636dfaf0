// The words that citations and entries add to what the source says.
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

export type Labels = Readonly<typeof ENGLISH>;

const someLabels = fields("the labels", Object.fromEntries(Object.keys(ENGLISH).map((name) => [name, string])));

export const labels: Check<Labels> = (value, path) => ({ ...ENGLISH, ...someLabels(value, path) });

/** "2nd ed.". The ending is English, so with another label it is "2. Aufl.". */
export function editionOf(edition: string, { edition: label }: Labels): string {
  if (/^v\d|\b(?:ed|edn|edition)\b/i.test(edition) || edition.includes(label) || edition === "") return edition;
  if (!/^\d+$/.test(edition)) return `${edition} ${label}`;
  const ending = /1\d$/.test(edition) ? "th" : (["th", "st", "nd", "rd"][Number(edition.at(-1))] ?? "th");
  return `${edition}${label === ENGLISH.edition ? ending : "."} ${label}`;
}
