// Turns a tagged template, such as md`Dear ${name}`, into one text with a marker for each value (see values.ts).
//
// The text loses its shared indent, and its escapes are read. A value that is itself the result of a literal may be
// only a table row, a list item or a few words, which mean nothing alone. Its source text is then spliced into this
// text, so that both are parsed together.

import { mismatch } from "../../base/check.js";
import { defuseValueMarkers, valueMarker } from "./values.js";

export interface ExpandedLiteral {
  readonly text: string;
  readonly values: readonly unknown[];
}

export const isTemplate = (value: unknown): value is TemplateStringsArray =>
  Array.isArray(value) && "raw" in value && Array.isArray(value.raw);

const ESCAPE = /\\(?:newpage|[\\`ntr\n]|\$(?=\{)|x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\})/g;
const FORMULA = /((?<!\\)\$\$[^$]+\$\$|(?<!\\)\$(?![\s$])[^$]*[^\s$]\$(?![\d\ufdd0]))/;
const ESCAPED_TEXT = new Map(Object.entries({ n: "\n", t: "\t", r: "\r", "\n": "", newpage: "\\newpage" }));

/**
 * Reads escapes as JavaScript does, but keeps a backslash that JavaScript would drop (`\*`) or misread (`\beta`,
 * `\newpage`).
 */
function readEscapes(raw: string): string {
  return raw.replace(ESCAPE, (sequence: string, byte?: string, unit?: string, point?: string) => {
    const code = byte ?? unit ?? point;
    return code
      ? String.fromCodePoint(Number.parseInt(code, 16))
      : (ESCAPED_TEXT.get(sequence.slice(1)) ?? sequence.slice(1));
  });
}

/** Removes the indent that all lines after the first share, and blank lines at the start and the end. */
function removeSharedIndent(text: string): string {
  const [first = "", ...rest] = text.split("\n");
  if (rest.length === 0) return text;
  const indents = rest.map((line) => line.search(/[^ \t]/)).filter((indent) => indent >= 0);
  const shared = indents.reduce((min, indent) => Math.min(min, indent), text.length);
  const lines = rest.map((line) => line.slice(shared));
  return (first.trim() === "" ? lines : [first, ...lines]).join("\n").trimEnd();
}

const ROW_OR_ITEM = /^(?:\||[-*+] |\d{1,9}[.)] )/;

export interface LiteralContext {
  /** If the value is the result of an earlier literal with the same options, returns the text of that literal. */
  sourceOf(value: object): ExpandedLiteral | undefined;
  readonly isHtml: boolean;
  readonly hasFormulas: boolean;
}

/** The source texts to splice in for a value, or undefined if the value is to be placed as a node or a string. */
function splicedPiecesOf(
  value: unknown,
  standsAlone: boolean,
  { sourceOf, isHtml }: LiteralContext,
): ExpandedLiteral[] | undefined {
  const items = [value].flat(2).filter((item) => item !== null && item !== undefined && item !== false);
  const pieces = items.flatMap((item) => (typeof item === "object" && item && sourceOf(item)) || []);
  const canSplice = ({ text }: ExpandedLiteral) =>
    isHtml ||
    (standsAlone && ROW_OR_ITEM.test(text)) ||
    (!text.includes("\n") && (!standsAlone || pieces.length === 1));
  return pieces.length === items.length && pieces.every(canSplice) ? pieces : undefined;
}

export function expandLiteral(strings: unknown, inputs: readonly unknown[], context: LiteralContext): ExpandedLiteral {
  if (!isTemplate(strings))
    throw mismatch("source", "a template literal", strings, "write md`…`, or pass a string to markdown().");
  const raw = removeSharedIndent(
    strings.raw.map((part, index) => (index > 0 ? valueMarker(index - 1) : "") + defuseValueMarkers(part)).join(""),
  );
  // TeX is taken as it was typed.
  const text = (context.hasFormulas ? raw.split(FORMULA) : [raw])
    .map((part, index) => (index % 2 === 0 ? readEscapes(part) : part))
    .join("");
  const values = [...inputs];
  // Appends the values of a spliced piece to ours, and renumbers its markers to match.
  const adopt = ({ text, values: pieceValues }: ExpandedLiteral) => {
    const first = values.length;
    for (const value of pieceValues) values.push(value);
    return text.replace(/\ufdd0(\d+)\ufdd1/g, (_, index) => valueMarker(first + Number(index)));
  };
  // The first alternative is a marker alone on its line, and the second is one within a line.
  const spliced = text.replace(
    /^([ \t>]*)\ufdd0(\d+)\ufdd1[ \t]*$(\n?)|\ufdd0(\d+)\ufdd1/gm,
    (
      marker: string,
      indent: string | undefined,
      alone: string | undefined,
      end: string,
      inline: string | undefined,
    ) => {
      const pieces = splicedPiecesOf(inputs[Number(alone ?? inline)], indent !== undefined, context);
      if (!pieces) return marker;
      if (indent === undefined) return pieces.length > 0 ? pieces.map(adopt).join("") : marker;
      // A line whose value is empty is removed, so that it cannot become a table row or end a list.
      return pieces.length === 0 ? "" : pieces.map(adopt).join("\n").replace(/^/gm, indent) + end;
    },
  );
  return { text: spliced, values };
}
