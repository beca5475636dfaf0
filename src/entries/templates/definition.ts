// The options of `create`, and the form in which they are stored.

import type { DocumentOptions, FontOptions, PageTemplateOptions } from "octavo";
import type { SourceText, Theme } from "octavo/markup";
import { readCurrency } from "../../../recipes/shared/currency.js";
import { findLocale } from "../../../recipes/shared/locale.js";
import {
  anything,
  boolean,
  type Check,
  fields,
  invalid,
  isRecord,
  listOf,
  mismatch,
  name,
  oneOf,
  required,
  string,
} from "../../base/check.js";
import { isArrayBuffer } from "../../base/cross-realm.js";
import { storedDpiLimit } from "../../base/dpi-limit.js";
import { childPath } from "../../base/path.js";
import { Source } from "../../data/source.js";
import { language } from "../../document/text-style.js";
import { copyData } from "./data.js";
import { sha256 } from "./keys.js";

export interface TemplateOptions {
  /** "markdown" by default. */
  readonly format?: "markdown" | "html";
  /** The variables that the data must have, such as "customer.name". */
  readonly required?: readonly string[];
  /** Templates in the body's format. They, and the body, may show `{{ page_number }}` and `{{ page_count }}`. */
  readonly header?: string;
  readonly footer?: string;
  /** A template of the PDF's title, which is otherwise the first heading. */
  readonly title?: string;
  readonly page?: Omit<PageTemplateOptions, "name" | "regions">;
  /** Images and style sheets, by the names that the body has for them. */
  readonly files?: Readonly<Record<string, SourceText>>;
  /** Fonts to embed. The family of the first one is the document's text font. */
  readonly fonts?: readonly FontOptions[];
  /** The locale of the filters, and the document's language: "en-US" by default. */
  readonly locale?: string;
  /**
   * The currency of the filter `money`. The default is "USD". But if the locale, the language, an IBAN or the data's
   * `currency` suggests another, a currency must be named.
   */
  readonly currency?: string;
  /** A theme as `markdown` takes it, but with options only, because a function cannot be stored. */
  readonly theme?: Theme;
  /** Whether a single line break in Markdown is kept as a line break. */
  readonly breaks?: boolean;
  /** Whether `$…$` is a formula. It needs the optional peer dependencies of "octavo/math". */
  readonly math?: boolean;
  readonly standards?: DocumentOptions["standards"];
  readonly missingGlyph?: DocumentOptions["missingGlyph"];
  readonly maxDpi?: DocumentOptions["maxDpi"];
  /** Types of diagnostic that may lose content. Each is then a warning, and not the error `content_lost`. */
  readonly allow?: DocumentOptions["allow"];
  /** Why this version was made. */
  readonly comment?: string;
}

/**
 * A version as it is stored. Each file and font is replaced by its SHA-256, under which its bytes are stored
 * separately.
 */
export interface TemplateDefinition extends Omit<TemplateOptions, "files" | "fonts"> {
  readonly body: string;
  readonly files?: Readonly<Record<string, string>>;
  readonly fonts?: readonly (Omit<FontOptions, "data"> & { readonly data: string })[];
}

/**
 * The rules by which a new version is read. A version keeps the dialect that it was stored with, and so its meaning.
 *
 * 1. `money` with no currency is in US dollars, and `date` reads every ISO time as it is written. To `when`, `contains`,
 *    `where` and its kin, 19 and "19.00" differ. Emoji short codes print as typed. HTML has a theme's look.
 * 2. `money` needs a currency if anything speaks against US dollars, `date` refuses a time in UTC that can mean two days,
 *    and every comparison takes amounts by value. In Markdown, `:warning:` is an emoji. A whole web page prints as
 *    in a browser.
 */
export const DIALECT = 2;

export type FilesByHash = ReadonlyMap<string, Uint8Array>;

const locale: Check<string> = (value, path) => {
  const tag = language(value, path);
  if (!findLocale(tag)) throw mismatch(path, "a known locale", value, 'pass one such as "de-CH".');
  return tag;
};

const currency: Check<string> = (value, path) => {
  if (typeof value !== "string") throw mismatch(path, "an ISO 4217 code", value, 'pass one such as "EUR".');
  const read = readCurrency(value);
  if (read.code === undefined) throw invalid(path, `${read.reason}.`, read.hint);
  return read.code;
};

const text: Check<string> = (value, path) => new Source(value, path).text;
const json: Check<unknown> = (value, path) => JSON.parse(copyData(value, path).json);

export function parseDefinition(
  body: unknown,
  options: unknown,
): { definition: TemplateDefinition; blobs: FilesByHash } {
  const blobs = new Map<string, Uint8Array>();
  const file: Check<string> = (value, path) => {
    const input = typeof value === "string" ? Buffer.from(value) : isArrayBuffer(value) ? new Uint8Array(value) : value;
    if (!ArrayBuffer.isView(input)) throw mismatch(path, "the bytes of a file", value);
    const bytes = new Uint8Array(input.buffer, input.byteOffset, input.byteLength).slice();
    const hash = sha256(bytes);
    blobs.set(hash, bytes);
    return hash;
  };
  const files: Check<unknown> = (value, path) => {
    if (!isRecord(value) || value instanceof Map) throw mismatch(path, "an object of files", value);
    return Object.fromEntries(Object.entries(value).map(([key, data]) => [key, file(data, childPath(path, key))]));
  };
  const fontOptions = fields("a font", { family: name, data: file, weight: anything, style: anything, face: anything });
  const font: Check<unknown> = (value, path) => {
    const input = fontOptions(value, path);
    return {
      ...input,
      family: required(input.family, childPath(path, "family")),
      data: required(input.data, childPath(path, "data")),
    };
  };
  const input = fields("create()", {
    format: oneOf("markdown", "html"),
    required: listOf(name),
    header: text,
    footer: text,
    title: text,
    page: json,
    files,
    fonts: listOf(font),
    locale,
    currency,
    theme: json,
    breaks: boolean,
    math: boolean,
    standards: anything,
    missingGlyph: anything,
    maxDpi: storedDpiLimit,
    allow: listOf(name),
    comment: string,
  } satisfies Record<keyof TemplateOptions, unknown>)(options, "");
  // The remaining options are checked when the template is rendered without data, before it is stored.
  return { definition: JSON.parse(copyData({ body: text(body, "body"), ...input }, "options").json), blobs };
}

export const hashesIn = ({ files = {}, fonts = [] }: TemplateDefinition) => [
  ...new Set([...Object.values(files), ...fonts.map(({ data }) => data)]),
];

/** The options that were passed to `create`, without the comment, which belongs to that one version. */
export function optionsOf(
  { body, comment, files, fonts, ...rest }: TemplateDefinition,
  blobs: FilesByHash,
): TemplateOptions {
  const bytes = (hash: string) => blobs.get(hash) ?? new Uint8Array(0);
  return {
    ...rest,
    ...(files && { files: Object.fromEntries(Object.entries(files).map(([key, hash]) => [key, bytes(hash)])) }),
    ...(fonts && { fonts: fonts.map((font) => ({ ...font, data: bytes(font.data) })) }),
  };
}
