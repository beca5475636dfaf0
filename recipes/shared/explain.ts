// Makes a render's errors and diagnostics name a field of the caller's data or options, with a hint that the caller of a
// recipe can follow.
//
// A design marks its content with `withOrigin`, which narrows a problem down to a part of the data, such as `buyer` or
// `items[3]`. This file then searches the strings in that part for the likely cause: the one that has the missing
// character, or the longest one if something did not fit.
import {
  cleanText,
  type Explanation,
  type FontOptions,
  formatPath,
  type Hint,
  OctavoError,
  type PathSegment,
  type Problem,
} from "octavo";
import { BRAND_FONT_PATH, isBytes, LOGO_PATH } from "./brand.js";
import { isArrayBuffer } from "./cross-realm.js";
import { Decimal } from "./decimal.js";
import { type FieldPath, toSegments } from "./faults.js";
import type { ThemeName, ThemeTokens } from "./theme/types.js";
import type { Brand } from "./types.js";

/** A string in the caller's input. */
export interface TextField {
  readonly path: FieldPath;
  readonly text: string;
}

export interface RecipeInput {
  readonly data: unknown;
  readonly options: {
    readonly brand?: Brand | null;
    readonly fonts?: readonly FontOptions[] | null;
    readonly labels?: unknown;
    readonly theme?: ThemeName | ThemeTokens | null;
  };
  /** Text that is printed but is not a string value of the data, such as a title that is made from a key. */
  readonly moreFields?: () => readonly TextField[];
  /** The path of a table's row, if row `n` does not simply show item `n` of the table's origin. */
  readonly rowPath?: (problem: Problem & { readonly row: number }) => readonly PathSegment[] | undefined;
  /** The metadata that the recipe's `setup` adds to the document. */
  readonly metadata: () => object;
}

/** Deeper than any recipe's fields. The limit ends the walk of circular data. */
const MAX_DEPTH = 10;

const DOES_NOT_FIT_CODES = ["region_overflow", "row_too_tall", "keep_group_too_tall"];

const LABELS_PATH = ["options", "labels"];

/** The strings of some data, each listed under its own path and under every path above it. */
class FieldIndex {
  /** The keys are formatted paths. The key "" lists every field. */
  private readonly byPath = new Map<string, TextField[]>();
  private readonly ancestors = new Set<object>();

  add(field: TextField, parentKeys: readonly string[]): void {
    for (const key of [...parentKeys, formatPath(toSegments(field.path))]) {
      const fields = this.byPath.get(key);
      if (fields) fields.push(field);
      else this.byPath.set(key, [field]);
    }
  }

  addAll(value: unknown, path: readonly PathSegment[], parentKeys: readonly string[] = []): void {
    if (typeof value === "string") this.add({ path, text: value }, parentKeys);
    if (typeof value !== "object" || value === null || value instanceof Decimal || isBytes(value)) return;
    if (parentKeys.length > MAX_DEPTH || this.ancestors.has(value)) return;
    this.ancestors.add(value);
    const keys = [...parentKeys, formatPath(path)];
    for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value))
      this.addAll(child, [...path, key], keys);
    this.ancestors.delete(value);
  }

  under(path: readonly PathSegment[]): readonly TextField[] {
    return this.byPath.get(formatPath(path)) ?? [];
  }
}

function longestField(fields: readonly TextField[]): TextField | undefined {
  return fields.reduce<TextField | undefined>(
    (longest, field) => (field.text.length > (longest?.text.length ?? 0) ? field : longest),
    undefined,
  );
}

/** Removes what a recipe may add or drop as it prints: spaces, Markdown's signs, a URL's scheme and direction marks. */
const normalizeText = (text: string) => cleanText(text).replace(/https?:\/\/|[\s*_`/\u200b-\u200f\u2066-\u2069]/g, "");

function fieldsPrintedIn(paragraph: string, fields: readonly TextField[]): TextField[] {
  const printed = normalizeText(paragraph);
  return fields.filter(({ text }) => printed.includes(normalizeText(text)));
}

/** Finds a field that has the character. It prefers the longest one that is printed in the paragraph. */
function findFieldWith(character: string, fields: readonly TextField[], paragraph = ""): TextField | undefined {
  const candidates = fields.filter(({ text }) => text.includes(character));
  return longestField(fieldsPrintedIn(paragraph, candidates)) ?? candidates[0];
}

/** `font` is a file's bytes, or an object that has them as `data`. */
function isSameFile(font: unknown, bytes: Uint8Array): boolean {
  const data = typeof font === "object" && font !== null && "data" in font ? font.data : font;
  if (!isBytes(data) || data.byteLength !== bytes.length) return false;
  const view = isArrayBuffer(data) ? new Uint8Array(data) : new Uint8Array(data.buffer, data.byteOffset, bytes.length);
  return view.every((byte, index) => byte === bytes[index]);
}

/** The option that holds a font file, if the caller passed the file to the recipe. */
function findFontPath({ brand, fonts }: RecipeInput["options"], file: Uint8Array): readonly PathSegment[] | undefined {
  const brandIndex = [brand?.font].flat().findIndex((font) => isSameFile(font, file));
  if (brandIndex >= 0) return Array.isArray(brand?.font) ? [...BRAND_FONT_PATH, brandIndex] : BRAND_FONT_PATH;
  const index = fonts?.findIndex((font) => isSameFile(font, file)) ?? -1;
  return index < 0 ? undefined : ["options", "fonts", index];
}

/** The path of the theme's font, or of the theme if it names two. */
function findThemeFont({ theme }: RecipeInput["options"]): readonly PathSegment[] | undefined {
  const names = (["font", "headingFont"] as const).filter((name) => typeof theme === "object" && theme?.[name]);
  return names.length === 0 ? undefined : ["options", "theme", ...(names.length === 1 ? names : [])];
}

/** The engine's hints name options of blocks and tables, which the caller of a recipe cannot set. */
function hintFor({ code, character, suggestedFont, hint, remedies }: Problem): Hint | undefined {
  if (DOES_NOT_FIT_CODES.includes(code))
    return [{ text: "shorten it" }, { text: "choose a larger page with the option size", option: "size" }];
  if (code === "limit_exceeded") return "make it shorter.";
  if (character === undefined) return hint && remedies;
  const engineRemedy = remedies?.[0];
  const example = suggestedFont ? `, such as ${suggestedFont},` : "";
  const addFont = {
    text: `add a font that has it${example} with the option fonts: [{ family, data }] of document() or setup()`,
    option: "fonts",
    ...(suggestedFont && { value: suggestedFont }),
  };
  // The engine's first remedy stands unless it is to add a font, which a recipe does in another way.
  const remedy = code === "missing_glyph" && engineRemedy && engineRemedy.option !== "fonts" ? engineRemedy : addFont;
  // Only the `missing_glyph` error has a hint. With the diagnostic, or under a standard, the mark is already drawn.
  return code === "missing_glyph" && hint
    ? [remedy, { text: 'draw a mark for it with missingGlyph: "replace"', option: "missingGlyph" }]
    : [remedy];
}

/** Makes a section's `explain`. The index of fields is built only when there is a problem to explain. */
export function createExplain(input: RecipeInput): (problem: Problem) => Explanation | undefined {
  const { options } = input;
  let index: FieldIndex | undefined;

  function fieldsUnder(path: readonly PathSegment[]): readonly TextField[] {
    if (!index) {
      index = new FieldIndex();
      index.addAll(input.data, []);
      index.addAll(options.labels, LABELS_PATH, [""]);
      for (const field of input.moreFields?.() ?? []) index.add(field, [""]);
    }
    return index.under(path);
  }

  /** The path of the data that a table's row shows, if the problem is in a row and that path is known. */
  function findRowPath(problem: Problem): readonly PathSegment[] | undefined {
    const { originSegments: origin, row } = problem;
    if (origin === undefined || row === undefined) return undefined;
    const itemPath = [...origin, row];
    return input.rowPath?.({ ...problem, row }) ?? (fieldsUnder(itemPath).length > 0 ? itemPath : undefined);
  }

  function findFieldPath(problem: Problem): FieldPath {
    const { character, text, code } = problem;
    // What a function of the caller's made may show any of the data, or text of its own.
    const own = problem.originSegments?.[0] === "options" ? problem.originSegments : undefined;
    if (own) return (character !== undefined && findFieldWith(character, fieldsUnder([]), text)?.path) || own;
    const rowPath = findRowPath(problem);
    const scope = rowPath ?? problem.originSegments;
    const inScope = fieldsUnder(scope ?? []);
    if (character !== undefined) {
      // Rows that came from a function are not kept, so there is nothing to search.
      if (rowPath && inScope.length === 0) return rowPath;
      // A row shows only its own fields and the labels. Searching all the data for each of many rows would be slow.
      const fallback = fieldsUnder(rowPath ? LABELS_PATH : []);
      const field = findFieldWith(character, inScope, text) ?? findFieldWith(character, fallback, text);
      // Text that the caller did not write comes from the locale: a label, a month's name or a currency's sign.
      return field?.path ?? ["options", "locale"];
    }
    const isTooLong = DOES_NOT_FIT_CODES.includes(code) || code === "limit_exceeded" || code === "row_split";
    const candidates = text === undefined ? (isTooLong ? inScope : []) : fieldsPrintedIn(text, inScope);
    return longestField(candidates)?.path ?? scope ?? "data";
  }

  return (problem) => {
    const { code, segments, origin, fontData, text, character } = problem;
    if (fontData) {
      const path = findFontPath(options, fontData);
      return path && { path };
    }
    const isMetadata = segments[0] === "metadata" && segments.length > 1;
    // The caller may have put metadata of their own on the document.
    if (isMetadata && !Object.values(input.metadata()).includes(text)) return undefined;
    const themeFont = code === "unknown_font" ? findThemeFont(options) : undefined;
    if (themeFont) return { path: themeFont, hint: "name a built-in family, or one of the option fonts." };
    if (code === "unknown_font" && typeof options.brand?.font === "string")
      return { path: BRAND_FONT_PATH, hint: "pass the font's bytes, or name a family of the option fonts." };
    if (code === "missing_face" && (options.brand?.font || options.fonts))
      return { path: options.brand?.font ? BRAND_FONT_PATH : ["options", "fonts"] };
    const isBaseTextStyle = segments.length === 2 && segments[0] === "options" && segments[1] === "text";
    if (isBaseTextStyle || code.startsWith("unknown_")) return undefined;
    if (origin === formatPath(LOGO_PATH))
      return { path: LOGO_PATH, hint: DOES_NOT_FIT_CODES.includes(code) ? "make it smaller." : hintFor(problem) };
    const isCmyk = typeof options.brand?.color === "object" && options.brand.color !== null;
    if (code === "standard_violation" && isCmyk && character === undefined && !isMetadata)
      return { path: ["options", "brand", "color"] };
    return { path: findFieldPath(problem), hint: hintFor(problem) };
  };
}

/**
 * Runs `build`, and gives any `limit_exceeded` error a path in the data. Builders throw that error before there is a
 * render to call `explain`. If a text is too long, the longest string in the data is taken to be the cause.
 */
export function explainLimitErrors<T>(explain: ReturnType<typeof createExplain>, build: () => T): T {
  try {
    return build();
  } catch (cause) {
    if (!(cause instanceof OctavoError) || cause.rooted || cause.code !== "limit_exceeded") throw cause;
    const { code, summary, details } = cause;
    const explanation =
      details.limit === "textLength"
        ? explain({ code, path: "", segments: [], hint: cause.hint, remedies: cause.remedies })
        : undefined;
    const { path = "data", hint = "divide it among several documents." } = explanation ?? {};
    throw new OctavoError(code, summary, { path, hint, details, rooted: true });
  }
}
