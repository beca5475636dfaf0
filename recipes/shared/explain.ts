// Makes a render's errors and diagnostics name the field of the caller's data or options, with a hint that the caller
// of a recipe can follow. A design marks its parts with `withOrigin`, and the field is then sought inside that part.
import { type Explanation, type FontOptions, OctavoError, type Problem } from "octavo";
import { isBytes, LOGO } from "./brand.js";
import { Decimal } from "./decimal.js";
import { stepTo } from "./faults.js";
import { isArrayBuffer } from "./realm.js";
import type { Brand } from "./types.js";

export interface Field {
  readonly path: string;
  readonly text: string;
}

export interface RecipeInput {
  readonly data: unknown;
  readonly options: {
    readonly brand?: Brand | null;
    readonly fonts?: readonly FontOptions[] | null;
    readonly labels?: unknown;
  };
  /** Text that is printed, but is no string of the data. */
  readonly moreFields?: () => readonly Field[];
  /** The path for a row of a table whose rows are not simply the items of its origin. */
  readonly rowPath?: (problem: Problem & { readonly row: number }) => string | undefined;
  /** The metadata that the recipe's `setup` gives. */
  readonly metadata: () => object;
}

/** Deeper than any recipe's fields. It ends the walk of data that holds itself. */
const DEEPEST = 10;

const NO_ROOM = ["region_overflow", "row_too_tall", "keep_group_too_tall"];

/** The strings of some data, listed under their own path and under every path above it. "" lists them all. */
class FieldIndex {
  private readonly byPath = new Map<string, Field[]>();
  private readonly seen = new Set<object>();

  add(field: Field, above: readonly string[]): void {
    for (const path of [...above, field.path]) {
      const fields = this.byPath.get(path);
      if (fields) fields.push(field);
      else this.byPath.set(path, [field]);
    }
  }

  addAll(value: unknown, path: string, above: readonly string[] = []): void {
    if (typeof value === "string") this.add({ path, text: value }, above);
    if (typeof value !== "object" || value === null || value instanceof Decimal || isBytes(value)) return;
    if (above.length > DEEPEST || this.seen.has(value)) return;
    this.seen.add(value);
    for (const [key, each] of Array.isArray(value) ? value.entries() : Object.entries(value))
      this.addAll(each, (path + stepTo(key)).replace(/^\./, ""), [...above, path]);
    this.seen.delete(value);
  }

  under(path: string): readonly Field[] {
    return this.byPath.get(path) ?? [];
  }
}

function longest(fields: readonly Field[]): Field | undefined {
  return fields.reduce<Field | undefined>(
    (most, each) => (each.text.length > (most?.text.length ?? 0) ? each : most),
    undefined,
  );
}

/** Without what a recipe may add or drop as it prints: spaces, Markdown's signs, an address's scheme, direction marks. */
const bare = (text: string) => text.replace(/https?:\/\/|[\s*_`/\u200b-\u200f\u2066-\u2069]/g, "");

function printedIn(paragraph: string, fields: readonly Field[]): Field[] {
  const printed = bare(paragraph);
  return fields.filter(({ text }) => printed.includes(bare(text)));
}

/** Of the fields that have the character, the longest that is printed in the paragraph, or else the first. */
function fieldWith(character: string, fields: readonly Field[], paragraph = ""): Field | undefined {
  const having = fields.filter(({ text }) => text.includes(character));
  return longest(printedIn(paragraph, having)) ?? having[0];
}

function isSameFile(given: unknown, bytes: Uint8Array): boolean {
  const data = typeof given === "object" && given !== null && "data" in given ? given.data : given;
  if (!isBytes(data) || data.byteLength !== bytes.length) return false;
  const view = isArrayBuffer(data) ? new Uint8Array(data) : new Uint8Array(data.buffer, data.byteOffset, bytes.length);
  return view.every((byte, index) => byte === bytes[index]);
}

function fontPath({ brand, fonts }: RecipeInput["options"], file: Uint8Array): string | undefined {
  const inBrand = [brand?.font].flat().findIndex((font) => isSameFile(font, file));
  if (inBrand >= 0) return `options.brand.font${Array.isArray(brand?.font) ? `[${inBrand}]` : ""}`;
  const index = fonts?.findIndex((font) => isSameFile(font, file)) ?? -1;
  return index < 0 ? undefined : `options.fonts[${index}]`;
}

function hintFor({ code, character, suggestedFont, hint }: Problem): string | undefined {
  if (NO_ROOM.includes(code)) return "shorten it, or choose a larger page with the option size.";
  if (code === "limit_exceeded") return "make it shorter.";
  if (character === undefined) return hint;
  const remedy = suggestedFont
    ? `add a font that has it, such as ${suggestedFont}, with the option fonts: [{ family, data }] of document() or setup()`
    : "remove it from the text, where it is probably a sign of a wrong encoding";
  // Only the error has a hint. With the diagnostic, and under a standard, the mark is drawn already.
  return code === "missing_glyph" && hint
    ? `${remedy}, or draw a mark for it with missingGlyph: "replace".`
    : `${remedy}.`;
}

/** A section's `explain`. It does no work until it is called. */
export function explainFor(input: RecipeInput): (problem: Problem) => Explanation | undefined {
  const { options } = input;
  let index: FieldIndex | undefined;

  function fieldsUnder(path: string): readonly Field[] {
    if (!index) {
      index = new FieldIndex();
      index.addAll(input.data, "");
      index.addAll(options.labels, "options.labels", [""]);
      for (const field of input.moreFields?.() ?? []) index.add(field, [""]);
    }
    return index.under(path);
  }

  function pathOf(problem: Problem): string {
    const { origin, row, character, text, code } = problem;
    const inRow = origin !== undefined && row !== undefined;
    const ownRow = inRow ? input.rowPath?.({ ...problem, row }) : undefined;
    const isListed = inRow && fieldsUnder(`${origin}[${row}]`).length > 0;
    const scope = ownRow ?? (isListed ? `${origin}[${row}]` : origin);
    const near = fieldsUnder(scope ?? "");
    if (character !== undefined) {
      // Rows that come from a function are gone by now, so there is nothing to search.
      if (ownRow && near.length === 0) return ownRow;
      // A table may have very many rows, and each shows only its own fields and the labels.
      const far = fieldsUnder(ownRow || isListed ? "options.labels" : "");
      const field = fieldWith(character, near, text) ?? fieldWith(character, far, text);
      // What the caller did not write is a label, a month's name or a currency's sign of the locale.
      return field?.path ?? "options.locale";
    }
    const isTooLong = NO_ROOM.includes(code) || code === "limit_exceeded" || code === "row_split";
    const suspects = text === undefined ? (isTooLong ? near : []) : printedIn(text, near);
    return longest(suspects)?.path ?? scope ?? "data";
  }

  return (problem) => {
    const { code, path, origin, fontData, text, character } = problem;
    if (fontData) {
      const own = fontPath(options, fontData);
      return own === undefined ? undefined : { path: own };
    }
    if (path.startsWith("metadata.") && !Object.values(input.metadata()).includes(text)) return undefined;
    if (code === "unknown_font" && typeof options.brand?.font === "string")
      return { path: "options.brand.font", hint: "pass the font's bytes, or name a family of the option fonts." };
    if (code === "missing_face" && (options.brand?.font || options.fonts))
      return { path: options.brand?.font ? "options.brand.font" : "options.fonts" };
    if (path === "options.text" || code.startsWith("unknown_")) return undefined;
    if (origin === LOGO) return { path: origin, hint: NO_ROOM.includes(code) ? "make it smaller." : hintFor(problem) };
    const isCmyk = typeof options.brand?.color === "object" && options.brand.color !== null;
    if (code === "standard_violation" && isCmyk && character === undefined && !path.startsWith("metadata."))
      return { path: "options.brand.color" };
    return { path: pathOf(problem), hint: hintFor(problem) };
  };
}

/** Builds part of a document. A text that is past the engine's limit is the longest in the data. */
export function withinLimits<T>(explain: ReturnType<typeof explainFor>, build: () => T): T {
  try {
    return build();
  } catch (cause) {
    if (!(cause instanceof OctavoError) || cause.rooted || cause.code !== "limit_exceeded") throw cause;
    const { code, summary, details } = cause;
    const found =
      details.limit === "textLength"
        ? explain({ code, path: "", segments: [], hint: cause.hint, remedies: cause.remedies })
        : undefined;
    const { path = "data", hint = "divide it among several documents." } = found ?? {};
    throw new OctavoError(code, summary, { path, hint, details, rooted: true });
  }
}
