import { OctavoError } from "./error.js";
import type { Path } from "./path.js";

/** Input that exceeds a limit is refused at once. The limits are far above real use, and docs/errors.md lists them. */
export const LIMITS = {
  /** Levels of nodes within nodes, or arrays within arrays. */
  nesting: 200,
  /** Strings, nodes and listed rows in one document, counting each as often as it is used. */
  items: 10_000_000,
  /** UTF-16 code units in one paragraph, or in any other one string. */
  textLength: 20_000_000,
  /** Points, for any one length. */
  length: 1_000_000,
  /** Points along a page's side: the most that PDF readers accept. */
  pageSide: 14_400,
  /** Points, for the size of text. */
  fontSize: 14_400,
  /** UTF-16 code units in one grapheme cluster. */
  cluster: 256,
  /** Columns of a table, a row or `columns`. */
  columns: 1000,
  /** The number of a grid's line that an item or a list of tracks names, and the rows that one item spans. */
  gridLines: 10_000,
  /** Regions of one page template. */
  regions: 1000,
  /** Page templates that are added to one document. */
  pageTemplates: 5000,
  /** Fonts that are added to one document. */
  fonts: 5000,
  /** Files that are attached to one document. */
  attachments: 5000,
  /** Width times height of a bitmap, or of a page that is drawn as one: A4 at 1,000 dpi, which takes 300 MB. */
  imagePixels: 100_000_000,
  /** Scans of a progressive JPEG, each of which goes over the whole picture. Most have about ten. */
  jpegScans: 256,
  /** Pixels along the side of a page that is drawn as a bitmap. */
  pngSide: 65_535,
  /** Characters of one SVG. */
  svgLength: 20_000_000,
  /** Elements of one SVG, counting each that `use` repeats. */
  svgElements: 500_000,
  /** Characters of one Markdown or HTML text, or of one bibliography. */
  markupLength: 20_000_000,
  /** Levels of elements within elements, in Markdown or HTML. */
  markupNesting: 90,
  /** Elements of one HTML text, counting those that a parser opens again after an unclosed tag. */
  markupElements: 2_000_000,
  /** Attributes of one HTML tag. */
  tagAttributes: 1000,
  /** Style sheets of one HTML text or SVG, counting each as often as it is linked or imported. */
  styleSheets: 10_000,
  /** Tokens, such as names, numbers and brackets, in all those sheets. Bootstrap has 70,000. */
  styleTokens: 2_000_000,
  /** Levels of rules within rules in a style sheet, and of sheets that import each other. */
  styleNesting: 32,
  /** Characters of one selector, with those of the rules that it is nested in. Each in a list counts by itself. */
  selectorLength: 2000,
  /** Steps of matching one HTML text's selectors to its elements. This many take a few seconds. */
  selectorSteps: 100_000_000,
  /** Characters of one formula. */
  formulaLength: 20_000,
  /** Characters that are read for one formula, with its macros expanded. */
  formulaExpansion: 50_000,
  /** Levels of groups within groups, in a formula. */
  formulaNesting: 60,
  /** Ems along a formula's side. */
  formulaSize: 5000,
  /** Uses of aliases in one YAML text. An alias inside a repeated value counts once for each repeat. */
  yamlAliases: 1000,
  /** Bytes of a font file, and those that a WOFF or WOFF2 file unpacks to. */
  fontBytes: 128_000_000,
  /** Different glyphs of one font in a document. A code is two bytes, and the parts of composite glyphs need codes too. */
  fontGlyphs: 60_000,
} as const;

export function limitExceeded(limit: keyof typeof LIMITS, what: string, path: Path, hint: string): OctavoError {
  const details = { limit, value: LIMITS[limit] };
  return new OctavoError("limit_exceeded", `${what} is past the limit of ${LIMITS[limit]}.`, { path, hint, details });
}

export function checkTextLength(length: number, path: Path): void {
  if (length > LIMITS.textLength) throw limitExceeded("textLength", "The text's length", path, "split it.");
}

export function checkItems(count: number, path: Path): void {
  if (count <= LIMITS.items) return;
  const hint = "split the document, or pass a table's rows as a function. Is one value used over and over?";
  throw limitExceeded("items", "The number of items", path, hint);
}
