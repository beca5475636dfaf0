import type { Content, DiagnosticInit } from "octavo";
import { boolean, type Check, callback, fields, listOf, mismatch, name, oneOf } from "../../base/check.js";
import type { Path } from "../../base/path.js";
import { type FileLookup, type Files, folder, NO_FILES } from "./files.js";
import { checkTheme, type Theme } from "./theme.js";
import { InterpolatedValues, VALUES } from "./values.js";

type Typeset = (tex: string, options: { block?: boolean; numbered?: boolean; id?: string }) => Content;

export interface HtmlOptions {
  /** What images may name, beside `data:` URLs. */
  readonly files?: Files;
  readonly theme?: Theme;
  /** `math` from "octavo/math". Without it there are no formulas, and a dollar sign is only that. */
  readonly math?: Typeset;
  /** What relative links start from. Without it they are plain text. */
  readonly baseUrl?: string;
  /** An image that is not among the files is an "error" (the default), or is its "alt" text, with a diagnostic. */
  readonly missingImage?: "error" | "alt";
  /** Types of diagnostic that may lose content. Each is then a warning, and does not fail the render. */
  readonly allow?: readonly DiagnosticInit["type"][];
  /** @internal */
  readonly [VALUES]?: readonly unknown[];
}

export interface MarkdownOptions extends HtmlOptions {
  /** Makes every newline in a paragraph a line break, as in a letter's address. */
  readonly breaks?: boolean;
}

export interface MarkupSettings {
  readonly files: FileLookup;
  readonly theme: Theme;
  readonly math: Typeset | undefined;
  readonly baseUrl: string | undefined;
  readonly missingImage: "error" | "alt";
  readonly allow: readonly string[];
  readonly breaks: boolean;
  readonly values: InterpolatedValues;
}

const baseUrl: Check<string> = (value, path) => {
  if (typeof value === "string" && /^https?:\/\/[^/?#\s]/i.test(value)) return value;
  throw mismatch(path, "a web address", value, 'pass one such as "https://example.com/docs/".');
};

export const HTML_OPTIONS = {
  files: folder,
  theme: checkTheme,
  math: (value: unknown, path: Path) => {
    if (typeof value !== "function") throw mismatch(path, "a function", value, 'pass math, from "octavo/math".');
    return callback(value, path);
  },
  baseUrl,
  missingImage: oneOf("error", "alt"),
  allow: listOf(name),
} satisfies Record<keyof HtmlOptions & string, unknown>;

export const MARKDOWN_OPTIONS = { ...HTML_OPTIONS, breaks: boolean };

export const htmlOptions = fields("html()", HTML_OPTIONS);
export const markdownOptions = fields("markdown()", MARKDOWN_OPTIONS);

export function resolveOptions(options: MarkdownOptions | undefined, check: typeof markdownOptions): MarkupSettings {
  const { files = NO_FILES, baseUrl, missingImage = "error", allow = [], breaks = false } = check(options, "");
  const { theme, math, [VALUES]: values } = options ?? {};
  return {
    files,
    theme: theme ?? {},
    math: math ?? undefined,
    baseUrl,
    missingImage,
    allow,
    breaks,
    values: new InterpolatedValues(values),
  };
}
