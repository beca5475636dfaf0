// The parts of a tagged template, as one text with marks for its values.
import { mismatch } from "../../base/check.js";
import { defuseValueMarkers, valueMarker } from "./values.js";

export interface Written {
  readonly text: string;
  readonly values: readonly unknown[];
}

export const isTemplate = (value: unknown): value is TemplateStringsArray =>
  Array.isArray(value) && "raw" in value && Array.isArray(value.raw);

const ESCAPE = /\\(?:newpage|[\\`ntr\n]|\$(?=\{)|x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\})/g;
const FORMULA = /((?<!\\)\$\$[^$]+\$\$|(?<!\\)\$(?![\s$])[^$]*[^\s$]\$(?![\d\ufdd0]))/;
const MEANINGS = new Map(Object.entries({ n: "\n", t: "\t", r: "\r", "\n": "", newpage: "\\newpage" }));

/** As JavaScript reads escapes, but a backslash that it would drop or make a control character of stays. */
function unescaped(raw: string): string {
  return raw.replace(ESCAPE, (typed: string, byte?: string, unit?: string, point?: string) => {
    const code = byte ?? unit ?? point;
    return code ? String.fromCodePoint(Number.parseInt(code, 16)) : (MEANINGS.get(typed.slice(1)) ?? typed.slice(1));
  });
}

/** Without the indent that all lines after the first share, and without blank lines at its ends. */
function dedented(text: string): string {
  const [first = "", ...rest] = text.split("\n");
  if (rest.length === 0) return text;
  const indents = rest.map((line) => line.search(/[^ \t]/)).filter((indent) => indent >= 0);
  const shared = indents.reduce((least, indent) => Math.min(least, indent), text.length);
  const lines = rest.map((line) => line.slice(shared));
  return (first.trim() === "" ? lines : [first, ...lines]).join("\n").trimEnd();
}

const ROW_OR_ITEM = /^(?:\||[-*+] |\d{1,9}[.)] )/;

export interface Dialect {
  /** What an earlier literal wrote, if this value is one that may join this text. */
  writtenAs(value: object): Written | undefined;
  readonly isHtml: boolean;
  readonly hasFormulas: boolean;
}

/** The pieces that a value is, if they only make sense as part of the text round them. */
function piecesOf(value: unknown, standsAlone: boolean, { writtenAs, isHtml }: Dialect): Written[] | undefined {
  const items = [value].flat(2).filter((item) => item !== null && item !== undefined && item !== false);
  const pieces = items.flatMap((item) => (typeof item === "object" && item && writtenAs(item)) || []);
  const joins = ({ text }: Written) =>
    isHtml ||
    (standsAlone && ROW_OR_ITEM.test(text)) ||
    (!text.includes("\n") && (!standsAlone || pieces.length === 1));
  return pieces.length === items.length && pieces.every(joins) ? pieces : undefined;
}

/** Rows, items and phrases of other literals, among the values, are written into this one. */
export function readLiteral(strings: unknown, given: readonly unknown[], dialect: Dialect): Written {
  if (!isTemplate(strings))
    throw mismatch("source", "a template literal", strings, "write md`…`, or pass a string to markdown().");
  const raw = dedented(
    strings.raw.map((part, index) => (index > 0 ? valueMarker(index - 1) : "") + defuseValueMarkers(part)).join(""),
  );
  // TeX is taken as it was typed.
  const text = (dialect.hasFormulas ? raw.split(FORMULA) : [raw])
    .map((part, index) => (index % 2 === 0 ? unescaped(part) : part))
    .join("");
  const values = [...given];
  const written = ({ text, values: own }: Written) => {
    const first = values.length;
    for (const value of own) values.push(value);
    return text.replace(/\ufdd0(\d+)\ufdd1/g, (_, index) => valueMarker(first + Number(index)));
  };
  const spliced = text.replace(
    /^([ \t>]*)\ufdd0(\d+)\ufdd1[ \t]*$(\n?)|\ufdd0(\d+)\ufdd1/gm,
    (mark: string, indent: string | undefined, alone: string | undefined, end: string, within: string | undefined) => {
      const pieces = piecesOf(given[Number(alone ?? within)], indent !== undefined, dialect);
      if (!pieces) return mark;
      if (indent === undefined) return pieces.length > 0 ? pieces.map(written).join("") : mark;
      // A line with nothing to show goes, so that it cannot become a row, or end a list.
      return pieces.length === 0 ? "" : pieces.map(written).join("\n").replace(/^/gm, indent) + end;
    },
  );
  return { text: spliced, values };
}
